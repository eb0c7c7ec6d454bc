import type { AnalysisSettings, ObservedAsrs, Series } from '@hornscan/analysis';
import type { EstimatorName } from '../trials/estimate.js';
import type { ObservedScore } from './observed-tally.js';

/** The ASR one way round. Arrays run along `azimuthDeg`. Mean, band, bias and RMSE leave lower bounds out. */
export interface AsrStatistics {
  readonly truthDeg: Series;
  readonly truthCensored: readonly boolean[];
  /** The estimator on perfect sweeps. */
  readonly idealDeg: Series;
  readonly idealCensored: readonly boolean[];
  readonly meanDeg: Series;
  /** Estimate less truth; `null` where the truth is a lower bound. */
  readonly biasDeg: Series;
  readonly rmseDeg: Series;
  /** The band that holds 90% of the trials. */
  readonly p05Deg: Series;
  readonly p95Deg: Series;
  /** Trials that gave a lower bound. */
  readonly censored: readonly number[];
  /** Trials that gave no value. */
  readonly missing: readonly number[];
  /** Trials that the estimator flagged as ending in noise, but not as meeting outage. */
  readonly noiseLimited: readonly number[];
  /** Trials that it flagged as starting in outage or crossing it. */
  readonly outage: readonly number[];
}

/** The same for delay spread or K-factor, in the unit that its key names. */
export interface ParameterStatistics {
  readonly truth: Series;
  readonly ideal: Series;
  readonly idealCensored: readonly boolean[];
  readonly mean: Series;
  readonly bias: Series;
  readonly rmse: Series;
  readonly p05: Series;
  readonly p95: Series;
  readonly censored: readonly number[];
  readonly missing: readonly number[];
}

export interface TypeStatistics {
  readonly truth: Series;
  readonly ideal: Series;
  /** For each direction, the fraction of trials that gave its true type. */
  readonly correctShare: Series;
  /** Counts over all directions and trials: a row for each true type, a column for each estimated one. */
  readonly confusion: readonly (readonly number[])[];
}

/** Over all directions, both ways round, and all trials. A fraction is of the ASRs that have a truth, from 0 to 1. */
export interface Summary {
  readonly asrs: number;
  /** These four are over the ASRs of which neither estimate nor truth is a lower bound. */
  readonly biasDeg: number | null;
  readonly rmseDeg: number | null;
  readonly medianErrorDeg: number | null;
  /** Without those that the estimator flags. */
  readonly unflaggedRmseDeg: number | null;
  readonly idealRmseDeg: number | null;
  readonly toleranceDeg: number;
  readonly withinShare: number;
  /** Within the tolerance, and not flagged. This is the fraction that a plan must reach. */
  readonly usableShare: number;
  /** Estimate or truth is a lower bound. */
  readonly censoredShare: number;
  readonly missingShare: number;
  readonly noiseLimitedShare: number;
  readonly outageShare: number;
  /** These two are over the directions that are not in true outage. */
  readonly delaySpreadRmseNs: number | null;
  readonly kFactorRmseDb: number | null;
  /** Of the K-factors there, the fraction that are only lower bounds, and so are not in that RMSE. */
  readonly kFactorCensoredShare: number;
  readonly typeCorrectShare: number | null;
}

/** The true runs, by what the scan can see of their ends. The fractions add up to 1. */
export interface Visibility {
  /** The observable truth is closed, and is the true ASR. */
  readonly seenFraction: number;
  /** The run starts in a direction that is not heard. */
  readonly outageFraction: number;
  /** It goes on under the noise. */
  readonly underNoiseFraction: number;
  /** It ends at a change that lies between two of the scan's directions, such as a null of the horn. */
  readonly steppedOverFraction: number;
  /** It reaches the scan's edge, or goes the whole way round. */
  readonly edgeFraction: number;
}

/** One estimator's ASRs one way round, open ones included. Arrays run along `azimuthDeg`. */
export interface ObservedStatistics {
  readonly medianDeg: Series;
  /** The band that holds 90% of the trials with a value. */
  readonly p05Deg: Series;
  readonly p95Deg: Series;
  /** The medians of the ends of its own intervals; `null` without intervals, or if most have no upper bound. */
  readonly lowDeg: Series;
  readonly highDeg: Series;
  /** Of the trials; `null` in a direction that is not heard. */
  readonly withinFraction: Series;
  /** Trials that gave a lower bound. */
  readonly open: readonly number[];
  /** Trials that gave no value. */
  readonly missing: readonly number[];
}

export interface EstimatorSummary extends ObservedScore {
  /**
   * Of all true runs, heard or not, the fraction that is within the tolerance of the whole truth and not lost to noise.
   * A plan goes by this. The other figures can improve with more noise, which leaves less to be found.
   */
  readonly usableFraction: number;
}

export interface EstimatorScores {
  readonly trials: number;
  readonly summary: EstimatorSummary;
  readonly forward: ObservedStatistics;
  readonly backward: ObservedStatistics;
}

/** `own` is a user's estimator. */
export type ScoredEstimator = EstimatorName | 'own';

/** What no estimator could see, and how near each estimator that ran comes to the rest. */
export interface ObservableScores extends Readonly<Partial<Record<ScoredEstimator, EstimatorScores>>> {
  readonly truth: ObservedAsrs;
  readonly visibility: Visibility;
}

export interface Check {
  readonly maxErrorDeg: number;
  /** The fraction of ASRs that escape the RMSE wrongly: no value, or a lower bound more than `maxErrorDeg` off. */
  readonly lostShare: number;
  readonly passed: boolean;
}

export type Cause =
  'step' | 'window' | 'fading' | 'estimator' | 'phaseCentre' | 'calibration' | 'drift' | 'pointing' | 'noise';

/** Each row adds one cause to those above it, from the truth down to the estimate. */
export interface BudgetRow {
  readonly cause: Cause;
  readonly label: string;
  /** The RMS change of the ASRs from the row above. */
  readonly shiftDeg: number | null;
  /** Against the truth (for the refined estimator, the observable one), with this cause and those above it. */
  readonly rmseDeg: number | null;
  readonly withinShare: number;
}

/** A change of the set-up against the largest cause, and what it gave when it was simulated. */
export interface Advice {
  readonly cause: Cause;
  readonly change: string;
  readonly rmseDeg: number | null;
  readonly withinShare: number;
  readonly usableFraction: number;
}

export interface Budget {
  readonly trials: number;
  readonly rows: readonly BudgetRow[];
  /** The fraction of ASRs whose truth ends in a dip of the correlation that lies between two steps. */
  readonly steppedOverShare: number;
  readonly largest: Cause | null;
  readonly advice: Advice | null;
}

export interface VariationRow {
  readonly label: string;
  /** In the scenario's units: SI, degrees or dB. */
  readonly value: number | string;
  readonly labTimeS: number;
  readonly summary: Summary;
  /** Against this value's own observable truth. */
  readonly observable?: Pick<ObservableScores, 'visibility'> &
    Readonly<Partial<Record<ScoredEstimator, EstimatorSummary>>>;
  readonly check?: Check;
}

export interface Variation {
  readonly setting: string;
  readonly rows: readonly VariationRow[];
}

/** The errors of a set of trials. All but `observable` and `check` hold the paper's estimator, or a user's, against the truth. */
export interface Scores {
  /** The one that `check` and the budget are about. The refined one is held against the observable truth. */
  readonly estimator: ScoredEstimator;
  readonly trials: number;
  readonly azimuthDeg: readonly number[];
  readonly forward: AsrStatistics;
  readonly backward: AsrStatistics;
  readonly rmsDelaySpreadNs: ParameterStatistics;
  readonly kFactorDb: ParameterStatistics;
  readonly type: TypeStatistics;
  readonly summary: Summary;
  /** Absent if the truth was stored without its observable part. */
  readonly observable?: ObservableScores;
  readonly check?: Check;
}

/** Plain data, and the document that `validate --json` prints. */
export interface Validation extends Scores {
  readonly settings: AnalysisSettings;
  readonly seed?: number;
  readonly labTimeS?: number;
  readonly budget?: Budget;
  readonly variations?: readonly Variation[];
  /** Plain sentences, the most important first. */
  readonly findings: readonly string[];
  readonly warnings: readonly string[];
}

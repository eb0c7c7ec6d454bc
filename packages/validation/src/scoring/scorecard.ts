import type { Series } from '@hornscan/analysis';
import { HEADINGS, sum, type Heading } from '@hornscan/core';
import type { Trial } from '../trials/estimate.js';
import type { Target } from '../trials/target.js';
import { AsrTally, tallyOf, type Limits } from './asr-tally.js';
import { countInto, DirectionTally } from './direction-tally.js';
import { ObservedScorecard } from './observed-scorecard.js';
import type {
  AsrStatistics,
  ObservableScores,
  ScoredEstimator,
  Scores,
  Summary,
  TypeStatistics,
} from './result.js';
import { visibilityOf } from './visibility.js';

const OUTAGE = 2;

interface HeadingTally {
  readonly asrDeg: DirectionTally;
  readonly noiseLimited: number[];
  readonly outage: number[];
}

/** Takes trials one at a time, and holds no more for a million than for a thousand. */
export class Scorecard {
  private trials = 0;
  private readonly asrs: AsrTally;
  private readonly headings: Record<Heading, HeadingTally>;
  private readonly delaySpreadNs: DirectionTally;
  private readonly kFactorDb: DirectionTally;
  private readonly correctTypes: number[];
  private readonly confusion = [0, 1, 2].map(() => [0, 0, 0]);
  private readonly observed = new Map<ScoredEstimator, ObservedScorecard>();

  constructor(
    private readonly target: Target,
    private readonly limits: Limits,
    private readonly estimator: ScoredEstimator,
    private readonly ideal?: Trial,
  ) {
    const zeros = (): number[] => target.azimuthDeg.map(() => 0);
    const [forward, backward] = HEADINGS.map((heading) => {
      const { asrDeg, censored } = target[heading];
      const exactDeg = asrDeg.map((value, index) => (censored[index] ? null : value));
      return { asrDeg: new DirectionTally(exactDeg), noiseLimited: zeros(), outage: zeros() };
    });
    this.asrs = new AsrTally(target, limits);
    this.headings = { forward, backward };
    this.delaySpreadNs = new DirectionTally(target.rmsDelaySpreadNs);
    this.kFactorDb = new DirectionTally(target.kFactorDb);
    this.correctTypes = zeros();
  }

  add(trial: Trial): this {
    this.trials++;
    this.asrs.add(trial);
    this.addObserved(this.estimator === 'own' ? 'own' : 'paper', trial);
    if (trial.refined) this.addObserved('refined', trial.refined);
    for (const heading of HEADINGS) {
      const [runs, tally] = [trial[heading], this.headings[heading]];
      tally.asrDeg.add(runs?.asrDeg, runs?.censored);
      if (!runs) continue;
      countInto(tally.outage, (index) => runs.outage[index]);
      countInto(tally.noiseLimited, (index) => runs.noiseLimited[index] && !runs.outage[index]);
    }
    this.delaySpreadNs.add(trial.rmsDelaySpreadNs);
    this.kFactorDb.add(trial.kFactorDb, trial.censoredKFactor);
    trial.type?.forEach((type, index) => {
      const trueType = this.target.type[index];
      if (type === null || trueType === null) return;
      this.confusion[trueType - 1][type - 1]++;
      if (type === trueType) this.correctTypes[index]++;
    });
    return this;
  }

  /** Holds one estimator's trial against the observable truth alone. */
  addObserved(estimator: ScoredEstimator, trial: Trial): this {
    const { observable } = this.target;
    if (!observable) return this;
    const scorecard =
      this.observed.get(estimator) ?? new ObservedScorecard(estimator, this.target, observable, this.limits);
    this.observed.set(estimator, scorecard.add(trial));
    return this;
  }

  get scores(): Scores {
    const { target, ideal, trials, estimator, observable } = this;
    const check = estimator === 'refined' ? this.observed.get(estimator)?.check : this.asrs.check;
    return {
      estimator,
      trials,
      azimuthDeg: target.azimuthDeg,
      forward: this.asrStatistics('forward'),
      backward: this.asrStatistics('backward'),
      rmsDelaySpreadNs: {
        truth: target.rmsDelaySpreadNs,
        ideal: ideal?.rmsDelaySpreadNs ?? this.nothing,
        idealCensored: this.nothing.map(Boolean),
        ...this.delaySpreadNs.statistics,
      },
      kFactorDb: {
        truth: target.kFactorDb,
        ideal: ideal?.kFactorDb ?? this.nothing,
        idealCensored: ideal?.censoredKFactor ?? this.nothing.map(Boolean),
        ...this.kFactorDb.statistics,
      },
      type: this.typeStatistics,
      summary: this.summary,
      ...(observable && { observable }),
      ...(check && { check }),
    };
  }

  private get observable(): ObservableScores | undefined {
    const truth = this.target.observable;
    const estimators = Object.fromEntries([...this.observed].map(([name, { scores }]) => [name, scores]));
    return truth && { truth, visibility: visibilityOf(this.target, truth), ...estimators };
  }

  private get nothing(): Series {
    return this.target.azimuthDeg.map(() => null);
  }

  private asrStatistics(heading: Heading): AsrStatistics {
    const { asrDeg, noiseLimited, outage } = this.headings[heading];
    const { mean, bias, rmse, p05, p95, censored, missing } = asrDeg.statistics;
    return {
      truthDeg: this.target[heading].asrDeg,
      truthCensored: this.target[heading].censored,
      idealDeg: this.ideal?.[heading]?.asrDeg ?? this.nothing,
      idealCensored: this.ideal?.[heading]?.censored ?? this.nothing.map(Boolean),
      meanDeg: mean,
      biasDeg: bias,
      rmseDeg: rmse,
      p05Deg: p05,
      p95Deg: p95,
      censored,
      missing,
      noiseLimited,
      outage,
    };
  }

  private get typedCount(): number {
    return sum(this.confusion.flat());
  }

  private get typeStatistics(): TypeStatistics {
    const { target, correctTypes, trials, confusion, typedCount } = this;
    const correctShare = target.type.map((type, index) =>
      type === null || typedCount === 0 ? null : correctTypes[index] / trials,
    );
    return { truth: target.type, ideal: this.ideal?.type ?? this.nothing, correctShare, confusion };
  }

  private get summary(): Summary {
    const { asrs, target, ideal, typedCount } = this;
    const outsideOutage = (index: number): boolean => target.type[index] !== OUTAGE;
    const correctCount = sum(this.correctTypes);
    return {
      asrs: asrs.counts.all,
      biasDeg: asrs.errorsDeg.mean,
      rmseDeg: asrs.errorsDeg.rms,
      medianErrorDeg: asrs.absoluteErrorsDeg.quantile(0.5),
      unflaggedRmseDeg: asrs.unflaggedErrorsDeg.rms,
      idealRmseDeg: ideal ? tallyOf([ideal], target, asrs.limits).errorsDeg.rms : null,
      toleranceDeg: asrs.limits.toleranceDeg,
      withinShare: asrs.fraction('within'),
      usableShare: asrs.fraction('usable'),
      censoredShare: asrs.fraction('censored'),
      missingShare: asrs.fraction('missing'),
      noiseLimitedShare: asrs.fraction('noiseLimited'),
      outageShare: asrs.fraction('outage'),
      delaySpreadRmseNs: this.delaySpreadNs.rmse(outsideOutage),
      kFactorRmseDb: this.kFactorDb.rmse(outsideOutage),
      kFactorCensoredShare: this.kFactorDb.censoredFraction(outsideOutage),
      typeCorrectShare: typedCount > 0 ? correctCount / typedCount : null,
    };
  }
}

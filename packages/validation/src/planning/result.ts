import type { ImpairmentCause } from '@hornscan/instruments';
import type { Scenario } from '@hornscan/scenario';
import type { EstimatorName } from '../trials/estimate.js';

export interface Goal {
  readonly estimator: EstimatorName;
  /** The quickest set-up that reaches the goal, or the best that fits into `maxLabTimeS`. */
  readonly aim: 'quickest' | 'best';
  readonly toleranceDeg: number;
  readonly share: number;
  readonly maxLabTimeS: number;
}

/** The settings that a plan chooses. */
export interface SetUp {
  readonly stepDeg: number;
  readonly ifBandwidthHz: number;
  readonly averages: number;
  readonly window: number;
}

/** What a set-up gave in simulation. Fractions are of all ASRs, forward and backward, from 0 to 1. */
export interface Outcome extends SetUp {
  readonly points: number;
  readonly labTimeS: number;
  readonly trials: number;
  /** Within the tolerance of the truth, and lost neither to noise nor to outage: the mean over the trials. */
  readonly usableShare: number;
  /** The standard error of that mean. */
  readonly usableShareError: number;
  readonly worstUsableShare: number;
  readonly outageShare: number;
  readonly noiseLimitedShare: number;
  /** The runs that a sector's edge ends. They are only lower bounds, and usable if the truth goes as far. */
  readonly edgeFraction: number;
  /** The runs that the refined estimator puts down to a side lobe; `null` for the paper's. */
  readonly sideLobeFraction: number | null;
  /** The error that the wanted fraction of the ASRs stays within, flagged or not. */
  readonly errorDeg: number | null;
  readonly rmseDeg: number | null;
}

/** A change of the goal or of the equipment with which a set-up was confirmed. */
export interface Alternative {
  readonly change:
    | 'dynamicRangeDb'
    | 'instrument'
    | 'bandwidthHz'
    | 'stepDeg'
    | 'toleranceDeg'
    | 'share'
    | 'labTimeS'
    | 'estimator';
  /** The dB to gain; what to put right in the instruments, in words; or the new bandwidth, step, tolerance, fraction, time or estimator. */
  readonly value: number | string;
  /** For a change of the equipment: it and all that must change with it, in words. */
  readonly changes?: readonly string[];
  readonly outcome: Outcome;
}

/** The usable fraction that one cause costs. `method` is the step and the window. */
export interface Loss {
  readonly cause: ImpairmentCause | 'fading' | 'method';
  /** The cause in words. */
  readonly label: string;
  readonly fraction: number;
}

/** Why no set-up reaches the goal, from the usable fractions at one step and window with errors taken away. */
export interface Obstacle extends Pick<SetUp, 'stepDeg' | 'window'> {
  readonly cause: 'noise' | 'instruments' | 'fading' | 'method';
  /** Which error of the instruments it is; `phaseCentre` is the mounting. */
  readonly impairment: ImpairmentCause | null;
  /** No one error, put right, gains half of what perfect instruments do. The `losses` are then those of each error alone. */
  readonly masked: boolean;
  /** Fresh seeds behind these fractions. */
  readonly trials: number;
  readonly actualFraction: number;
  readonly idealShare: number;
  /** The best of the instruments as they are, with one error put right, and perfect. An error can happen to help. */
  readonly bestInstrumentsFraction: number;
  readonly withoutFadingShare: number;
  /** The fraction of ASRs that, even so, run past a true end that the step or the window hides. */
  readonly steppedOverShare: number;
  /** Largest first. They need not add up. */
  readonly losses: readonly Loss[];
}

export interface SetUpCheck {
  readonly name: 'delayRange' | 'farField' | 'step';
  readonly passed: boolean;
  readonly message: string;
}

/** What to set on the instruments, as text. */
export type KeyIn = Readonly<
  Record<'vna' | 'positioner', readonly (readonly [setting: string, value: string])[]>
>;

/** Plain data, and the document that `plan --json` prints. */
export interface Plan extends Goal {
  readonly reached: boolean;
  /** The quickest set-up that held on fresh seeds, with what it gave there; `null` if none did. For a time budget, the best. */
  readonly choice: Outcome | null;
  /** The scenario with that set-up. */
  readonly scenario: Scenario | null;
  readonly keyIn: KeyIn | null;
  /** One that takes at most half the time of the choice, and was as good on fresh seeds, or else nearly so. */
  readonly quicker: Outcome | null;
  /** If none held: the best, on fresh seeds. */
  readonly closest: Outcome | null;
  readonly obstacle: Obstacle | null;
  readonly alternatives: readonly Alternative[];
  /** The scenario as it was given. */
  readonly given: Outcome;
  /** For a time budget that the scenario's own set-up fits into: that set-up on the choice's fresh seeds, with its points. */
  readonly givenOnFreshSeeds: Outcome | null;
  /** All that the search simulated, quickest first. Most have only a few trials. */
  readonly candidates: readonly Outcome[];
  readonly checks: readonly SetUpCheck[];
  readonly findings: readonly string[];
  readonly warnings: readonly string[];
}

import type { Scenario } from '@hornscan/scenario';

/** The settings that a plan chooses. */
export interface SetUp {
  readonly stepDeg: number;
  readonly ifBandwidthHz: number;
  readonly averages: number;
  readonly window: number;
}

/** What a set-up gave in simulation. Fractions are of all ASRs, forward and backward, from 0 to 1. */
export interface Outcome extends SetUp {
  readonly labTimeS: number;
  readonly trials: number;
  /** Within the tolerance, and flagged neither for noise nor for outage: the mean over the trials. */
  readonly usableShare: number;
  /** The standard error of that mean. */
  readonly usableShareError: number;
  readonly worstUsableShare: number;
  readonly outageShare: number;
  readonly noiseLimitedShare: number;
  /** The error that the wanted fraction of the ASRs stays within, flagged or not. */
  readonly errorDeg: number | null;
  readonly rmseDeg: number | null;
}

/** A change of the goal or of the equipment with which a set-up was confirmed. */
export interface Alternative {
  readonly change: 'dynamicRangeDb' | 'instrument' | 'bandwidthHz' | 'stepDeg' | 'toleranceDeg' | 'share';
  /** The dB to gain; what to put right in the instruments, in words; or the new bandwidth, step, tolerance or fraction. */
  readonly value: number | string;
  readonly outcome: Outcome;
}

/** Why no set-up reaches the goal, from the usable fractions at one step and window with errors taken away. */
export interface Obstacle extends Pick<SetUp, 'stepDeg' | 'window'> {
  readonly cause: 'noise' | 'instruments' | 'fading' | 'method';
  readonly idealShare: number;
  readonly withoutFadingShare: number;
  /** The fraction of ASRs that, even so, run past a true end that the step or the window hides. */
  readonly steppedOverShare: number;
}

export interface SetUpCheck {
  readonly name: 'delayRange' | 'farField' | 'step';
  readonly passed: boolean;
  readonly message: string;
}

/** Plain data, and the document that `plan --json` prints. */
export interface Plan {
  readonly toleranceDeg: number;
  readonly share: number;
  readonly maxLabTimeS: number;
  readonly reached: boolean;
  /** The quickest set-up that held on fresh seeds, with what it gave there; `null` if none did. */
  readonly choice: Outcome | null;
  /** The scenario with that set-up. */
  readonly scenario: Scenario | null;
  /** If none held: the best, on fresh seeds. */
  readonly closest: Outcome | null;
  readonly obstacle: Obstacle | null;
  readonly alternatives: readonly Alternative[];
  /** The scenario as it was given. */
  readonly given: Outcome;
  /** All that the search simulated, quickest first. Most have only a few trials. */
  readonly candidates: readonly Outcome[];
  readonly checks: readonly SetUpCheck[];
  readonly findings: readonly string[];
  readonly warnings: readonly string[];
}

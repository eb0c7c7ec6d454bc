import { HEADINGS, RunningStatistics } from '@hornscan/core';
import type { Runs, Trial } from '../trials/estimate.js';
import type { Target, TrueRuns } from '../trials/target.js';
import { ROUNDING_DEG, SUMMARY_BINS } from './observed-tally.js';
import type { Check } from './result.js';

export interface Limits {
  readonly toleranceDeg: number;
  readonly maxErrorDeg?: number;
}

/** The check fails if more of the ASRs than this escape the RMSE wrongly. */
export const MOST_LOST_FRACTION = 0.05;

/** The errors of all ASRs together: every direction that has a truth, both ways round, in every trial. */
export class AsrTally {
  readonly counts = {
    all: 0,
    within: 0,
    usable: 0,
    censored: 0,
    missing: 0,
    noiseLimited: 0,
    outage: 0,
    lost: 0,
  };
  /** Where neither estimate nor truth is a lower bound. */
  readonly errorsDeg = new RunningStatistics(2);
  readonly absoluteErrorsDeg = new RunningStatistics(SUMMARY_BINS);
  readonly unflaggedErrorsDeg = new RunningStatistics(2);
  /** One value for each trial. */
  readonly usableFractions = new RunningStatistics();
  private readonly gapsDeg = new RunningStatistics(SUMMARY_BINS);

  constructor(
    readonly target: Target,
    readonly limits: Limits,
  ) {}

  add(trial: Trial, target = this.target): this {
    const { all, usable } = this.counts;
    for (const heading of HEADINGS) {
      const runs = trial[heading];
      if (!runs) continue;
      for (let index = 0; index < runs.asrDeg.length; index++) this.addRun(runs, target[heading], index);
    }
    this.usableFractions.add((this.counts.usable - usable) / Math.max(1, this.counts.all - all));
    return this;
  }

  fraction(count: keyof AsrTally['counts']): number {
    return this.counts[count] / Math.max(1, this.counts.all);
  }

  /** The error that `fraction` of the ASRs stay within, flagged or not; `null` if too many are missing. */
  errorQuantileDeg(fraction: number): number | null {
    return this.gapsDeg.quantile(fraction, this.counts.all);
  }

  get check(): Check | undefined {
    const answered = this.counts.all > this.counts.missing;
    return checkOf(this.limits, { rmseDeg: this.errorsDeg.rms, lostShare: this.fraction('lost'), answered });
  }

  private addRun(runs: Runs, truth: TrueRuns, index: number): void {
    const { counts, limits } = this;
    const [asrDeg, trueDeg, reachDeg] = [runs.asrDeg[index], truth.asrDeg[index], truth.reachDeg[index]];
    if (trueDeg === null) return;
    counts.all++;
    if (asrDeg === null) {
      counts.missing++;
      if (reachDeg !== null) counts.lost++;
      return;
    }
    // A lower bound is right if the truth goes as far, and the scan no further.
    const isBound = runs.censored[index] || truth.censored[index];
    const expectedDeg = isBound ? Math.min(trueDeg, reachDeg ?? asrDeg) : trueDeg;
    const gapDeg = Math.abs(asrDeg - expectedDeg);
    const within = gapDeg <= limits.toleranceDeg + ROUNDING_DEG;
    const flagged = runs.outage[index] || runs.noiseLimited[index];
    if (within) counts.within++;
    if (within && !flagged) counts.usable++;
    if (flagged) counts[runs.outage[index] ? 'outage' : 'noiseLimited']++;
    this.gapsDeg.add(gapDeg);

    if (isBound) {
      counts.censored++;
      const couldBeRight = truth.censored[index] && asrDeg >= trueDeg;
      if (!couldBeRight && gapDeg > (limits.maxErrorDeg ?? Infinity) + ROUNDING_DEG) counts.lost++;
      return;
    }
    this.errorsDeg.add(asrDeg - trueDeg);
    this.absoluteErrorsDeg.add(gapDeg);
    if (!flagged) this.unflaggedErrorsDeg.add(asrDeg - trueDeg);
  }
}

export function tallyOf(trials: readonly Trial[], target: Target, limits: Limits): AsrTally {
  return trials.reduce((tally, trial) => tally.add(trial), new AsrTally(target, limits));
}

export function checkOf(
  { maxErrorDeg }: Limits,
  { rmseDeg, lostShare, answered }: { rmseDeg: number | null; lostShare: number; answered: boolean },
): Check | undefined {
  if (maxErrorDeg === undefined) return undefined;
  const accurate = (rmseDeg ?? 0) <= maxErrorDeg + ROUNDING_DEG;
  return { maxErrorDeg, lostShare, passed: answered && accurate && lostShare <= MOST_LOST_FRACTION };
}

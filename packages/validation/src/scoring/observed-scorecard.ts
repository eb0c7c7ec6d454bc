import type { ObservedAsrs } from '@hornscan/analysis';
import { HEADING_KEYS, HEADINGS, RunningStatistics, type Heading } from '@hornscan/core';
import type { Runs, Trial } from '../trials/estimate.js';
import type { Target } from '../trials/target.js';
import { AsrTally, checkOf, type Limits } from './asr-tally.js';
import { isWithin, ObservedTally } from './observed-tally.js';
import type { Check, EstimatorScores, ObservedStatistics, ScoredEstimator } from './result.js';
import { againstWholeTruth } from './usable.js';

/** The runs from one direction, one way round. */
class RunTally {
  readonly asrsDeg = new RunningStatistics();
  readonly lowsDeg = new RunningStatistics();
  readonly highsDeg = new RunningStatistics();
  within = 0;
  open = 0;

  add(runs: Runs, index: number): void {
    const [asrDeg, lowDeg, highDeg] = [runs.asrDeg, runs.lowDeg, runs.highDeg].map(
      (each) => each?.[index] ?? null,
    );
    if (asrDeg === null) return;
    this.asrsDeg.add(asrDeg);
    if (lowDeg !== null) this.lowsDeg.add(lowDeg);
    if (highDeg !== null) this.highsDeg.add(highDeg);
    if (runs.censored[index]) this.open++;
  }
}

/** One estimator's trials against the observable truth, in all and by direction. */
export class ObservedScorecard {
  private trials = 0;
  private readonly tally: ObservedTally;
  private readonly whole: AsrTally;
  private readonly byDirection: Record<Heading, RunTally[]>;

  constructor(
    private readonly estimator: ScoredEstimator,
    private readonly target: Target,
    private readonly truth: ObservedAsrs,
    private readonly limits: Limits,
  ) {
    const [forward, backward] = HEADINGS.map(() => truth.asrForwardDeg.map(() => new RunTally()));
    this.byDirection = { forward, backward };
    this.whole = new AsrTally(target, limits);
    this.tally = new ObservedTally(limits.toleranceDeg);
  }

  add(trial: Trial): this {
    this.trials++;
    this.whole.add(...againstWholeTruth(this.estimator, trial, this.target));
    for (const heading of HEADINGS) {
      const runs = trial[heading];
      if (!runs) continue;
      this.tally.addHeading(runs, this.truth, heading);
      this.byDirection[heading].forEach((tally, index) => {
        const [asrDeg, trueDeg] = [runs.asrDeg[index], this.truth[`asr${HEADING_KEYS[heading]}Deg`][index]];
        tally.add(runs, index);
        if (asrDeg !== null && trueDeg !== null && isWithin(asrDeg, trueDeg, this.limits.toleranceDeg))
          tally.within++;
      });
    }
    return this;
  }

  get scores(): EstimatorScores {
    const [forward, backward] = HEADINGS.map((heading) => this.statistics(heading));
    const summary = { ...this.tally.score, usableFraction: this.whole.fraction('usable') };
    return { trials: this.trials, summary, forward, backward };
  }

  get check(): Check | undefined {
    const { rmseDeg, missingFraction } = this.tally.score;
    return checkOf(this.limits, { rmseDeg, lostShare: missingFraction ?? 0, answered: rmseDeg !== null });
  }

  private statistics(heading: Heading): ObservedStatistics {
    const tallies = this.byDirection[heading];
    const truthDeg = this.truth[`asr${HEADING_KEYS[heading]}Deg`];
    return {
      medianDeg: tallies.map(({ asrsDeg }) => asrsDeg.quantile(0.5)),
      p05Deg: tallies.map(({ asrsDeg }) => asrsDeg.quantile(0.05)),
      p95Deg: tallies.map(({ asrsDeg }) => asrsDeg.quantile(0.95)),
      lowDeg: tallies.map(({ lowsDeg }) => lowsDeg.quantile(0.5)),
      highDeg: tallies.map(({ highsDeg, lowsDeg }) => highsDeg.quantile(0.5, lowsDeg.count)),
      withinFraction: tallies.map(({ within }, index) =>
        truthDeg[index] === null ? null : within / this.trials,
      ),
      open: tallies.map(({ open }) => open),
      missing: tallies.map(({ asrsDeg }) => this.trials - asrsDeg.count),
    };
  }
}

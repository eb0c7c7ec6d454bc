import type { Trial } from '../trials/estimate.js';
import type { Target } from '../trials/target.js';
import { tallyOf, type Limits } from './asr-tally.js';
import { ObservedScorecard } from './observed-scorecard.js';
import type { ObservedScore } from './observed-tally.js';
import type { ScoredEstimator, Scores, Summary } from './result.js';

/** An estimator against what it aims at: the refined one against the observable truth, any other against the truth. */
export type Accuracy = Pick<Summary, 'rmseDeg' | 'withinShare'>;

function observedAccuracy(score?: ObservedScore): Accuracy {
  return { rmseDeg: score?.rmseDeg ?? null, withinShare: score?.withinFraction ?? 0 };
}

export function accuracyOf({ estimator, summary, observable }: Scores): Accuracy {
  if (estimator === 'refined') return observedAccuracy(observable?.refined?.summary);
  return { rmseDeg: summary.rmseDeg, withinShare: summary.withinShare };
}

export function tallyAccuracy(
  estimator: ScoredEstimator,
  trials: readonly Trial[],
  target: Target,
  limits: Limits,
): Accuracy & { usableFraction: number } {
  if (estimator === 'refined' && target.observable) {
    const scorecard = new ObservedScorecard(estimator, target, target.observable, limits);
    for (const trial of trials) scorecard.add(trial);
    const { summary } = scorecard.scores;
    return { ...observedAccuracy(summary), usableFraction: summary.usableFraction };
  }
  const tally = tallyOf(trials, target, limits);
  const [withinShare, usableFraction] = [tally.fraction('within'), tally.fraction('usable')];
  return { rmseDeg: tally.errorsDeg.rms, withinShare, usableFraction };
}

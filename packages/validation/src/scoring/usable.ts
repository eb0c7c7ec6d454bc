import { HEADINGS } from '@hornscan/core';
import type { Trial } from '../trials/estimate.js';
import { turnToEdgeDeg, type Target } from '../trials/target.js';
import type { ScoredEstimator } from './result.js';
import { SAME_END_DEG } from './visibility.js';

/**
 * A trial and its target, as they are held against the whole truth. The refined estimator has no averaging window, so
 * its runs can reach the scan's edge; one that is open short of that edge was lost to outage.
 */
export function againstWholeTruth(estimator: ScoredEstimator, trial: Trial, target: Target): [Trial, Target] {
  if (estimator !== 'refined') return [trial, target];
  const [forward, backward] = HEADINGS.map((heading) => {
    const runs = trial[heading];
    const reachDeg = target.azimuthDeg.map((_, index) => turnToEdgeDeg(target, heading, index));
    const isLost = (asrDeg: number | null, index: number): boolean =>
      asrDeg !== null && runs?.censored[index] === true && asrDeg < reachDeg[index] - SAME_END_DEG;
    return {
      runs: runs && { ...runs, outage: runs.asrDeg.map(isLost) },
      truth: { ...target[heading], reachDeg },
    };
  });
  return [
    { ...trial, forward: forward.runs, backward: backward.runs },
    { ...target, forward: forward.truth, backward: backward.truth },
  ];
}

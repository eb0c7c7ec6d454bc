import type { Heading } from '@hornscan/core';
import type { ScoredEstimator, Validation } from '@hornscan/validation';
import { observableRun, type Run } from '../shown/runs.js';

export const ESTIMATOR_LABELS: Readonly<Record<ScoredEstimator, string>> = {
  own: 'yours',
  refined: 'refined',
  paper: "paper's",
};

/** The estimator whose figures against the whole truth a validation holds. */
export function againstWholeTruth({ estimator }: Validation): 'own' | 'paper' {
  return estimator === 'own' ? 'own' : 'paper';
}

/** Undefined in outage, and if the truth has no observable part. */
export function observableRunOf(
  { observable }: Validation,
  heading: Heading,
  index: number,
): Run | undefined {
  return observableRun({ observable: observable?.truth }, heading, index);
}

/** An estimator's median run, if most of its trials gave one. It is open if most of those were. */
export function medianRunOf(
  { observable }: Validation,
  estimator: ScoredEstimator,
  heading: Heading,
  index: number,
): (Run & { readonly lowDeg: number | null; readonly highDeg: number | null }) | undefined {
  const scores = observable?.[estimator];
  if (!scores) return undefined;
  const { medianDeg, lowDeg, highDeg, open, missing } = scores[heading];
  const [asrDeg, given] = [medianDeg[index], scores.trials - missing[index]];
  if (asrDeg === null || given < missing[index]) return undefined;
  return { asrDeg, open: 2 * open[index] > given, lowDeg: lowDeg[index], highDeg: highDeg[index] };
}

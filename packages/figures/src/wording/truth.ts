import { formatDegrees, formatPercentage, formatScanAngle, HEADINGS } from '@hornscan/core';
import type { ObservedScore } from '@hornscan/validation';
import type { Results } from '../shown/results.js';
import { comparedRun, observableRun, referenceDirection, type Run } from '../shown/runs.js';
import { formatTrue } from './asr.js';

/** Both estimators against the observable truth, on one scan. */
export interface ScanScores extends Readonly<Record<'paper' | 'refined', ObservedScore>> {
  readonly toleranceDeg: number;
}

/** How a simulated scan compares with its truths, which run along the analysis's azimuths. */
export function truthInWords(results: Results & { readonly scores?: ScanScores }): string[] {
  const { analysis, scores } = results;
  return [...atReference(results), ...(scores && analysis.scan.stepDeg !== null ? accuracy(scores) : [])];
}

function atReference({ analysis, truth }: Results): string[] {
  const from = referenceDirection(analysis);
  const [whole, observable] = [comparedRun, observableRun].map((runOf) =>
    HEADINGS.map((heading): Run | undefined => runOf(truth, heading, from)),
  );
  if (!whole[0]) return [];
  const bothWays = ([forward, backward]: readonly (Run | undefined)[]): string =>
    `${formatTrue(forward)} forward and ${formatTrue(backward)} backward`;
  const seen =
    observable[0] && analysis.scan.stepDeg !== null
      ? ` The observable truth, which stops at outage or the scan's edge and misses any dip between two steps, is ${bothWays(observable)}.`
      : '';
  return [`From ${formatScanAngle(analysis.azimuthDeg[from])}, the true ASR is ${bothWays(whole)}.${seen}`];
}

function accuracy({ toleranceDeg, refined, paper }: ScanScores): string[] {
  if (refined.runs === 0) return [];
  const within = ({ withinFraction }: ObservedScore): string => formatPercentage(withinFraction ?? 0);
  const rmse = ({ rmseDeg }: ObservedScore): string =>
    rmseDeg === null ? '' : ` (RMSE ${formatDegrees(rmseDeg)})`;
  const covered =
    refined.coverageFraction === null
      ? ''
      : ` The 90% intervals hold it in ${formatPercentage(refined.coverageFraction)} of the closed runs.`;
  return [
    `In this scan, the refined estimator puts ${within(refined)} of the ${refined.runs} runs that start in a truly heard direction ` +
      `within ${formatDegrees(toleranceDeg)} of the observable truth${rmse(refined)}, and the paper's estimator ${within(paper)}${rmse(paper)}.${covered}`,
  ];
}

import {
  countOf,
  ESTIMATOR_NAMES,
  estimatorsIn,
  formatDegrees as deg,
  formatPercentage as percent,
} from '@hornscan/core';
import type { EstimatorScores, ObservableScores, ScoredEstimator, Visibility } from './result.js';

const MUCH_UNHEARD = 0.1;

/** What each estimator got wrong, and what none could see. */
export function observedFindings(observable: ObservableScores, toleranceDeg: number): string[] {
  const estimators = estimatorsIn<EstimatorScores>(observable);
  if (observable.visibility.outageFraction === 1) {
    return [
      'No direction is heard above the noise, so no estimator could find an ASR. More dynamic range is needed.',
    ];
  }
  const accuracies = estimators.map(([name, { summary }], index) => {
    const within = percent(summary.withinFraction ?? 0);
    const claim = index === 0 ? `puts ${within} within ${deg(toleranceDeg)} of the observable truth` : within;
    return `${ESTIMATOR_NAMES[name]} ${claim} (${summary.rmseDeg === null ? 'it gives no value' : `RMSE ${deg(summary.rmseDeg)}`})`;
  });
  return [
    `Of the runs that start in a heard direction, ${listed(accuracies)}.`,
    unseen(observable.visibility),
    ...estimators.flatMap(([name, scores]) => intervals(name, scores)),
  ];
}

function unseen({
  seenFraction,
  outageFraction,
  underNoiseFraction,
  steppedOverFraction,
  edgeFraction,
}: Visibility): string {
  const reasons = (
    [
      [outageFraction, 'start in outage'],
      [underNoiseFraction, 'go on under the noise'],
      [steppedOverFraction, 'end at a change narrower than a step, such as a null of the horn'],
      [edgeFraction, "reach the scan's edge or go the whole way round"],
    ] as const
  ).flatMap(([fraction, what]) => (fraction > 0 ? [`${percent(fraction)} ${what}`] : []));
  if (reasons.length === 0)
    return "This scan can see the end of every true run, so each error is the estimator's.";
  const cure =
    outageFraction + underNoiseFraction > MUCH_UNHEARD
      ? ' Only more dynamic range would show those that noise hides.'
      : '';
  return `In this scan, ${percent(1 - seenFraction)} of the true runs end where no estimator could see: ${listed(reasons)}.${cure}`;
}

function intervals(name: ScoredEstimator, { summary, trials }: EstimatorScores): string[] {
  const { coverageFraction, medianWidthDeg } = summary;
  if (coverageFraction === null) return [];
  const width =
    medianWidthDeg === null ? 'most have no upper bound' : `their median width is ${deg(medianWidthDeg)}`;
  const over = trials > 1 ? ` of ${countOf(trials, 'trial')}` : '';
  return [
    `The 90% intervals of ${ESTIMATOR_NAMES[name]} hold the observable truth in ${percent(coverageFraction)} of the closed runs${over}, and ${width}.`,
  ];
}

/** "a and b", or "a, b, and c". An aside in brackets is followed by a comma too. */
export function listed(items: readonly string[]): string {
  if (items.length < 2) return items.join('');
  const comma = items.length > 2 || items.some((item) => item.endsWith(')')) ? ',' : '';
  return `${items.slice(0, -1).join(', ')}${comma} and ${items[items.length - 1]}`;
}

import { sum } from '@hornscan/core';
import type { DatasetStatistics, ErrorStatistics, ObservedStatistics } from '@hornscan/dataset';
import { drawChart } from '../chart/chart.js';
import { formatAngle, formatNumber } from '../chart/format.js';
import type { Sheet } from '../chart/theme.js';
import * as blocks from '../page/blocks.js';
import type { Content } from '../page/html.js';
import { DIRECTION_TYPES, TYPE_NAMES } from '../shown/results.js';
import { cdfChart } from './charts.js';

export type Figure = ReturnType<typeof blocks.figureCounter>;

export const percent = (fraction: number | null): string =>
  fraction === null || Number.isNaN(fraction) ? '–' : `${formatNumber(100 * fraction)}%`;

export function againstObservableTruth(
  { observed, asrs }: DatasetStatistics,
  sheet: Sheet,
  figure: Figure,
): Content {
  const { toleranceDeg, open, paper, refined, asrDeg } = observed;
  if (refined.runs === 0) return blocks.paragraph('Every direction is in outage, so no ASR can be observed.');
  const row = (name: string, score: ObservedStatistics['paper']): string[] => [
    name,
    percent(score.withinFraction),
    percent(score.missingFraction),
    ...[score.biasDeg, score.rmseDeg, score.medianErrorDeg].map((angleDeg) => formatNumber(angleDeg)),
  ];
  const { theme } = sheet;
  const title = 'ASRs from the heard directions';
  const chart = cdfChart('', 'ASR (°)', [
    { label: 'Observable truth', shape: 'line', color: theme.truth, percentiles: asrDeg.truth },
    { label: 'Refined estimator', shape: 'dashed', color: theme.refined, percentiles: asrDeg.refined },
    { label: "Paper's estimator", shape: 'line', color: theme.estimate, percentiles: asrDeg.paper },
  ]);
  return [
    blocks.paragraph(
      `Of the ${asrs.toLocaleString('en-US')} ASRs, ${percent(refined.runs / asrs)} start in a direction that is heard above the noise, and are scored here. ` +
        `Of those, ${percent(open / refined.runs)} are open: outage, the scan's edge or the full circle ends them, so they are lower bounds of the true ASR. ` +
        'A missing estimate counts as a miss.',
    ),
    blocks.table(
      ['Estimator', `Within ${toleranceDeg}°`, 'Missing', 'Bias (°)', 'RMSE (°)', 'Median error (°)'],
      [row('Refined', refined), row("The paper's", paper)],
      [0],
    ),
    refined.coverageFraction !== null &&
      blocks.paragraph(
        `The refined 90% intervals hold the observable truth in ${percent(refined.coverageFraction)} of the closed runs. ` +
          (refined.medianWidthDeg === null || refined.medianWidthDeg === Infinity
            ? 'Half or more of them are unbounded or missing.'
            : `Their median width is ${formatAngle(refined.medianWidthDeg)}.`),
      ),
    figure({
      name: 'observed',
      title,
      caption:
        'From the 1st to the 99th percentile, forward and backward. Lower bounds count at their value.',
      svg: drawChart({ ...chart, title, heading: undefined }, sheet).svg,
    }),
  ];
}

export function againstTruth(
  { errors, asrs, confusion }: DatasetStatistics,
  sheet: Sheet,
  figure: Figure,
): Content {
  const errorRow = (name: string, { count, biasDeg, rmseDeg, absoluteDeg }: ErrorStatistics): string[] => [
    name,
    percent(count / asrs),
    ...[biasDeg, rmseDeg, absoluteDeg.at(49), absoluteDeg.at(89)].map((angleDeg) => formatNumber(angleDeg)),
  ];
  const directions = sum(confusion.flat());
  const typeRows = DIRECTION_TYPES.map((type) => [
    `${type} ${TYPE_NAMES[type]}`,
    ...[sum(confusion[type - 1]), ...confusion[type - 1]].map((count) => percent(count / directions)),
  ]);
  const chart = cdfChart('', 'Absolute error of the ASR (°)', [
    {
      label: 'Not flagged',
      shape: 'line',
      color: sheet.theme.estimate,
      percentiles: errors.unflagged.absoluteDeg,
    },
    {
      label: 'Flagged',
      shape: 'dashed',
      color: sheet.theme.warning,
      percentiles: errors.flagged.absoluteDeg,
    },
  ]);
  return [
    blocks.table(
      ['ASRs', 'Fraction', 'Bias (°)', 'RMSE (°)', 'Median error (°)', '90% within (°)'],
      [
        errorRow('All with an exact estimate and truth', errors.all),
        errorRow('Not flagged', errors.unflagged),
        errorRow('Flagged: limited by noise, or in outage', errors.flagged),
      ],
      [0],
    ),
    figure({
      name: 'errors',
      title: "The error of the paper's estimator",
      caption: `In ${percent(1 - errors.all.count / asrs)} of the ASRs the estimate or the truth is a lower bound or missing. They are left out.`,
      svg: drawChart({ ...chart, title: "The error of the paper's estimator", heading: undefined }, sheet)
        .svg,
    }),
    blocks.table(['True type', 'Fraction of directions', 'Estimated as 1', 'as 2', 'as 3'], typeRows, [0]),
  ];
}

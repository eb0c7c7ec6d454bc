import { formatDuration, formatPercentage, type Heading } from '@hornscan/core';
import type { Budget, Validation, Variation } from '@hornscan/validation';
import { formatNumber } from '../chart/format.js';
import { table } from '../page/blocks.js';
import type { Html } from '../page/html.js';

const TYPE_NAMES = ['1 (LOS)', '2 (outage)', '3 (NLOS)'];

export const unbrokenDuration = (timeS: number): string => formatDuration(timeS).replaceAll(' ', '\u00a0');

export function budgetTable({ rows }: Budget, within: string): Html {
  return table(
    ['With', 'Moves the ASRs by (°)', 'RMSE so far (°)', within],
    rows.map(({ label, shiftDeg, rmseDeg, withinShare }, index) => [
      index === 0 ? label : `+ ${label}`,
      formatNumber(shiftDeg),
      formatNumber(rmseDeg),
      formatPercentage(withinShare),
    ]),
    [0],
  );
}

export function variationTable({ setting, rows }: Variation, within: string): Html {
  return table(
    [
      setting,
      'RMSE (°)',
      'Ideal RMSE (°)',
      'Bias (°)',
      within,
      'Outage',
      'Ends in noise',
      'Lower bounds',
      'Lab time',
    ],
    rows.map(({ label, summary, labTimeS }) => [
      label,
      ...[summary.rmseDeg, summary.idealRmseDeg, summary.biasDeg].map((value) => formatNumber(value)),
      ...[summary.withinShare, summary.outageShare, summary.noiseLimitedShare, summary.censoredShare].map(
        formatPercentage,
      ),
      unbrokenDuration(labTimeS),
    ]),
    [0],
  );
}

export function confusionTable({ type }: Validation): Html {
  const cell = (count: number, row: readonly number[]): string =>
    count === 0
      ? '0'
      : `${count.toLocaleString('en-US')} (${formatPercentage(count / (row[0] + row[1] + row[2]))})`;
  return table(
    ['True type', ...TYPE_NAMES.map((name) => `Estimated ${name}`)],
    type.confusion.map((row, index) => [TYPE_NAMES[index], ...row.map((count) => cell(count, row))]),
    [0],
  );
}

export function asrTable(validation: Validation, heading: Heading): Html {
  const runs = validation[heading];
  const bounded = (value: number | null, censored: boolean): string =>
    (censored ? '≥\u00a0' : '') + formatNumber(value);
  return table(
    [
      'Azimuth (°)',
      'Truth (°)',
      'Ideal (°)',
      'Mean (°)',
      '5% (°)',
      '95% (°)',
      'Bias (°)',
      'RMSE (°)',
      'Lower bounds',
      'Outage',
      'Ends in noise',
    ],
    validation.azimuthDeg.map((azimuthDeg, index) => [
      formatNumber(azimuthDeg, 3),
      bounded(runs.truthDeg[index], runs.truthCensored[index]),
      bounded(runs.idealDeg[index], runs.idealCensored[index]),
      ...[runs.meanDeg, runs.p05Deg, runs.p95Deg, runs.biasDeg, runs.rmseDeg].map((values) =>
        formatNumber(values[index]),
      ),
      ...[runs.censored, runs.outage, runs.noiseLimited].map((counts) => counts[index]),
    ]),
  );
}

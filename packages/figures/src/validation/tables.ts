import { capitalized, formatDuration, formatPercentage, type Heading } from '@hornscan/core';
import type { Validation } from '@hornscan/validation';
import { formatNumber } from '../chart/format.js';
import { table } from '../page/blocks.js';
import type { Html } from '../page/html.js';
import type { ScoreTable } from './score-tables.js';

const TYPE_NAMES = ['1 (LOS)', '2 (outage)', '3 (NLOS)'];

export const unbrokenDuration = (timeS: number): string => formatDuration(timeS).replaceAll(' ', '\u00a0');

export function asHtml({ head, rows }: ScoreTable): Html {
  const unbroken = rows.map((row) =>
    row.map((cell, column) => (column > 0 ? cell.replaceAll(' ', '\u00a0') : cell)),
  );
  return table(head.map(capitalized), unbroken, [0]);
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

import type { Series } from '@hornscan/analysis';
import { HEADINGS, numberColumn, type Columns } from '@hornscan/core';
import type { Scores, Summary, Variation } from './result.js';

type Values = readonly (number | boolean | null)[];

const snakeCase = (name: string): string => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

function prefixed(prefix: string, statistics: object, unit = ''): [string, Float64Array][] {
  const isCount = (key: string): boolean => /censored|missing/i.test(key);
  return Object.entries(statistics).map(([key, values]: [string, Values]) => [
    `${prefix}_${snakeCase(key)}${isCount(key) ? '' : unit}`,
    numberColumn(values),
  ]);
}

/** One row for each direction. */
export function validationColumns(scores: Scores): Columns {
  const { truth, ideal, correctShare } = scores.type;
  return Object.fromEntries([
    ['azimuth_deg', numberColumn(scores.azimuthDeg)],
    ...HEADINGS.flatMap((heading) => prefixed(heading, scores[heading])),
    ...prefixed('delay_spread', scores.rmsDelaySpreadNs, '_ns'),
    ...prefixed('k_factor', scores.kFactorDb, '_db'),
    ...prefixed('type', { truth, ideal, correctShare }),
  ]);
}

/** One row for each value of each varied setting. */
export function variationColumns(variations: readonly Variation[]): Columns {
  const rows = variations.flatMap(({ setting, rows: own }) => own.map((row) => ({ setting, ...row })));
  const values = rows.map(({ value }) => value);
  const summaries = (key: keyof Summary): Series => rows.map(({ summary }) => summary[key]);
  const keys = Object.keys(rows[0].summary) as (keyof Summary)[];
  return {
    setting: rows.map(({ setting }) => setting),
    value: values.every((value) => typeof value === 'number') ? numberColumn(values) : values.map(String),
    lab_time_s: numberColumn(rows.map(({ labTimeS }) => labTimeS)),
    ...Object.fromEntries(keys.map((key) => [snakeCase(key), numberColumn(summaries(key))])),
  };
}

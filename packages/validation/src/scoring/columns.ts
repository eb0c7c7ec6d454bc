import { estimatorsIn, HEADING_KEYS, HEADINGS, numberColumn, type Columns } from '@hornscan/core';
import type { EstimatorScores, ObservableScores, Scores, Variation } from './result.js';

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
    ...(scores.observable ? observableColumns(scores.observable) : []),
  ]);
}

function observableColumns(observable: ObservableScores): [string, Float64Array][] {
  return HEADINGS.flatMap((heading) => {
    const way = HEADING_KEYS[heading];
    const [observableDeg, observableOpen] = [
      observable.truth[`asr${way}Deg`],
      observable.truth[`open${way}`],
    ];
    return [
      ...prefixed(heading, { observableDeg, observableOpen }),
      ...estimatorsIn<EstimatorScores>(observable).flatMap(([name, scores]) =>
        prefixed(`${name}_${heading}`, scores[heading]),
      ),
    ];
  });
}

/** One row for each value of each varied setting. */
export function variationColumns(variations: readonly Variation[]): Columns {
  const rows = variations.flatMap(({ setting, rows: own }) => own.map((row) => ({ setting, ...row })));
  const values = rows.map(({ value }) => value);
  const figures = rows.map(({ summary, observable }) => [
    ...named('', summary),
    ...Object.entries<object>(observable ?? {}).flatMap(([name, each]) => named(`${name}_`, each)),
  ]);
  return {
    setting: rows.map(({ setting }) => setting),
    value: values.every((value) => typeof value === 'number') ? numberColumn(values) : values.map(String),
    lab_time_s: numberColumn(rows.map(({ labTimeS }) => labTimeS)),
    ...Object.fromEntries(
      figures[0].map(([name], at) => [name, numberColumn(figures.map((row) => row[at][1]))]),
    ),
  };
}

function named(prefix: string, figures: object): [string, number | null][] {
  return Object.entries(figures).map(([key, value]: [string, number | null]) => [
    prefix + snakeCase(key),
    value,
  ]);
}

/** A validation's tables as text, for the terminal and the report alike. The first column names the row. */
import {
  ESTIMATOR_NAMES,
  estimatorsIn,
  formatDegrees as deg,
  formatDuration,
  formatPercentage,
  type Heading,
} from '@hornscan/core';
import type { Budget, EstimatorScores, EstimatorSummary, Validation, Variation } from '@hornscan/validation';
import type { Run } from '../shown/runs.js';
import { formatTrue } from '../wording/asr.js';
import { againstWholeTruth, ESTIMATOR_LABELS, medianRunOf, observableRunOf } from './estimators.js';

export interface ScoreTable {
  readonly head: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

type Column<Row> = readonly [head: string, cell: (row: Row) => string];

function tableOf<Row>(rows: readonly Row[], columns: readonly (Column<Row> | false)[]): ScoreTable {
  const shown = columns.filter((column) => column !== false);
  return { head: shown.map(([head]) => head), rows: rows.map((row) => shown.map(([, cell]) => cell(row))) };
}

const percent = (fraction?: number | null): string =>
  typeof fraction === 'number' ? formatPercentage(fraction) : '–';
const within = ({ summary }: Validation): string => `within ${deg(summary.toleranceDeg)}`;
const runOf = (asrDeg: number | null, open: boolean): Run | undefined =>
  asrDeg === null ? undefined : { asrDeg, open };

/** Each estimator against the observable truth; undefined if the truth has no such part. */
export function estimatorTable(validation: Validation): ScoreTable | undefined {
  const estimators = estimatorsIn<EstimatorScores>(validation.observable).map(([name, scores]) => ({
    name,
    trials: scores.trials,
    ...scores.summary,
  }));
  if (estimators.length === 0) return undefined;
  const hasIntervals = estimators.some(({ coverageFraction }) => coverageFraction !== null);
  return tableOf(estimators, [
    ['against the observable truth', ({ name }) => ESTIMATOR_NAMES[name]],
    ['trials', ({ trials }) => String(trials)],
    [within(validation), ({ withinFraction }) => percent(withinFraction)],
    ['RMSE', ({ rmseDeg }) => deg(rmseDeg)],
    ['bias', ({ biasDeg }) => deg(biasDeg)],
    ['missing', ({ missingFraction }) => percent(missingFraction)],
    hasIntervals && ['coverage', ({ coverageFraction }) => percent(coverageFraction)],
    hasIntervals && [
      'median width',
      (row) => (row.coverageFraction !== null && row.medianWidthDeg === null ? '∞' : deg(row.medianWidthDeg)),
    ],
  ]);
}

/** The truths and the estimates from some directions. An estimate from a direction in outage is that of the noise. */
export function directionTable(
  validation: Validation,
  heading: Heading,
  indices: readonly number[],
): ScoreTable {
  const { azimuthDeg, observable, trials } = validation;
  const runs = validation[heading];
  const heard = (head: string, cell: (index: number) => string): Column<number> => [
    head,
    (index) => (observable && !observableRunOf(validation, heading, index) ? '' : cell(index)),
  ];
  const whole = againstWholeTruth(validation);
  const medians = estimatorsIn<EstimatorScores>(observable).flatMap(([name, { summary }]) => [
    heard(ESTIMATOR_LABELS[name], (index) => formatTrue(medianRunOf(validation, name, heading, index))),
    summary.coverageFraction !== null &&
      heard('90% interval', (index) => {
        const { lowDeg = null, highDeg = null } = medianRunOf(validation, name, heading, index) ?? {};
        if (lowDeg === null) return '–';
        return highDeg === null ? `${deg(lowDeg)} or more` : `${deg(lowDeg)} to ${deg(highDeg)}`;
      }),
  ]);
  return tableOf(indices, [
    [`${heading} from`, (index) => deg(azimuthDeg[index])],
    ['truth', (index) => formatTrue(runOf(runs.truthDeg[index], runs.truthCensored[index]))],
    observable !== undefined && [
      'observable',
      (index) => {
        const run = observableRunOf(validation, heading, index);
        return run ? formatTrue(run) : 'outage';
      },
    ],
    ...medians,
    !observable && [ESTIMATOR_LABELS[whole], (index) => deg(runs.meanDeg[index])],
    trials > 1 &&
      heard(`${ESTIMATOR_LABELS[whole]}, 5 to 95%`, (index) =>
        runs.p05Deg[index] === null ? '–' : `${deg(runs.p05Deg[index])} to ${deg(runs.p95Deg[index])}`,
      ),
    runs.idealDeg.some((asrDeg) => asrDeg !== null) &&
      heard('ideal', (index) => formatTrue(runOf(runs.idealDeg[index], runs.idealCensored[index]))),
  ]);
}

export function budgetTable(validation: Validation, { rows }: Budget): ScoreTable {
  return tableOf(rows, [
    [
      `error budget of ${ESTIMATOR_NAMES[validation.estimator]}`,
      (row) => `${row === rows[0] ? ' ' : '+'} ${row.label}`,
    ],
    ['moves ASRs by', ({ shiftDeg }) => deg(shiftDeg)],
    ['RMSE so far', ({ rmseDeg }) => deg(rmseDeg)],
    [within(validation), ({ withinShare }) => percent(withinShare)],
  ]);
}

/** A varied setting against the observable truth, and against the whole one. Each table has a title. */
export function variationTables(
  validation: Validation,
  { setting, rows }: Variation,
): [string, ScoreTable][] {
  type Row = Variation['rows'][number];
  const value: Column<Row> = [setting, ({ label }) => label];
  const time: Column<Row> = ['lab time', ({ labTimeS }) => formatDuration(labTimeS)];
  const check: Column<Row> | false = rows.some((row) => row.check) && [
    'check',
    (row) => (row.check?.passed ? 'passed' : 'failed'),
  ];
  const isRefined = validation.estimator === 'refined';
  const observed = tableOf(rows, [
    value,
    ['outage', ({ observable }) => percent(observable?.visibility.outageFraction)],
    ...estimatorsIn<EstimatorSummary>(rows[0].observable).flatMap(([name]): Column<Row>[] => [
      [
        `${ESTIMATOR_LABELS[name]}: ${within(validation)}`,
        ({ observable }) => percent(observable?.[name]?.withinFraction),
      ],
      ['RMSE', ({ observable }) => deg(observable?.[name]?.rmseDeg ?? null)],
      ['usable', ({ observable }) => percent(observable?.[name]?.usableFraction)],
    ]),
    isRefined && check,
  ]);
  const whole = tableOf(rows, [
    value,
    ['RMSE', ({ summary }) => deg(summary.rmseDeg)],
    ['ideal RMSE', ({ summary }) => deg(summary.idealRmseDeg)],
    ['bias', ({ summary }) => deg(summary.biasDeg)],
    [within(validation), ({ summary }) => percent(summary.withinShare)],
    ['meet outage', ({ summary }) => percent(summary.outageShare)],
    ['end in noise', ({ summary }) => percent(summary.noiseLimitedShare)],
    time,
    !isRefined && check,
  ]);
  return [
    [
      'Against the observable truth, which more noise makes easier. Compare by "usable", which is of all true runs:',
      observed,
    ],
    [`Against the whole truth, ${ESTIMATOR_NAMES[againstWholeTruth(validation)]}:`, whole],
  ];
}

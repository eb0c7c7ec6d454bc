import {
  capitalized,
  countOf,
  ESTIMATOR_NAMES,
  estimatorsIn,
  formatDegrees,
  formatDuration,
  formatPercentage,
  HEADINGS,
} from '@hornscan/core';
import type { EstimatorScores, Validation } from '@hornscan/validation';
import type { ChartSpec } from '../chart/chart.js';
import { formatNumber } from '../chart/format.js';
import { drawPanels } from '../chart/panels.js';
import { finiteValues } from '../chart/series.js';
import { reportSheet, type Theme } from '../chart/theme.js';
import {
  bulletList,
  codeBlock,
  figureCounter,
  foldedBlock,
  paragraph,
  section,
  tiles,
  warningBox,
  type Tile,
} from '../page/blocks.js';
import type { Content } from '../page/html.js';
import { renderPage } from '../page/page.js';
import { budgetChart, variationCharts } from './by-cause.js';
import { asrLevelChart, errorChart, flagChart, parameterLevelChart } from './by-direction.js';
import { againstWholeTruth } from './estimators.js';
import { observedAsrChart, observedVariationCharts } from './observed-charts.js';
import { budgetTable, directionTable, estimatorTable, variationTables } from './score-tables.js';
import { asHtml, asrTable, confusionTable } from './tables.js';

export interface ValidationReportInput {
  readonly title: string;
  readonly validation: Validation;
  readonly scenarioText?: string;
}

interface Canvas {
  readonly theme: Theme;
  readonly figure: (
    name: string,
    title: string,
    caption: string,
    rows: readonly (readonly ChartSpec[])[],
  ) => Content;
}

/** The report on a validation, as a self-contained HTML file. `document` is as for `renderReport`. */
export function renderValidation(
  { title, validation, scenarioText }: ValidationReportInput,
  document: Document,
): string {
  const sheet = reportSheet(document);
  const count = figureCounter();
  const canvas: Canvas = {
    theme: sheet.theme,
    figure: (name, heading, caption, rows) =>
      count({ name, title: heading, caption, svg: drawPanels(heading, rows, sheet) }),
  };
  const body = [
    tiles(headlineTiles(validation)),
    warningBox(validation.warnings),
    section('Findings', bulletList(validation.findings)),
    observedSection(validation, canvas),
    asrSection(validation, canvas),
    budgetSection(validation, canvas),
    variationSections(validation, canvas),
    parameterSection(validation, canvas),
    section(
      'The numbers',
      HEADINGS.map((heading) => [
        foldedBlock(
          `The ${heading} ASR by direction, as the median of the trials`,
          asHtml(directionTable(validation, heading, [...validation.azimuthDeg.keys()])),
        ),
        foldedBlock(
          `The ${heading} ASR of ${ESTIMATOR_NAMES[againstWholeTruth(validation)]}, against the whole truth`,
          asrTable(validation, heading),
        ),
      ]),
      scenarioText !== undefined && foldedBlock('The scenario', codeBlock(scenarioText)),
    ),
  ];
  return renderPage({ title: `Validation: ${title}`, subtitle: subtitleOf(validation), body });
}

function subtitleOf({ trials, azimuthDeg, settings, seed, labTimeS }: Validation): string {
  return [
    `${countOf(trials, 'trial')} of ${countOf(azimuthDeg.length, 'direction')}`,
    `window ${settings.window}, ASL ${settings.asl}, normalisation ${settings.normalize}`,
    seed !== undefined && `seed ${seed}`,
    labTimeS !== undefined && `${formatDuration(labTimeS)} in the lab`,
  ]
    .filter(Boolean)
    .join(' · ');
}

function headlineTiles(validation: Validation): Tile[] {
  const { summary, observable, budget, check, estimator } = validation;
  const largest = budget?.rows.find(({ cause }) => cause === budget.largest);
  const within = `within ${formatDegrees(summary.toleranceDeg)}`;
  return [
    check && {
      label: 'Check',
      value: check.passed ? 'Passed' : 'Failed',
      note: `RMSE of ${ESTIMATOR_NAMES[estimator]} up to ${formatNumber(check.maxErrorDeg, 4)}°`,
    },
    ...estimatorsIn<EstimatorScores>(observable).map(([name, { summary: own }]) => ({
      label: capitalized(ESTIMATOR_NAMES[name]),
      value: own.withinFraction === null ? '–' : formatPercentage(own.withinFraction),
      note: `${within} of the observable truth; RMSE ${formatDegrees(own.rmseDeg)}`,
    })),
    observable
      ? {
          label: 'Out of sight',
          value: formatPercentage(1 - observable.visibility.seenFraction),
          note: 'of the true runs end where no estimator could see',
        }
      : {
          label: capitalized(ESTIMATOR_NAMES[againstWholeTruth(validation)]),
          value: formatPercentage(summary.withinShare),
          note: `${within} of the truth; RMSE ${formatDegrees(summary.rmseDeg)}`,
        },
    largest && {
      label: 'Largest cause',
      value: largest.label,
      note: `for ${ESTIMATOR_NAMES[estimator]}`,
    },
  ].filter((tile) => tile !== undefined);
}

function observedSection(validation: Validation, { theme, figure }: Canvas): Content {
  const estimators = estimatorTable(validation);
  if (!estimators || validation.observable?.visibility.outageFraction === 1) return false;
  return section(
    'What the scan can see, and what each estimator finds of it',
    paragraph(
      'The angular stationarity region (ASR) is how far the horn can turn before the delay profile changes. The observable truth is what a perfect estimator could get from this scan: it stops at outage, and misses any dip between two steps. What an estimator misses of it is its own error, under this scan’s noise and fading. “Coverage” is how often a 90% interval holds the observable truth, in the runs that it closes.',
    ),
    asHtml(estimators),
    figure(
      'observable',
      'The ASR from each heard direction',
      `A direction in outage has none.${validation.trials > 1 ? ' The estimates, and the ends of the intervals, are medians of the trials.' : ''}`,
      HEADINGS.map((heading) => [observedAsrChart(validation, heading, theme)]),
    ),
  );
}

function asrSection(validation: Validation, { theme, figure }: Canvas): Content {
  const { summary, forward, backward } = validation;
  const given = HEADINGS.filter((heading) =>
    validation[heading].missing.some((count) => count < validation.trials),
  );
  const headings = given.length > 0 ? given : HEADINGS;
  const hasIdeal = finiteValues(forward.idealDeg, backward.idealDeg).length > 0;
  return section(
    `${capitalized(ESTIMATOR_NAMES[againstWholeTruth(validation)])} against the whole truth`,
    paragraph([
      'The whole truth comes from the paths themselves, with no noise, window or step. Every direction is scored here, also those in outage, where an estimate is that of the noise.',
      hasIdeal &&
        ' “Ideal” is the estimator on perfect sweeps. Each trial is one scan with the virtual instruments.',
    ]),
    figure(
      'asr',
      'The ASR from each direction',
      'Estimates that are only lower bounds are left out of the mean and the band.',
      headings.map((heading) => [asrLevelChart(validation, heading, theme)]),
    ),
    summary.rmseDeg !== null &&
      figure(
        'asr-error',
        'Its error',
        'A negative bias is an ASR that ends too soon. There is no value where the truth is a lower bound.',
        headings.map((heading) => [errorChart(validation, heading, theme)]),
      ),
    summary.outageShare + summary.noiseLimitedShare + summary.censoredShare > 0 &&
      figure(
        'flags',
        'What that estimator itself distrusts',
        'Forward and backward together. These flags need no truth, so measured data has them too.',
        [[flagChart(validation, theme)]],
      ),
  );
}

function budgetSection(validation: Validation, { theme, figure }: Canvas): Content {
  const { budget } = validation;
  if (!budget) return false;
  const caption = `The causes are switched on from the top down, and each bar is the change that one more makes, over ${countOf(budget.trials, 'trial')} with the same draws. They do not add up to the RMSE, and one can undo another.`;
  return section(
    `Error budget of ${ESTIMATOR_NAMES[validation.estimator]}`,
    figure(
      'budget',
      `From the ${validation.estimator === 'refined' ? 'observable' : 'whole'} truth to the estimate`,
      caption,
      [[budgetChart(budget, theme)]],
    ),
    asHtml(budgetTable(validation, budget)),
  );
}

function variationSections(validation: Validation, { theme, figure }: Canvas): Content {
  const caption = `All else stays as it is, and each value is held against its own truth. Above are the runs that start in a heard direction, against the observable truth, and the usable ones among all true runs. Below is ${ESTIMATOR_NAMES[againstWholeTruth(validation)]} against the whole truth.`;
  return (validation.variations ?? []).map((variation, index) =>
    section(
      `Varying ${variation.setting}`,
      figure(`vary-${index + 1}`, `Error against ${variation.setting}`, caption, [
        observedVariationCharts(variation, theme),
        variationCharts(variation, theme),
      ]),
      variationTables(validation, variation).map(([title, table]) => [paragraph(title), asHtml(table)]),
    ),
  );
}

const PARAMETERS = [
  [
    'rmsDelaySpreadNs',
    'delay-spread',
    'RMS delay spread',
    'The estimate counts only what stands clear of the noise.',
  ],
  [
    'kFactorDb',
    'k-factor',
    'K-factor',
    'There is no mean where every trial gave only a lower bound. Paths that the sweep cannot resolve count apart in the truth, and together in the estimate.',
  ],
] as const;

function parameterSection(validation: Validation, { theme, figure }: Canvas): Content {
  const figures = PARAMETERS.filter(
    ([key]) => finiteValues(validation[key].mean, validation[key].ideal).length > 0,
  ).map(([key, name, title, caption]) =>
    figure(name, title, caption, [[parameterLevelChart(validation, key, theme)]]),
  );
  const types = validation.summary.typeCorrectShare !== null && [
    paragraph('The types of all directions in all trials, as counts and as fractions of each true type:'),
    confusionTable(validation),
  ];
  return (
    (figures.length > 0 || types !== false) && section('Delay spread, K-factor and types', figures, types)
  );
}

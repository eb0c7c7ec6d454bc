import {
  countOf,
  ESTIMATOR_NAMES,
  formatDegrees,
  formatDuration,
  formatFrequency,
  formatPercentage,
} from '@hornscan/core';
import type { KeyIn, Plan } from '@hornscan/validation';
import { drawChart } from '../chart/chart.js';
import { formatNumber } from '../chart/format.js';
import { reportSheet } from '../chart/theme.js';
import {
  bulletList,
  codeBlock,
  figureCounter,
  foldedBlock,
  section,
  table,
  tiles,
  warningBox,
  type Tile,
} from '../page/blocks.js';
import type { Html } from '../page/html.js';
import { renderPage } from '../page/page.js';
import { errorAgainstTime, lossChart, usableAgainstTime } from './plan-charts.js';
import { unbrokenDuration } from './tables.js';

export interface PlanReportInput {
  readonly title: string;
  readonly plan: Plan;
  /** The planned scenario. */
  readonly scenarioText?: string;
}

const CHECK_NAMES = { delayRange: 'Delay range', farField: 'Far field', step: 'Step against beamwidth' };

/** The report on a plan, as a self-contained HTML file. `document` is as for `renderReport`. */
export function renderPlan({ title, plan, scenarioText }: PlanReportInput, document: Document): string {
  const sheet = reportSheet(document);
  const figure = figureCounter();
  const { checks, candidates, share, toleranceDeg, estimator, keyIn, obstacle } = plan;
  const checkRows = checks.map(({ name, passed, message }) => [
    CHECK_NAMES[name],
    passed ? 'OK' : 'Warning',
    message,
  ]);
  const body = [
    tiles(headlineTiles(plan)),
    warningBox(plan.warnings),
    section('Findings', bulletList(plan.findings)),
    keyIn !== null && section('What to key in', keyInTable(keyIn)),
    obstacle !== null &&
      section(
        'What stands in the way',
        figure({
          name: 'losses',
          title: 'What each cause costs',
          caption: `Each error of the instruments is ${obstacle.masked ? 'switched on' : 'put right'} alone, on the same ${countOf(obstacle.trials, 'fresh seed')}. Fading and the step are what the best instruments would leave. The bars need not add up.`,
          svg: drawChart(lossChart(obstacle, sheet.theme), sheet).svg,
        }),
      ),
    section(
      'Time against error',
      figure({
        name: 'error-against-time',
        title: 'The error of each set-up',
        caption: `${formatPercentage(share)} of a set-up's ASRs lie this near the truth, or nearer. A set-up that gives fewer ASRs than that is not drawn. Marks of one kind differ in IF bandwidth${estimator === 'paper' ? ', window' : ''} and averaging, and each rests on a few trials. The ringed one is from fresh seeds.`,
        svg: drawChart(errorAgainstTime(plan, sheet.theme), sheet).svg,
      }),
      figure({
        name: 'share-against-time',
        title: 'The fraction that can be used',
        caption:
          'The plan goes by this fraction. An ASR that noise or outage puts in doubt is a miss even when it happens to be right, since nobody in the lab could tell.',
        svg: drawChart(usableAgainstTime(plan, sheet.theme), sheet).svg,
      }),
    ),
    section('Checks', table(['Check', 'Result', 'Why'], checkRows, [0, 1, 2])),
    section(
      'The numbers',
      foldedBlock(`The ${countOf(candidates.length, 'set-up')} simulated`, candidateTable(plan)),
      scenarioText !== undefined && foldedBlock('The planned scenario', codeBlock(scenarioText)),
    ),
  ];
  const goal =
    plan.aim === 'best'
      ? `in up to ${formatDuration(plan.maxLabTimeS)}, as many as possible`
      : formatPercentage(share);
  const orEdge = (plan.choice ?? plan.closest)?.edgeFraction ? " or of the sector's edge" : '';
  const subtitle = `Goal for ${ESTIMATOR_NAMES[estimator]}: ${goal} of the ASRs within ${formatDegrees(toleranceDeg)} of the truth${orEdge}, and not lost to noise`;
  return renderPage({ title: `Plan: ${title}`, subtitle, body });
}

function headlineTiles({ choice, closest, given, estimator }: Plan): Tile[] {
  const outcome = choice ?? closest;
  if (!outcome) return [];
  const { labTimeS, stepDeg, window, ifBandwidthHz, averages, usableShare, trials, points } = outcome;
  return [
    choice
      ? {
          label: 'Lab time',
          value: formatDuration(labTimeS),
          note: `as given: ${formatDuration(given.labTimeS)}`,
        }
      : { label: 'Goal', value: 'Not reached', note: `the closest takes ${formatDuration(labTimeS)}` },
    {
      label: 'Step',
      value: formatDegrees(stepDeg),
      note: estimator === 'paper' ? `window of ${window}` : undefined,
    },
    {
      label: 'IF bandwidth',
      value: formatFrequency(ifBandwidthHz),
      note: `${points} points, ${averages === 1 ? 'no averaging' : `${averages} averages`}`,
    },
    {
      label: 'Usable ASRs',
      value: formatPercentage(usableShare),
      note: `on ${countOf(trials, 'fresh seed')}`,
    },
  ];
}

function keyInTable({ vna, positioner }: KeyIn): Html {
  const rows = [
    ...vna.map((setting) => ['VNA', ...setting]),
    ...positioner.map((setting) => ['Positioner', ...setting]),
  ];
  return table(['Instrument', 'Setting', 'Value'], rows, [0, 1, 2]);
}

function candidateTable({ candidates, share, estimator }: Plan): Html {
  const ofPaper = <Cell>(cell: Cell): Cell[] => (estimator === 'paper' ? [cell] : []);
  return table(
    [
      'Lab time',
      'Step (°)',
      'IF bandwidth',
      'Averages',
      ...ofPaper('Window'),
      'Trials',
      `Error of ${formatPercentage(share)} (°)`,
      'Outage',
      ...ofPaper('Ends in noise'),
      'Usable',
    ],
    candidates.map((each) => [
      unbrokenDuration(each.labTimeS),
      formatNumber(each.stepDeg, 3),
      formatFrequency(each.ifBandwidthHz),
      each.averages,
      ...ofPaper(each.window),
      each.trials,
      formatNumber(each.errorDeg),
      ...[each.outageShare, ...ofPaper(each.noiseLimitedShare), each.usableShare].map(formatPercentage),
    ]),
  );
}

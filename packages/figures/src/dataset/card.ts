import { countOf, formatBytes, sum } from '@hornscan/core';
import type {
  DatasetStatistics,
  ErrorStatistics,
  LinkStatistics,
  Percentiles,
  SampleFailure,
} from '@hornscan/dataset';
import { drawChart } from '../chart/chart.js';
import { formatAngle, formatNumber } from '../chart/format.js';
import { drawPanels } from '../chart/panels.js';
import { reportSheet, type Sheet } from '../chart/theme.js';
import * as blocks from '../page/blocks.js';
import type { Content } from '../page/html.js';
import { renderPage } from '../page/page.js';
import { DIRECTION_TYPES, TYPE_NAMES } from '../scan/results.js';
import { cdfChart, pathLossChart, roomSizeChart, type Curve, type ExampleRoom } from './charts.js';
import { publishedComparison } from './published.js';

export interface DatasetCard {
  readonly name: string;
  readonly seed: number;
  readonly productVersion: string;
  readonly precision: string;
  readonly omit: readonly string[];
  readonly bytes: number;
  readonly recipeText: string;
  readonly statistics: DatasetStatistics;
  readonly failures: readonly SampleFailure[];
  readonly rooms: readonly ExampleRoom[];
}

type Figure = ReturnType<typeof blocks.figureCounter>;

const ROOMS_PER_ROW = 3;
const LISTED_FAILURES = 10;

const percent = (part: number, whole: number): string => `${formatNumber((100 * part) / whole)}%`;

/** One self-contained page that describes a dataset. */
export function renderDatasetCard(card: DatasetCard, document: Document): string {
  const { statistics } = card;
  const sheet = reportSheet(document);
  const figure = blocks.figureCounter();
  const contents = statistics.samples > 0 && [
    blocks.section('Rooms', rooms(card, sheet, figure)),
    blocks.section('Channels', channels(statistics, sheet, figure)),
    blocks.section('Beside published figures', publishedComparison(statistics)),
    blocks.section('The estimator against the truth', estimator(statistics, sheet, figure)),
  ];
  return renderPage({
    title: `Dataset: ${card.name}`,
    subtitle:
      'Simulated directional channel sounding. Every label is computed from traced paths; nothing was measured.',
    body: [overview(card), contents, blocks.section('How it was made', provenance(card))],
  });
}

function overview({ statistics, failures, bytes }: DatasetCard): Content {
  const { samples, splits, nlos, errors, warnings } = statistics;
  const roomCount = sum(Object.values(splits).map((split) => split.rooms));
  return [
    blocks.tiles([
      { label: 'Samples', value: samples.toLocaleString('en-US'), note: formatBytes(bytes) },
      { label: 'Rooms', value: roomCount.toLocaleString('en-US'), note: 'each in one split' },
      { label: 'Without LOS', value: percent(nlos.count, samples), note: 'of the links' },
      {
        label: 'Median ASR error',
        value: formatAngle(errors.all.absoluteDeg.at(49)),
        note: 'estimate against truth',
      },
    ]),
    blocks.warningBox([
      ...(failures.length > 0 ? [`${countOf(failures.length, 'sample')} failed. The index lists each.`] : []),
      ...failures.slice(0, LISTED_FAILURES).map(({ index, reason }) => `Sample ${index}: ${reason}`),
      ...warnings.map(({ example, samples: count }) => `In ${countOf(count, 'sample')}, as here: ${example}`),
    ]),
    blocks.table(
      ['Split', 'Samples', 'Rooms'],
      Object.entries(splits).map(([name, split]) => [name, String(split.samples), String(split.rooms)]),
      [0],
    ),
  ];
}

function rooms(card: DatasetCard, sheet: Sheet, figure: Figure): Content {
  const charts = card.rooms.map((room) => roomSizeChart(room, sheet.theme));
  const rows = Array.from({ length: Math.ceil(charts.length / ROOMS_PER_ROW) }, (_, row) =>
    charts.slice(row * ROOMS_PER_ROW, (row + 1) * ROOMS_PER_ROW),
  );
  return figure({
    name: 'rooms',
    title: 'The first rooms',
    caption:
      'Seen from above, each with its first link. Doors are orange, windows blue, furniture grey, and people round. ' +
      'The line between the antennas is dashed where it is blocked.',
    svg: drawPanels('The first rooms', rows, { ...sheet, fontSize: 10 }),
  });
}

function channels(statistics: DatasetStatistics, sheet: Sheet, figure: Figure): Content {
  const { theme } = sheet;
  const { los, nlos } = statistics;
  const byLink = (read: (links: LinkStatistics) => Percentiles): Curve[] => [
    { label: 'LOS', shape: 'line', color: theme.series[0], percentiles: read(los) },
    { label: 'NLOS', shape: 'dashed', color: theme.series[1], percentiles: read(nlos) },
  ];
  const panels = [
    [
      cdfChart(
        '(a) Links',
        'Path loss (dB)',
        byLink(({ pathLossDb }) => pathLossDb),
        false,
      ),
      cdfChart(
        '(b) Links',
        'RMS delay spread (ns)',
        byLink(({ delaySpreadNs }) => delaySpreadNs),
      ),
    ],
    [
      cdfChart('(c) Directions', 'RMS delay spread (ns)', [
        {
          label: 'Truth',
          shape: 'line',
          color: theme.truth,
          percentiles: statistics.directionalDelaySpreadNs,
        },
      ]),
      cdfChart('(d) Directions', 'ASR (°)', [
        { label: 'Truth', shape: 'line', color: theme.truth, percentiles: statistics.trueAsrDeg },
        {
          label: 'Estimate',
          shape: 'dashed',
          color: theme.estimate,
          percentiles: statistics.estimatedAsrDeg,
        },
      ]),
    ],
  ];
  return [
    figure({
      name: 'path-loss',
      title: 'Path loss',
      caption:
        'The sum of the path powers between isotropic antennas, with the close-in model fitted to all links. ' +
        `The links scatter about it by ${formatNumber(los.shadowingDb)} dB rms with LOS, and ${formatNumber(nlos.shadowingDb)} dB without. ` +
        'A link that only a person shadows counts as LOS.',
      svg: drawChart(pathLossChart(statistics, theme), sheet).svg,
    }),
    figure({
      name: 'distributions',
      title: 'Distributions',
      caption:
        'From the 1st to the 99th percentile. Links are between isotropic antennas; directions are through the ' +
        "scenario's antennas. ASRs count forward and backward, without those that are lower bounds.",
      svg: drawPanels('Distributions', panels, sheet),
    }),
  ];
}

function estimator({ errors, asrs, confusion }: DatasetStatistics, sheet: Sheet, figure: Figure): Content {
  const errorRow = (name: string, { count, biasDeg, rmseDeg, absoluteDeg }: ErrorStatistics): string[] => [
    name,
    percent(count, asrs),
    ...[biasDeg, rmseDeg, absoluteDeg.at(49), absoluteDeg.at(89)].map((angleDeg) => formatNumber(angleDeg)),
  ];
  const directions = sum(confusion.flat());
  const typeRows = DIRECTION_TYPES.map((type) => [
    `${type} ${TYPE_NAMES[type]}`,
    ...[sum(confusion[type - 1]), ...confusion[type - 1]].map((count) => percent(count, directions)),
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
      title: "The estimator's error",
      caption: `In ${percent(asrs - errors.all.count, asrs)} of the ASRs the estimate or the truth is a lower bound or missing. They are left out.`,
      svg: drawChart({ ...chart, title: "The estimator's error", heading: undefined }, sheet).svg,
    }),
    blocks.table(['True type', 'Fraction of directions', 'Estimated as 1', 'as 2', 'as 3'], typeRows, [0]),
  ];
}

function provenance({ seed, productVersion, precision, omit, recipeText }: DatasetCard): Content {
  return [
    blocks.factList([
      ['Made by', `hornscan ${productVersion}`],
      ['Seed', String(seed)],
      ['Precision of the sweeps', precision],
      ['Left out', omit.join(', ') || 'nothing'],
    ]),
    blocks.foldedBlock('The recipe', blocks.codeBlock(recipeText)),
  ];
}

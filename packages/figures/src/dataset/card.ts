import { countOf, formatBytes, sum } from '@hornscan/core';
import type { DatasetStatistics, LinkStatistics, Percentiles, SampleFailure } from '@hornscan/dataset';
import { drawChart } from '../chart/chart.js';
import { formatNumber } from '../chart/format.js';
import { drawPanels } from '../chart/panels.js';
import { reportSheet, type Sheet } from '../chart/theme.js';
import * as blocks from '../page/blocks.js';
import type { Content } from '../page/html.js';
import { renderPage } from '../page/page.js';
import { cdfChart, pathLossChart, roomSizeChart, type Curve, type ExampleRoom } from './charts.js';
import { againstObservableTruth, againstTruth, percent, type Figure } from './estimators.js';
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

const ROOMS_PER_ROW = 3;
const LISTED_FAILURES = 10;

const LABELS = [
  [
    'truth/observable_forward_deg',
    'The observable truth: the ASR as far as this scan can follow it, and NaN from a direction in outage. Train and score on this.',
  ],
  ['truth/asr_forward_deg', 'The truth, which runs on below the noise, where the sweeps say nothing of it.'],
  [
    'estimate/refined_asr_forward_deg',
    'The refined estimate. Its 90% interval runs from refined_low_forward_deg to refined_high_forward_deg.',
  ],
  ['estimate/asr_forward_deg', "The paper's estimate."],
];

/** One self-contained page that describes a dataset. */
export function renderDatasetCard(card: DatasetCard, document: Document): string {
  const { statistics } = card;
  const sheet = reportSheet(document);
  const figure = blocks.figureCounter();
  const contents = statistics.samples > 0 && [
    blocks.section(
      'Labels',
      blocks.table(['Name in a sample, also with "backward"', 'Holds'], LABELS, [0, 1]),
    ),
    blocks.section('Rooms', rooms(card, sheet, figure)),
    blocks.section('Channels', channels(statistics, sheet, figure)),
    blocks.section('Beside published figures', publishedComparison(statistics)),
    blocks.section(
      'Both estimators against the observable truth',
      againstObservableTruth(statistics, sheet, figure),
    ),
    blocks.section("The paper's estimator against the truth", againstTruth(statistics, sheet, figure)),
  ];
  return renderPage({
    title: `Dataset: ${card.name}`,
    subtitle:
      'Simulated directional channel sounding. Every label is computed from traced paths; nothing was measured.',
    body: [overview(card), contents, blocks.section('How it was made', provenance(card))],
  });
}

function overview({ statistics, failures, bytes }: DatasetCard): Content {
  const { samples, splits, nlos, observed, warnings } = statistics;
  const roomCount = sum(Object.values(splits).map((split) => split.rooms));
  return [
    blocks.tiles([
      { label: 'Samples', value: samples.toLocaleString('en-US'), note: formatBytes(bytes) },
      { label: 'Rooms', value: roomCount.toLocaleString('en-US'), note: 'each in one split' },
      { label: 'Without LOS', value: percent(nlos.count / samples), note: 'of the links' },
      {
        label: `Refined ASRs within ${observed.toleranceDeg}°`,
        value: percent(observed.refined.withinFraction),
        note: `of the observable truth; the paper's: ${percent(observed.paper.withinFraction)}`,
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
          label: "Paper's estimator",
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

import type { Analysis, DirectionType, Series } from '@hornscan/analysis';
import { countOf, formatFrequency, formatScanAngle, median, rounded } from '@hornscan/core';
import { formatTable } from '../terminal/table.js';

const TYPE_NAMES: Readonly<Record<DirectionType, string>> = { 1: '1 LOS', 2: '2 outage', 3: '3 NLOS' };
const MOST_SECTORS = 3;

/** What people see of an analysis. */
export function analysisSummary(title: string, analysis: Analysis): string[] {
  const paragraphs = [
    [`${title}: ${scanInWords(analysis)}`, settingsInWords(analysis)],
    asrLines(analysis),
    typeTable(analysis),
  ];
  return paragraphs
    .filter((lines) => lines.length > 0)
    .flatMap((lines, index) => (index > 0 ? ['', ...lines] : lines));
}

function scanInWords({ azimuthDeg, scan }: Analysis): string {
  const measured = countOf(azimuthDeg.length - scan.missingDeg.length, 'direction');
  const [first, last] = [azimuthDeg[0], azimuthDeg[azimuthDeg.length - 1]].map(formatScanAngle);
  const where =
    scan.stepDeg === null
      ? `at ${first}`
      : `from ${first} to ${last} in steps of ${formatScanAngle(scan.stepDeg)}`;
  const band = scan.bandHz
    ? `${countOf(scan.points, 'point')} from ${scan.bandHz.map(formatFrequency).join(' to ')}`
    : `${countOf(scan.points, 'delay')} in steps of ${rounded(scan.delayResolutionNs, 3)} ns`;
  return `${measured} ${where}, ${band}`;
}

function settingsInWords({ settings }: Analysis): string {
  const { window, asl, normalize, taper, thresholdDb, kFactor } = settings;
  const threshold = thresholdDb === 'none' ? '' : `, threshold ${thresholdDb} dB`;
  return `Window ${window}, ASL ${asl}, normalisation ${normalize}, taper ${taper}${threshold}, K-factor by ${kFactor}`;
}

function asrLines(analysis: Analysis): string[] {
  if (analysis.regions.length === 0) return [];
  const [forward, backward] = analysis.regions.slice(0, 2).map((region) => {
    const doubt = region.outage ? ' (meets outage)' : region.noiseLimited ? ' (limited by noise)' : '';
    return `${region.censored ? 'at least ' : ''}${formatScanAngle(region.widthDeg)} ${region.heading}${doubt}`;
  });
  return [
    `ASR at ${formatScanAngle(analysis.regions[0].startDeg)}: ${forward}, ${backward}`,
    ...verdictLines(analysis),
  ];
}

/** Counts each ASR once, under the gravest doubt about it. */
function verdictLines(analysis: Analysis): string[] {
  const asrsDeg = [...analysis.asrForwardDeg, ...analysis.asrBackwardDeg];
  const doubts: [string, boolean[]][] = [
    [
      'in or across outage, which says nothing about the room',
      [...analysis.outageForward, ...analysis.outageBackward],
    ],
    [
      'cut short by noise: more dynamic range should widen them',
      [...analysis.noiseLimitedForward, ...analysis.noiseLimitedBackward],
    ],
    ['censored, so lower bounds', [...analysis.censoredForward, ...analysis.censoredBackward]],
  ];
  const verdicts = asrsDeg.map((_, run) => doubts.findIndex(([, flags]) => flags[run]));
  const groups = ['ended by a change in the channel', ...doubts.map(([words]) => words)].map(
    (words, index) => ({
      words,
      values: present(asrsDeg.filter((_, run) => verdicts[run] === index - 1)),
    }),
  );
  const rows = groups
    .filter(({ values }) => values.length > 0)
    .map(({ words, values }) => [String(values.length), spanOf(values, formatScanAngle), words]);
  return ['', formatTable(['ASRs', 'Width', 'Forward and backward, from every direction'], rows, [1, 2])];
}

function typeTable(analysis: Analysis): string[] {
  const rows = ([1, 2, 3] as const)
    .filter((type) => analysis.type.includes(type))
    .map((type) => {
      const ofType = (_: unknown, index: number): boolean => analysis.type[index] === type;
      const typical = (series: Series, unit: string): string => {
        const value = median(series.filter(ofType));
        return value === null ? '-' : `${value.toFixed(1)} ${unit}`;
      };
      const bound = analysis.censoredKFactor.filter(ofType).includes(true) ? '≥ ' : '';
      return [
        TYPE_NAMES[type],
        typical(analysis.powerDb, 'dB'),
        typical(analysis.rmsDelaySpreadNs, 'ns'),
        bound + typical(analysis.kFactorDb, 'dB'),
        sectorsInWords(analysis, type),
      ];
    });
  return rows.length > 0
    ? [formatTable(['Type', 'Median power', 'Delay spread', 'K-factor', 'Sectors'], rows, [0, 4])]
    : [];
}

function sectorsInWords({ sectors }: Analysis, type: DirectionType): string {
  const own = sectors.filter((sector) => sector.type === type);
  const widest = new Set(own.toSorted((a, b) => b.directions - a.directions).slice(0, MOST_SECTORS));
  const spans = own
    .filter((sector) => widest.has(sector))
    .map(
      ({ startDeg, endDeg, directions }) =>
        formatScanAngle(startDeg) + (directions > 1 ? ` to ${formatScanAngle(endDeg)}` : ''),
    );
  return spans.join(', ') + (own.length > MOST_SECTORS ? ` and ${own.length - MOST_SECTORS} more` : '');
}

/** The values that there are, in rising order. */
function present(series: Series): number[] {
  return series.filter((value) => value !== null).sort((a, b) => a - b);
}

function spanOf(rising: readonly number[], format: (value: number) => string): string {
  const [least, most] = [rising[0], rising[rising.length - 1]];
  return least === most ? format(least) : `${format(least)} to ${format(most)}`;
}

import type { Analysis, DirectionType, Series } from '@hornscan/analysis';
import { countOf, formatFrequency, formatScanAngle, median, rounded } from '@hornscan/core';
import {
  answerOf,
  everyRun,
  paperRun,
  phaseCentreInWords,
  regionTable,
  TYPE_NAMES,
} from '@hornscan/figures/wording';
import { formatTable } from '../terminal/table.js';
import { wrapped } from '../terminal/wrap.js';

const MOST_SECTORS = 3;

/** What people see of an analysis: the answer first, and then the detail. `remarks` follow the regions. */
export function analysisSummary(
  title: string,
  analysis: Analysis,
  remarks: readonly string[] = [],
): string[] {
  const paragraphs = [
    [`${title}: ${scanInWords(analysis)}`, settingsInWords(analysis)],
    answerLines(analysis),
    regionLines(analysis),
    remarks.flatMap((remark) => wrapped(remark)),
    wrapped(phaseCentreInWords(analysis.phaseCentre)),
    paperLines(analysis),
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

function answerLines(analysis: Analysis): string[] {
  const answer = answerOf(analysis);
  const indent = Math.max(...answer.map(([label]) => label.length)) + 2;
  return answer.flatMap(([label, sentence]) => wrapped(sentence, label.padEnd(indent)));
}

function regionLines(analysis: Analysis): string[] {
  const { head, rows, notes } = regionTable(analysis);
  return rows.length > 0 ? [formatTable(head.with(0, 'Region'), rows, [...head.keys()]), ...notes] : [];
}

const PAPER_VERDICTS = {
  closed: 'ended by a change in the channel',
  outage: 'across outage, which says nothing about the room',
  noise: 'cut short by noise: more dynamic range should widen them',
  open: 'not seen to end, so lower bounds',
} as const;

/** Counts each of the paper's ASRs once, under the gravest doubt about it. */
function paperLines(analysis: Analysis): string[] {
  const runs = everyRun(analysis, (heading, index) => paperRun(analysis, heading, index));
  const rows = Object.entries(PAPER_VERDICTS).flatMap(([verdict, words]) => {
    const own = runs.filter(({ doubt, open }) => (doubt ?? (open ? 'open' : 'closed')) === verdict);
    const span = spanOf(own.map(({ asrDeg }) => asrDeg));
    return own.length > 0
      ? [[String(own.length), verdict === 'open' ? `at least ${span}` : span, words]]
      : [];
  });
  const head = ['ASRs', 'Width', "The paper's estimator, both ways from each heard direction"];
  return rows.length > 0 ? [formatTable(head, rows, [1, 2])] : [];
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
      const bound = analysis.censoredKFactor.filter(ofType).includes(true) ? 'at least ' : '';
      return [
        `${type} ${TYPE_NAMES[type]}`,
        typical(analysis.powerDb, 'dB'),
        // In outage they would be those of the noise.
        ...(type === 2
          ? ['-', '-']
          : [typical(analysis.rmsDelaySpreadNs, 'ns'), bound + typical(analysis.kFactorDb, 'dB')]),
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

function spanOf(anglesDeg: readonly number[]): string {
  const [least, most] = [Math.min(...anglesDeg), Math.max(...anglesDeg)].map(formatScanAngle);
  return least === most ? least : `${least} to ${most}`;
}

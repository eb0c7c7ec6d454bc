import type { Analysis, DirectionType, PhaseCentre, Sector } from '@hornscan/analysis';
import { countOf, formatDegrees, HEADINGS, median, type Heading } from '@hornscan/core';
import { formatAngle, formatNumber } from '../chart/format.js';
import { extentOf } from '../chart/series.js';
import type { Tile } from '../page/blocks.js';
import { DIRECTION_TYPES } from '../shown/results.js';
import {
  comparedRun,
  everyRun,
  paperRun,
  referenceDirection,
  refinedRun,
  tellingRun,
  type PaperRun,
  type Run,
} from '../shown/runs.js';
import { formatInterval, formatPaper, formatRefined } from '../wording/asr.js';
import { phaseCentreInWords } from '../wording/phase-centre.js';
import { truthInWords } from '../wording/truth.js';
import type { ReportInput } from './input.js';

type Subject = Pick<ReportInput, 'analysis' | 'truth' | 'ideal' | 'scores'>;

/** What the scan shows, beyond the sentences that the report leads with. */
export function findingsOf(subject: Subject): string[] {
  const { analysis } = subject;
  const paper = everyRun(analysis, (heading, index) => paperRun(analysis, heading, index));
  const refined = everyRun(analysis, (heading, index) => refinedRun(analysis, heading, index));
  return [
    ...truthInWords(subject),
    rangeSentence('The refined estimator', refined),
    `${rangeSentence("The paper's estimator", paper)} ${doubtSentence(paper)}`.trim(),
    errorSentence(subject),
    phaseCentreInWords(analysis.phaseCentre),
    ...DIRECTION_TYPES.map((type) => typeSentence(analysis, type)),
  ].filter((sentence) => sentence !== '');
}

function rangeSentence(estimator: string, runs: readonly Run[]): string {
  const closedDeg = runs.filter(({ open }) => !open).map(({ asrDeg }) => asrDeg);
  const extent = extentOf(closedDeg);
  const bounds = runs.length - closedDeg.length;
  if (!extent) return bounds > 0 ? `${estimator} gives only lower bounds: no run is seen to end.` : '';
  const range = `${estimator} gives ASRs of ${extent.map(formatDegrees).join(' to ')}, with a median of ${formatDegrees(median(closedDeg))}`;
  return bounds > 0 ? `${range}, and ${countOf(bounds, 'lower bound')} besides.` : `${range}.`;
}

function doubtSentence(runs: readonly PaperRun[]): string {
  const count = (doubt: PaperRun['doubt']): number => runs.filter((run) => run.doubt === doubt).length;
  const parts = [
    count('noise') > 0 && `${countOf(count('noise'), 'ends', 'end')} because the signal sinks into the noise`,
    count('outage') > 0 && `${countOf(count('outage'), 'crosses', 'cross')} outage`,
  ].filter((part) => part !== false);
  if (parts.length === 0) return '';
  return `Of its ${countOf(runs.length, 'ASR')}, ${parts.join(', and ')}. These reflect the sounder's dynamic range as much as the room.`;
}

/** The paper's estimator against the whole truth, where neither is a lower bound. */
function errorSentence({ analysis, truth, ideal }: Subject): string {
  const [errorsDeg, idealErrorsDeg] = [analysis, ideal].map((estimate) =>
    everyRun(analysis, (heading, index) => {
      const [own, whole] = [comparedRun(estimate, heading, index), comparedRun(truth, heading, index)];
      const counts = paperRun(analysis, heading, index) && own && whole && !own.open && !whole.open;
      return counts ? Math.abs(own.asrDeg - whole.asrDeg) : undefined;
    }),
  );
  if (errorsDeg.length === 0) return '';
  const perfect =
    idealErrorsDeg.length > 0
      ? ` Perfect instruments would leave a median of ${formatNumber(median(idealErrorsDeg))}°, the method's own error.`
      : '';
  return `The paper's estimator lies a median of ${formatNumber(median(errorsDeg))}° from the truth, and ${formatNumber(extentOf(errorsDeg)?.[1])}° at worst.${perfect}`;
}

const TYPE_TITLES = {
  1: 'Type 1 (line of sight)',
  2: 'Type 2 (outage)',
  3: 'Type 3 (indirect paths)',
} as const;
const MOST_SECTORS_NAMED = 3;

function sectorSpan({ startDeg, endDeg, directions }: Sector): string {
  return directions === 1
    ? formatAngle(startDeg)
    : `${formatAngle(startDeg)}\u00a0to\u00a0${formatAngle(endDeg)}`;
}

function typeSentence(analysis: Analysis, type: DirectionType): string {
  const sectors = analysis.sectors.filter((sector) => sector.type === type);
  if (sectors.length === 0) return '';
  const own = <T>(values: readonly T[]): T[] => values.filter((_, index) => analysis.type[index] === type);
  const where =
    sectors.length > MOST_SECTORS_NAMED
      ? `in ${sectors.length} sectors`
      : `at ${sectors.map(sectorSpan).join(', ')}`;
  const opening = `${TYPE_TITLES[type]}: ${countOf(own(analysis.type).length, 'direction')}, ${where}`;
  if (type === 2) return `${opening}.`;
  const [spreadNs, kFactorDb] = [median(own(analysis.rmsDelaySpreadNs)), median(own(analysis.kFactorDb))];
  const bound = own(analysis.censoredKFactor).includes(true) ? 'at least ' : '';
  const medians = [
    spreadNs !== null && `delay spread ${formatNumber(spreadNs)}\u00a0ns`,
    kFactorDb !== null && `K-factor ${bound}${formatNumber(kFactorDb)}\u00a0dB`,
  ].filter((part) => part !== false);
  return medians.length > 0 ? `${opening}; median ${medians.join(' and ')}.` : `${opening}.`;
}

export function headlineTiles({ analysis }: Subject): Tile[] {
  const rangeDb = (extentOf(analysis.peakPowerDb)?.[1] ?? NaN) - (median(analysis.noiseFloorDb) ?? NaN);
  return [
    ...HEADINGS.flatMap((heading) => asrTile(analysis, heading) ?? []),
    ...(analysis.scan.stepDeg === null ? [] : [phaseCentreTile(analysis.phaseCentre)]),
    { label: 'Dynamic range', value: `${formatNumber(rangeDb, 0)} dB`, note: 'top peak over noise floor' },
  ];
}

function asrTile(analysis: Analysis, heading: Heading): Tile | undefined {
  const from = referenceDirection(analysis);
  const [refined, paper] = [tellingRun(analysis, heading, from), paperRun(analysis, heading, from)];
  return (
    refined && {
      label: `Refined, ${formatAngle(analysis.azimuthDeg[from])} ${heading}`,
      value: formatRefined(refined),
      note:
        formatInterval(refined) +
        (paper ? `; paper's:\u00a0${formatPaper(paper).replaceAll(' ', '\u00a0')}` : ''),
    }
  );
}

function phaseCentreTile({ offsetM, matters, assumedSlopeDeg }: PhaseCentre): Tile {
  const label = 'Phase centre';
  return offsetM === null
    ? { label, value: '–', note: matters ? 'not found; it matters' : 'not found' }
    : {
        label,
        value: `${formatNumber(1000 * offsetM, 0)} mm`,
        note: `off the axis${assumedSlopeDeg === 0 ? ', if the link is level' : ''}; ${matters ? 'it matters' : 'small for this band'}`,
      };
}

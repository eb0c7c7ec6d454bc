import type { Analysis, DirectionType, Sector } from '@hornscan/analysis';
import { countOf, HEADINGS, median } from '@hornscan/core';
import { formatAngle, formatNumber } from '../chart/format.js';
import { extentOf } from '../chart/series.js';
import type { Tile } from '../page/blocks.js';
import { referenceDirection } from '../scan/azimuth.js';
import { DIRECTION_TYPES, doubtOf, runsOf, type Comparison, type Results } from '../scan/results.js';

/** One ASR of the estimate, and what is known about it. */
interface Run {
  readonly asrDeg: number;
  readonly censored: boolean;
  readonly doubt: ReturnType<typeof doubtOf>;
  /** Null where the truth is missing or is only a bound. */
  readonly truthDeg: number | null;
  readonly idealDeg: number | null;
}

function allRuns({ analysis, truth, ideal }: Results): Run[] {
  return HEADINGS.flatMap((heading) => {
    const exactDeg = (other: Comparison | undefined, index: number): number | null =>
      other && !runsOf(other, heading).censored[index] ? runsOf(other, heading).asrDeg[index] : null;
    const { asrDeg, censored } = runsOf(analysis, heading);
    return asrDeg.flatMap((widthDeg, index) =>
      widthDeg === null
        ? []
        : {
            asrDeg: widthDeg,
            censored: censored[index] === true,
            doubt: doubtOf(analysis, heading, index),
            truthDeg: exactDeg(truth, index),
            idealDeg: exactDeg(ideal, index),
          },
    );
  });
}

/** A few plain sentences on what the scan shows. */
export function findingsOf(results: Results): string[] {
  const { analysis } = results;
  if (!analysis.type.some((type) => type === 1 || type === 3)) {
    return [
      analysis.type.includes(2)
        ? 'No direction rises clearly above the noise. Any ASR below describes the noise, not the channel.'
        : 'No power arrives from any direction, so there is no ASR, delay spread or K-factor.',
    ];
  }
  const runs = allRuns(results);
  return [
    referenceSentence(results),
    rangeSentence(runs),
    doubtSentence(runs),
    errorSentence(runs),
    ...DIRECTION_TYPES.map((type) => typeSentence(analysis, type)),
  ].filter((sentence) => sentence !== '');
}

function bothWays(results: Comparison, index: number): string[] {
  return HEADINGS.map((heading) => {
    const { asrDeg, censored } = runsOf(results, heading);
    const widthDeg = asrDeg[index];
    return formatAngle(
      widthDeg === null ? null : Number(widthDeg.toFixed(widthDeg < 1 ? 2 : 1)),
      censored[index] === true,
    );
  });
}

function referenceSentence({ analysis, truth }: Results): string {
  const from = referenceDirection(analysis);
  if (analysis.asrForwardDeg[from] === null)
    return 'No direction has a whole window of neighbours, so there is no ASR.';
  const [forward, backward] = bothWays(analysis, from);
  const trueRuns =
    truth && truth.asrForwardDeg[from] !== null
      ? ` The truth is ${bothWays(truth, from).join(' and ')}.`
      : '';
  return (
    `From ${formatAngle(analysis.azimuthDeg[from])}, the delay profile stays similar (c ≥ ${analysis.settings.asl}) ` +
    `for ${forward} forward and ${backward} backward.${trueRuns}`
  );
}

function rangeSentence(runs: readonly Run[]): string {
  const exactDeg = runs.filter(({ censored }) => !censored).map(({ asrDeg }) => asrDeg);
  const extent = extentOf(exactDeg);
  const bounds = runs.length - exactDeg.length;
  const why = 'met an edge or a gap of the scan, or went the whole way round';
  if (!extent) return bounds > 0 ? `Every ASR is only a lower bound: each run ${why}.` : '';
  const range = `Over all directions and both ways, the ASR is ${formatAngle(extent[0])} to ${formatAngle(extent[1])}, with a median of ${formatAngle(median(exactDeg))}.`;
  return bounds > 0
    ? `${range} That leaves out ${countOf(bounds, 'lower bound')}, where the run ${why}.`
    : range;
}

function doubtSentence(runs: readonly Run[]): string {
  const count = (doubt: Run['doubt']): number => runs.filter((run) => run.doubt === doubt).length;
  const parts = [
    count('noise') > 0 && `${countOf(count('noise'), 'ends', 'end')} because the signal sinks into the noise`,
    count('outage') > 0 && `${countOf(count('outage'), 'starts in or crosses', 'start in or cross')} outage`,
  ].filter((part) => part !== false);
  if (parts.length === 0) return '';
  return `Of the ${countOf(runs.length, 'ASR')}, ${parts.join(', and ')}. These reflect the sounder's dynamic range as much as the room.`;
}

function errorsDeg(runs: readonly Run[], valueOf: (run: Run) => number | null): number[] {
  return runs.flatMap((run) => {
    const valueDeg = valueOf(run);
    return valueDeg === null || run.truthDeg === null ? [] : Math.abs(valueDeg - run.truthDeg);
  });
}

function estimateErrorsDeg(runs: readonly Run[]): number[] {
  return errorsDeg(runs, ({ asrDeg, censored }) => (censored ? null : asrDeg));
}

const FEWEST_FOR_A_MEDIAN = 5;

function errorSentence(runs: readonly Run[]): string {
  const errors = estimateErrorsDeg(runs);
  if (errors.length === 0) return '';
  const medianText = (values: number[]): string => `${formatNumber(median(values))}°`;
  const unflagged = estimateErrorsDeg(runs.filter(({ doubt }) => !doubt));
  const ideal = errorsDeg(runs, ({ idealDeg }) => idealDeg);
  return [
    `The estimate lies a median of ${medianText(errors)} from the truth, and ${formatNumber(extentOf(errors)?.[1])}° at worst.`,
    unflagged.length >= FEWEST_FOR_A_MEDIAN &&
      unflagged.length < errors.length &&
      `For the ${unflagged.length} ASRs without a flag, the median is ${medianText(unflagged)}.`,
    ideal.length > 0 &&
      `Perfect instruments would leave a median of ${medianText(ideal)}, the method's own error.`,
  ]
    .filter(Boolean)
    .join(' ');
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

/** The numbers at the head of the report. */
export function headlineTiles(results: Results): Tile[] {
  const { analysis, truth } = results;
  const from = referenceDirection(analysis);
  const runs = allRuns(results);
  const flags = { noise: 'ends in noise', outage: 'meets outage' };
  const fromReference = HEADINGS.map((heading, way): Tile => {
    const doubt = doubtOf(analysis, heading, from);
    return {
      label: `ASR ${heading} from ${formatAngle(analysis.azimuthDeg[from])}`,
      value: bothWays(analysis, from)[way],
      note: [
        doubt && flags[doubt],
        truth && truth.asrForwardDeg[from] !== null && `truth ${bothWays(truth, from)[way]}`,
      ]
        .filter(Boolean)
        .join('; '),
    };
  });
  const [peakDb, noiseDb] = [
    extentOf(analysis.peakPowerDb)?.[1] ?? NaN,
    median(analysis.noiseFloorDb) ?? NaN,
  ];
  return [
    ...fromReference,
    {
      label: 'Flagged ASRs',
      value: `${runs.filter(({ doubt }) => doubt).length} of ${runs.length}`,
      note: 'for noise or outage',
    },
    {
      label: 'Dynamic range',
      value: `${formatNumber(peakDb - noiseDb, 0)} dB`,
      note: 'top peak over noise floor',
    },
  ];
}

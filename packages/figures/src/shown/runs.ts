/** One ASR as people are shown it, from either estimator or either truth. Each is undefined where there is none to show. */
import { HEADING_KEYS, HEADINGS, type Heading } from '@hornscan/core';
import { cellDeg, nearestDirection } from './azimuth.js';
import { isInOutage, type Comparison, type ShownAnalysis } from './results.js';

export interface Run {
  readonly asrDeg: number;
  /** The ASR is a lower bound. */
  readonly open: boolean;
}

export interface PaperRun extends Run {
  /** Why it says more about the sounder than about the room, if it does. */
  readonly doubt?: 'outage' | 'noise';
}

export interface RefinedRun extends Run {
  readonly lowDeg: number;
  readonly highDeg: number | null;
  readonly sideLobeFromDeg: number | null;
}

/** The refined ASRs are rounded to this. */
const ROUNDING_DEG = 1e-3;

/** Of the truth, or of the paper's estimator on perfect sweeps. */
export function comparedRun(other: Comparison | undefined, heading: Heading, index: number): Run | undefined {
  const asrDeg = other?.[`asr${HEADING_KEYS[heading]}Deg`][index] ?? null;
  return asrDeg === null
    ? undefined
    : { asrDeg, open: other?.[`censored${HEADING_KEYS[heading]}`][index] === true };
}

export function observableRun(
  truth: Pick<Comparison, 'observable'> | undefined,
  heading: Heading,
  index: number,
): Run | undefined {
  const asrDeg = truth?.observable?.[`asr${HEADING_KEYS[heading]}Deg`][index] ?? null;
  return asrDeg === null
    ? undefined
    : { asrDeg, open: truth?.observable?.[`open${HEADING_KEYS[heading]}`][index] === true };
}

export function paperRun(analysis: ShownAnalysis, heading: Heading, index: number): PaperRun | undefined {
  const run = comparedRun(analysis, heading, index);
  if (!run || isInOutage(analysis, index) || analysis.scan.stepDeg === null) return undefined;
  if (analysis[`outage${HEADING_KEYS[heading]}`][index]) return { ...run, doubt: 'outage' };
  return analysis[`noiseLimited${HEADING_KEYS[heading]}`][index] ? { ...run, doubt: 'noise' } : run;
}

export function refinedRun(analysis: ShownAnalysis, heading: Heading, index: number): RefinedRun | undefined {
  const { refined } = analysis;
  const way = HEADING_KEYS[heading];
  const asrDeg = refined?.[`asr${way}Deg`][index] ?? null;
  if (!refined || asrDeg === null || isInOutage(analysis, index)) return undefined;
  return {
    asrDeg,
    open: refined[`open${way}`][index],
    lowDeg: refined[`low${way}Deg`][index] ?? 0,
    highDeg: refined[`high${way}Deg`][index],
    sideLobeFromDeg: refined[`sideLobeFrom${way}Deg`][index],
  };
}

/** The same, unless it is open within its first step. That says only that the scan ends, or that the next direction is not heard. */
export function tellingRun(analysis: ShownAnalysis, heading: Heading, index: number): RefinedRun | undefined {
  const run = refinedRun(analysis, heading, index);
  return run?.open && run.asrDeg < cellDeg(analysis) - ROUNDING_DEG ? undefined : run;
}

/** What `read` gives for every direction, both ways round. */
export function everyRun<T>(
  analysis: ShownAnalysis,
  read: (heading: Heading, index: number) => T | undefined,
): T[] {
  return HEADINGS.flatMap((heading) =>
    analysis.azimuthDeg.map((_, index) => read(heading, index)).filter((run) => run !== undefined),
  );
}

/** The direction that the paper's Fig. 3 starts from: 0°, or the nearest that has an ASR. */
export function referenceDirection(analysis: ShownAnalysis): number {
  const nearest = [tellingRun, paperRun].map((runOf) =>
    nearestDirection(analysis.azimuthDeg, 0, (index) =>
      HEADINGS.some((heading) => runOf(analysis, heading, index)),
    ),
  );
  return nearest.find((index) => index >= 0) ?? nearestDirection(analysis.azimuthDeg, 0);
}

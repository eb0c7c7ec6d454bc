import { formatDegrees, rounded } from '@hornscan/core';
import { formatAngle } from '../chart/format.js';
import type { PaperRun, RefinedRun, Run } from '../shown/runs.js';

const NONE = '–';
const ROUNDING = 1e-9;

export const DOUBTS = { noise: 'ends in noise', outage: 'meets outage' } as const;

/** A refined ASR and its interval are given to the same two or three digits. */
function angleBeside({ asrDeg }: Run, angleDeg: number, round: (value: number) => number): string {
  const decimals = asrDeg >= 10 ? 0 : asrDeg >= 1 ? 1 : 2;
  return `${rounded(round(angleDeg * 10 ** decimals) / 10 ** decimals, decimals)}°`;
}

// Bounds are rounded outward, so that they claim no more than was found.
const down = (value: number): number => Math.floor(value + ROUNDING);
const up = (value: number): number => Math.ceil(value - ROUNDING);

/** "56°", or "at least 65°" for an open run. */
export function formatRefined(run: RefinedRun | undefined): string {
  if (!run) return NONE;
  return run.open
    ? `at least ${angleBeside(run, run.asrDeg, down)}`
    : angleBeside(run, run.asrDeg, Math.round);
}

/** "53° to 59°", or "62° or more". */
export function formatInterval(run: RefinedRun | undefined): string {
  if (!run) return NONE;
  const low = angleBeside(run, run.lowDeg, down);
  return run.highDeg === null ? `${low} or more` : `${low} to ${angleBeside(run, run.highDeg, up)}`;
}

/** "after 25°" of the turn, "throughout", or nothing if no side lobe carries the run. */
export function formatSideLobe(run: RefinedRun | undefined): string {
  if (!run || run.sideLobeFromDeg === null) return '';
  return run.sideLobeFromDeg === 0 ? 'throughout' : `after ${angleBeside(run, run.sideLobeFromDeg, down)}`;
}

/** The paper's ASR is a whole number of steps, and is given in full. */
export function formatPaper(run: PaperRun | undefined): string {
  return run ? formatAngle(run.asrDeg, run.open) : NONE;
}

/** "65° (ends in noise)". */
export function formatFlaggedPaper(run: PaperRun | undefined): string {
  return formatPaper(run) + (run?.doubt ? ` (${DOUBTS[run.doubt]})` : '');
}

export function formatTrue(run: Run | undefined): string {
  return run ? (run.open ? 'at least ' : '') + formatDegrees(run.asrDeg) : NONE;
}

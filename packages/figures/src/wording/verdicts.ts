import { modulo, type Heading } from '@hornscan/core';
import { cellDeg } from '../scan/azimuth.js';
import type { ShownAnalysis } from '../scan/results.js';
import { everyRun, refinedRun, type RefinedRun } from '../scan/runs.js';

/** What keeps a run open: the noise, the scan's edge, a direction without data, or no change all the way round. */
type Opening = 'noise' | 'edge' | 'gap' | 'circle';

/** The gravest thing to be said against a refined ASR, or `firm` if there is none. */
export type Verdict = 'sideLobe' | Opening | 'wide' | 'firm';

const FIRM_STEPS = 3;
const ROUNDING_DEG = 1e-6;

/** The widest interval of a firm ASR. */
export function firmWidthDeg(analysis: ShownAnalysis): number {
  return FIRM_STEPS * cellDeg(analysis);
}

/** One for each refined ASR. A side lobe comes first, since less noise would only follow that lobe further. */
export function verdictsOf(analysis: ShownAnalysis): Verdict[] {
  return everyRun(analysis, (heading, index) => {
    const run = refinedRun(analysis, heading, index);
    if (!run) return undefined;
    if (run.sideLobeFromDeg !== null) return 'sideLobe';
    if (run.open) return openingOf(analysis, run, heading, index);
    return (run.highDeg ?? Infinity) - run.lowDeg > firmWidthDeg(analysis) + ROUNDING_DEG ? 'wide' : 'firm';
  });
}

/** By the first direction that the run does not reach. */
function openingOf(
  analysis: ShownAnalysis,
  { asrDeg }: RefinedRun,
  heading: Heading,
  index: number,
): Opening {
  const { type, scan } = analysis;
  const steps = Math.floor((asrDeg + ROUNDING_DEG) / cellDeg(analysis)) + 1;
  const next = index + (heading === 'forward' ? steps : -steps);
  if (scan.fullCircle && steps >= type.length) return 'circle';
  if (!scan.fullCircle && (next < 0 || next >= type.length)) return 'edge';
  return type[modulo(next, type.length)] === null ? 'gap' : 'noise';
}

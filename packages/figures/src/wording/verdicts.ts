import { modulo } from '@hornscan/core';
import { cellDeg } from '../shown/azimuth.js';
import type { ShownRegion } from '../shown/regions.js';
import type { ShownAnalysis } from '../shown/results.js';

/** What keeps a run open: the noise, the scan's edge, a direction without data, or no change all the way round. */
type Opening = 'noise' | 'edge' | 'gap' | 'circle';

/** Something to be said against a refined region, or `firm` if there is nothing. */
export type Verdict = 'sideLobe' | Opening | 'wide' | 'narrow' | 'firm';

const FIRM_STEPS = 3;
const ROUNDING_DEG = 1e-6;

/** The widest interval of a firm region. */
export function firmWidthDeg(analysis: ShownAnalysis): number {
  return FIRM_STEPS * cellDeg(analysis);
}

/** All that holds of a region. Neither a side lobe nor a wide interval hides that it is open. */
export function verdictsOn(region: ShownRegion, analysis: ShownAnalysis): Verdict[] {
  const opening = region.open ? [openingOf(region, analysis)] : [];
  if (region.sideLobeFromDeg !== null) return ['sideLobe', ...opening];
  if (isWide(region, analysis)) return ['wide', ...opening];
  if (region.open) return opening;
  return [region.asrDeg < cellDeg(analysis) ? 'narrow' : 'firm'];
}

/** An open run whose interval starts far below it may have ended early, so it is not even a sure lower bound. */
export function isWide(region: ShownRegion, analysis: ShownAnalysis): boolean {
  const widthDeg = (region.open ? region.asrDeg : (region.highDeg ?? Infinity)) - region.lowDeg;
  return widthDeg > firmWidthDeg(analysis) + ROUNDING_DEG;
}

/** By the first direction that the run does not reach. */
function openingOf({ asrDeg, fromDeg, heading }: ShownRegion, analysis: ShownAnalysis): Opening {
  const { azimuthDeg, type, scan } = analysis;
  const steps = Math.floor((asrDeg + ROUNDING_DEG) / cellDeg(analysis)) + 1;
  const next = azimuthDeg.indexOf(fromDeg) + (heading === 'forward' ? steps : -steps);
  if (scan.fullCircle && steps >= type.length) return 'circle';
  if (!scan.fullCircle && (next < 0 || next >= type.length)) return 'edge';
  return type[modulo(next, type.length)] === null ? 'gap' : 'noise';
}

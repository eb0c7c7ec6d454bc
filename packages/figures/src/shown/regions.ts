import type { Region } from '@hornscan/analysis';
import type { Heading } from '@hornscan/core';
import { cellDeg, nearestDirection } from './azimuth.js';
import type { ShownAnalysis } from './results.js';
import { paperRun, referenceDirection, tellingRun, type PaperRun, type RefinedRun } from './runs.js';

/** A refined region, with the paper's ASR of the same run. */
export interface ShownRegion extends RefinedRun {
  /** Names it in figures and tables alike. Only the widest have one, and none that is narrower than a step. */
  readonly letter?: string;
  /** The direction that it was measured from. */
  readonly fromDeg: number;
  readonly heading: Heading;
  readonly paper?: PaperRun;
}

/** Without I and O, which read as numbers. */
const LETTERS = 'ABCDEFGHJKLMNPQR';

function originOf(
  { azimuthDeg }: ShownAnalysis,
  region: Pick<Region, 'startDeg' | 'endDeg' | 'heading'>,
): number {
  return nearestDirection(azimuthDeg, region.heading === 'forward' ? region.startDeg : region.endDeg);
}

export function refinedRegions(analysis: ShownAnalysis): ShownRegion[] {
  const regions = (analysis.refined?.regions ?? []).flatMap((region) => {
    const [{ heading }, from] = [region, originOf(analysis, region)];
    const run = tellingRun(analysis, heading, from);
    return run
      ? { ...run, heading, fromDeg: analysis.azimuthDeg[from], paper: paperRun(analysis, heading, from) }
      : [];
  });
  // Those from the reference direction are named however narrow.
  const referenceDeg = analysis.azimuthDeg[referenceDirection(analysis)];
  const leading = regions.filter(({ fromDeg }) => fromDeg === referenceDeg);
  const others = regions.filter((region) => !leading.includes(region) && region.asrDeg >= cellDeg(analysis));
  const ranked = [...leading, ...others.sort((a, b) => b.asrDeg - a.asrDeg)];
  const named = new Set(ranked.slice(0, LETTERS.length));
  let count = 0;
  return regions.map((region) => (named.has(region) ? { ...region, letter: LETTERS[count++] } : region));
}

/** The paper's regions, but for those whose runs are not shown. */
export function paperRegions(analysis: ShownAnalysis): Region[] {
  return analysis.regions.filter((region) => paperRun(analysis, region.heading, originOf(analysis, region)));
}

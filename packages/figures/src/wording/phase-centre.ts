import type { PhaseCentre } from '@hornscan/analysis';
import { rounded } from '@hornscan/core';

const millimetres = (lengthM: number): string => rounded(1000 * Math.abs(lengthM), 0);

/** Where the phase centre lies and whether that matters, or why it was not found. */
export function phaseCentreInWords({
  offsetM,
  uncertaintyM,
  matters,
  assumedSlopeDeg,
  reason,
}: PhaseCentre): string {
  if (offsetM === null) {
    const found = matters
      ? 'lies far enough off the turning axis to change the ASRs, but the distance was not found'
      : 'was not found';
    return `The horn's phase centre ${found}. ${reason ?? ''}`.trim();
  }
  const within = uncertaintyM === null ? '' : ` ± ${Math.ceil(1000 * uncertaintyM)}`;
  const effect = matters
    ? "That is enough to change the paper's ASRs; the refined estimator allows for it."
    : 'At this bandwidth, that moves the delays too little to end a run by itself.';
  return `The horn's phase centre lies ${millimetres(offsetM)}${within} mm ${offsetM < 0 ? 'behind' : 'ahead of'} the turning axis. ${effect}${assumption(assumedSlopeDeg)}`;
}

function assumption(slopeDeg: number | null): string {
  if (slopeDeg === null) return '';
  const link =
    slopeDeg === 0
      ? 'a level link'
      : `that the link slopes as the horn is tilted, by ${rounded(slopeDeg, 0)}°`;
  return ` The distance assumes ${link}, since the scan notes no slope_deg; a slope that differs by over 10° can put it centimetres out.`;
}

/** A clause that says how to mount the horn, if its offset matters. */
export function mountingCure({ offsetM, matters }: PhaseCentre): string | undefined {
  if (!matters) return undefined;
  if (offsetM === null) return 'mount the horn so that it turns about its phase centre';
  return `move the horn ${millimetres(offsetM)} mm ${offsetM < 0 ? 'forward' : 'back'} on its mount so that it turns about its phase centre`;
}

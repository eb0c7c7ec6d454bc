import { sum } from '@hornscan/core';
import type { Impairments } from './impairments.js';
import { reachableDeg } from './motion.js';
import type { SweepSettings } from './sweep-settings.js';

/** One pass over the band, without averaging. */
export function sweepTimeS(
  sweep: Pick<SweepSettings, 'points' | 'ifBandwidth'>,
  { pointOverhead, sweepOverhead }: Impairments,
): number {
  return sweep.points * (1 / sweep.ifBandwidth + pointOverhead) + sweepOverhead;
}

/** The time that the scan loop takes, from 0°: travel / speed + directions × (settling + averages × sweep). */
export function estimateLabTimeS(
  sweep: SweepSettings,
  impairments: Impairments,
  azimuthDeg: Float64Array,
): number {
  const stopsDeg = azimuthDeg.map((angleDeg) => reachableDeg(angleDeg, impairments.resolution));
  const travelDeg = sum(
    stopsDeg.map((stopDeg, index) => Math.abs(stopDeg - (index > 0 ? stopsDeg[index - 1] : 0))),
  );
  const dwellS = impairments.settleTime + sweep.averages * sweepTimeS(sweep, impairments);
  return travelDeg / impairments.speed + azimuthDeg.length * dwellS;
}

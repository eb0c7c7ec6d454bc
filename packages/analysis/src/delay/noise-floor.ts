import { medianInPlace } from '@hornscan/core';
import type { DelayAxis } from './profile.js';

let scratch = new Float64Array(0);

/** The mean noise power of a bin. Noise power is exponential, so its mean is median / ln 2, which a few paths hardly move. */
export function noiseFloor(
  power: Float64Array,
  gate: DelayAxis['gate'] = { first: 0, bins: power.length },
): number {
  if (scratch.length !== gate.bins) scratch = new Float64Array(gate.bins);
  const beforeWrap = power.subarray(gate.first, gate.first + gate.bins);
  scratch.set(beforeWrap);
  scratch.set(power.subarray(0, gate.bins - beforeWrap.length), beforeWrap.length);
  return medianInPlace(scratch) / Math.LN2;
}

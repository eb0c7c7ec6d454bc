import { powerToDb } from '@hornscan/core';

/** A power delay profile, `unit² × power`. The level is kept apart so that a very weak one does not underflow. */
export interface Profile {
  readonly power: Float64Array;
  /** An amplitude. */
  readonly unit: number;
}

/** The bins that all profiles of a scan share. */
export interface DelayAxis {
  readonly bins: number;
  readonly firstS: number;
  readonly binS: number;
  /** One over the bandwidth; for given profiles, their bin. */
  readonly resolutionS: number;
  /** The bins that a delay gate left, noise and all; every bin if there is no gate. They may wrap round. */
  readonly gate: { readonly first: number; readonly bins: number };
}

/** `count` rows of zeros that share one buffer, which is much quicker than a buffer each. */
export function zeroRows(count: number, length: number): Float64Array[] {
  const perBuffer = Math.max(1, Math.floor(2 ** 24 / length));
  let buffer = new Float64Array(0);
  return Array.from({ length: count }, (_, row) => {
    if (row % perBuffer === 0) buffer = new Float64Array(Math.min(perBuffer, count - row) * length);
    return buffer.subarray((row % perBuffer) * length, ((row % perBuffer) + 1) * length);
  });
}

/** A power in a profile's own unit, in dB; `null` for no power. */
export function levelDb(power: number, unit: number): number | null {
  return power > 0 ? powerToDb(power) + 2 * powerToDb(unit) : null;
}

export function addScaled(sum: Float64Array, values: Float64Array, factor: number): void {
  for (let index = 0; index < sum.length; index++) sum[index] += factor * values[index];
}

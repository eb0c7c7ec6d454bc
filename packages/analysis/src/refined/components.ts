import { dbToPower, median } from '@hornscan/core';
import type { ProfiledScan } from '../delay/directional-profiles.js';

/** Weaker components, against a direction's strongest, hardly change the sums of squared power in Eq. 2. */
export const LEAST_OF_STRONGEST = dbToPower(-20);
/** Noise alone passes this multiple of its mean in one delay bin of 400. */
export const LEAST_SNR = 6;
/** Floors up to this multiple of the scan's lower quartile are taken to measure the same noise. */
const SAME_NOISE = 1.4;

/** A pulse of unit peak. Row p of `table` holds it when it is centred p / `phases` of a sample late. */
export interface Shape {
  readonly table: Float64Array;
  readonly phases: number;
  /** Where the peak's own sample lies in a row. */
  readonly centre: number;
  /** How many samples before and after that one matter. */
  readonly before: number;
  readonly after: number;
}

/** One pulse in one direction's profile. */
export interface Component {
  readonly delaySamples: number;
  /** At its peak, in the profile's unit. */
  readonly power: number;
  readonly shape: Shape;
}

export interface Decomposition {
  /** At least one, strongest first. */
  readonly components: readonly Component[];
  /** The signal that they leave out, summed over the samples. */
  readonly leftoverPower: number;
}

/** Takes the profiles of one scan apart, onto a circular delay axis of its own. */
export interface Decomposer {
  readonly samples: number;
  readonly sampleS: number;
  /** A cell is one over the bandwidth. */
  readonly samplesPerCell: number;
  decompose(direction: number, noisePower: number): Decomposition;
}

/**
 * The noise in one bin of each profile, in its own unit. One sweep gives its floor only to about 10%, so directions
 * that agree share the median of their floors.
 */
export function pooledNoisePowers({ profiles }: ProfiledScan): number[] {
  const amplitudes = profiles.map((profile) => profile && Math.sqrt(profile.noiseFloor) * profile.unit);
  const rising = amplitudes.filter((amplitude) => amplitude !== null).sort((a, b) => a - b);
  const highest = Math.sqrt(SAME_NOISE) * rising[rising.length >> 2];
  const pooled = median(rising.filter((amplitude) => amplitude <= highest)) ?? 0;
  return profiles.map((profile) => {
    if (!profile) return 0;
    const shared = (pooled / profile.unit) ** 2;
    const { noiseFloor } = profile;
    return noiseFloor <= SAME_NOISE * shared && shared <= SAME_NOISE * noiseFloor ? shared : noiseFloor;
  });
}

export function strongestFirst<T extends { readonly power: number }>(components: T[]): T[] {
  const sorted = components.sort((a, b) => b.power - a.power);
  return sorted.filter(({ power }) => power >= LEAST_OF_STRONGEST * sorted[0].power);
}

/** The difference of two delays on a circular axis, the short way round. */
export function delayBetween(from: number, to: number, period: number): number {
  return to - from - period * Math.round((to - from) / period);
}

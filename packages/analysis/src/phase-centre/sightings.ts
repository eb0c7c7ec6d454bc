import { dbToPower, signedAngleDeg, SPEED_OF_LIGHT_M_PER_S, toRadians } from '@hornscan/core';
import type { ProfiledScan } from '../delay/directional-profiles.js';
import { pulseAt, type Pulse } from './pulse.js';

/** No offset beyond this is sought, ahead of the axis or behind it. */
export const LARGEST_OFFSET_M = 0.3;
/** Room for the horn's own delay, beyond what the offset explains. */
const HORN_MARGIN_M = 0.08;
/** Noise alone passes this in one bin of 20 000. */
const LEAST_SNR = dbToPower(10);
/** Finer steps add work and no evidence, since the horn's pattern and the other paths change little within one. */
const FINEST_STEP_DEG = 2;
/** A pulse whose width differs from the path's by more than this, in nepers, is a mixture of paths. */
const LARGEST_DISTORTION = 0.35;
/** The error of a position between bins, as a fraction of the pulse's width. */
const INTERPOLATION_ERROR = 0.005;

/** A pulse that may be the followed path. */
interface Candidate {
  /** Its delay as a length, less that of the path where it is strongest. */
  readonly excessM: number;
  readonly varianceM2: number;
  /** Its power over that of the path where it is strongest. */
  readonly level: number;
}

/** What one direction holds near the delay of the followed path. */
export interface Sighting {
  readonly direction: number;
  /** The turn from the path's heading, within ±π. */
  readonly turnRad: number;
  /** At least one. */
  readonly candidates: readonly Candidate[];
}

/** Each direction's pulses that an offset could have moved there from `reference`, a path from `headingDeg`. */
export function sightingsOf(
  { grid, axis, profiles }: ProfiledScan,
  reference: Pulse & { readonly unit: number },
  headingDeg: number,
): Sighting[] {
  const binM = axis.binS * SPEED_OF_LIGHT_M_PER_S;
  const centre = Math.round(reference.position);
  const stride = Math.ceil(FINEST_STEP_DEG / grid.stepDeg);
  return profiles.flatMap((profile, index) => {
    if (!profile || index % stride > 0) return [];
    const turnRad = toRadians(signedAngleDeg(grid.azimuthDeg[index] - headingDeg));
    const reachM = LARGEST_OFFSET_M * (1 - Math.cos(turnRad)) + HORN_MARGIN_M;
    const reach = Math.min(Math.ceil(reachM / binM) + 1, axis.bins >> 1);
    const candidates: Candidate[] = [];
    for (let bin = centre - reach; bin <= centre + reach; bin++) {
      const pulse = pulseAt(profile.power, bin);
      if (!pulse || pulse.power < LEAST_SNR * profile.noiseFloor) continue;
      const distortion = Math.log(pulse.width / reference.width);
      if (!(Math.abs(distortion) < LARGEST_DISTORTION)) continue;
      // Noise moves a pulse by about its width over √SNR, and a second path by about as much as it changes that width.
      const spread =
        (1.5 * profile.noiseFloor) / pulse.power + (1.5 * distortion) ** 2 + INTERPOLATION_ERROR ** 2;
      candidates.push({
        excessM: (pulse.position - reference.position) * binM,
        varianceM2: spread * (reference.width * binM) ** 2,
        level: (pulse.power / reference.power) * (profile.unit / reference.unit) ** 2,
      });
    }
    return candidates.length > 0 ? [{ direction: index, turnRad, candidates }] : [];
  });
}

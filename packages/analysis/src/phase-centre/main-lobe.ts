import { dbToPower, signedAngleDeg, toRadians } from '@hornscan/core';
import type { ProfiledScan } from '../delay/directional-profiles.js';
import type { Beam } from './beam.js';
import type { Sighting } from './sightings.js';

/** So many half-power widths away, a main lobe has no neighbour above this level. */
const [CLEAR_WIDTHS, HIGHEST_NEIGHBOUR] = [2.5, dbToPower(-12)];

/**
 * A sector may hold only a side or back lobe of a path, which looks like a beam and would give a wrong offset. A side
 * lobe has neighbours as high as itself. A back lobe is ruled out if the scan looked the opposite way too, or if the
 * path is the line of sight.
 */
export function isMainLobe(
  profiled: ProfiledScan,
  beam: Beam,
  sightings: readonly Sighting[],
  isLineOfSight: boolean,
): boolean {
  const { grid, profiles } = profiled;
  if (grid.fullCircle && profiles.every(Boolean)) return true;
  const standsAlone = sightings.every(
    ({ turnRad, candidates }) =>
      Math.abs(turnRad) < CLEAR_WIDTHS * toRadians(beam.halfPowerWidthDeg) ||
      candidates.every(({ level }) => level < HIGHEST_NEIGHBOUR),
  );
  if (!standsAlone) return false;
  const offDeg = (azimuthDeg: number): number => Math.abs(signedAngleDeg(azimuthDeg - beam.headingDeg));
  const sawOpposite = grid.azimuthDeg.some(
    (azimuthDeg, index) => profiles[index] && offDeg(azimuthDeg + 180) <= grid.stepDeg,
  );
  if (sawOpposite && !beam.oneSided) return true;
  return isLineOfSight;
}

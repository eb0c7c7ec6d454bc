import { dbToPower, isProfileScan, modulo, SPEED_OF_LIGHT_M_PER_S } from '@hornscan/core';
import type { DirectionalProfile, ProfiledScan } from '../delay/directional-profiles.js';
import { levelDb, type DelayAxis } from '../delay/profile.js';
import type { DirectionGrid } from '../input/directions.js';
import type { DirectionType, LineOfSight, Sector } from '../result.js';

/** How far a component may lie from the LOS delay and still be the LOS: the delay resolution, and 15 cm for the tape measure. */
export function losToleranceS(resolutionS: number): number {
  return resolutionS + 0.5e-9;
}

export function peakDelayS({ peak }: DirectionalProfile, axis: DelayAxis): number {
  return axis.firstS + (peak.bin + peak.offset) * axis.binS;
}

/** The profile with the strongest component of the scan. */
export function strongestProfile({ profiles }: ProfiledScan): DirectionalProfile | null {
  const levelsDb = profiles.map(
    (profile) => (profile && levelDb(profile.peak.power, profile.unit)) ?? -Infinity,
  );
  return profiles[levelsDb.indexOf(Math.max(...levelsDb))];
}

export function findLineOfSight(profiled: ProfiledScan): LineOfSight {
  const { scan, settings, axis } = profiled;
  const aliasedNs = (delayS: number): number =>
    1e9 * (isProfileScan(scan) ? delayS : modulo(delayS, axis.bins * axis.binS));
  if (settings.losDelay === 'none') return { delayNs: null, source: 'setting' };
  if (settings.losDelay !== 'auto') return { delayNs: aliasedNs(settings.losDelay), source: 'setting' };
  const { distanceM, cableDelayS = 0 } = scan.notes ?? {};
  if (distanceM !== undefined) {
    return { delayNs: aliasedNs(distanceM / SPEED_OF_LIGHT_M_PER_S + cableDelayS), source: 'distance' };
  }
  const strongest = strongestProfile(profiled);
  const found = strongest && !inOutage(strongest, settings.outageDb);
  return { delayNs: found ? 1e9 * peakDelayS(strongest, axis) : null, source: 'assumed' };
}

export function inOutage({ peak, noiseFloor }: DirectionalProfile, outageDb: number): boolean {
  return peak.power < noiseFloor * dbToPower(outageDb);
}

export function directionTypes(
  { scan, profiles, axis, settings }: ProfiledScan,
  los: LineOfSight,
): (DirectionType | null)[] {
  const rangeS = axis.bins * axis.binS;
  return profiles.map((profile) => {
    if (!profile) return null;
    if (inOutage(profile, settings.outageDb)) return 2;
    if (los.delayNs === null) return 3;
    const excessS = peakDelayS(profile, axis) - los.delayNs * 1e-9;
    const nearestS = isProfileScan(scan) ? excessS : modulo(excessS + rangeS / 2, rangeS) - rangeS / 2;
    return Math.abs(nearestS) <= losToleranceS(axis.resolutionS) ? 1 : 3;
  });
}

/** Joins neighbours of one type. On a full circle, the sector that spans 0° comes first. */
export function sectorsOf(grid: DirectionGrid, types: readonly (DirectionType | null)[]): Sector[] {
  const sectors: Sector[] = [];
  types.forEach((type, index) => {
    if (type === null) return;
    const endDeg = grid.azimuthDeg[index];
    const open = index > 0 && types[index - 1] === type ? sectors.pop() : undefined;
    sectors.push({
      type,
      startDeg: open?.startDeg ?? endDeg,
      endDeg,
      directions: (open?.directions ?? 0) + 1,
    });
  });
  if (!grid.fullCircle || sectors.length < 2 || types[0] === null || types[0] !== types.at(-1))
    return sectors;
  const [first, last] = [sectors[0], sectors[sectors.length - 1]];
  return [
    { ...first, startDeg: last.startDeg, directions: first.directions + last.directions },
    ...sectors.slice(1, -1),
  ];
}

import { modulo, signedAngleDeg } from '@hornscan/core';
import type { Axis } from '../chart/chart.js';

/** As much of an analysis as says where its directions lie. */
export interface AzimuthGrid {
  readonly azimuthDeg: readonly number[];
  readonly scan: { readonly stepDeg: number | null };
}

export type Arc = readonly [fromDeg: number, toDeg: number];

/** The width that a direction takes in a figure. */
export function cellDeg({ scan }: AzimuthGrid): number {
  return scan.stepDeg ?? 2;
}

/** From half a step before the first direction to half a step after the last. */
export function azimuthDomain(grid: AzimuthGrid): Arc {
  const { azimuthDeg } = grid;
  return [azimuthDeg[0] - cellDeg(grid) / 2, azimuthDeg[azimuthDeg.length - 1] + cellDeg(grid) / 2];
}

/** A direction on the circle as the scan counts it: a sector that starts below 0° has negative azimuths. */
export function countedAzimuthDeg(grid: AzimuthGrid, angleDeg: number): number {
  const [firstDeg, lastDeg] = azimuthDomain(grid);
  return grid.azimuthDeg[0] < 0 && angleDeg > (firstDeg + lastDeg) / 2 + 180 ? angleDeg - 360 : angleDeg;
}

export function azimuthAxis(grid: AzimuthGrid, label: string | null = 'Azimuth φ (°)'): Axis {
  return { label, domain: azimuthDomain(grid), angular: true };
}

/** The parts of an arc that lie on an axis: two, if it runs off one end and comes in at the other. */
export function visibleArcs([fromDeg, toDeg]: Arc, [lowDeg, highDeg]: Arc): Arc[] {
  const startDeg = lowDeg + modulo(fromDeg - lowDeg, 360);
  return [startDeg, startDeg - 360]
    .map((at): Arc => [Math.max(lowDeg, at), Math.min(highDeg, at + toDeg - fromDeg)])
    .filter(([from, to]) => to > from);
}

/** The index of the direction nearest to `targetDeg`, among those that `accept` lets through; −1 if none. */
export function nearestDirection(
  azimuthDeg: readonly number[],
  targetDeg: number,
  accept: (index: number) => boolean = () => true,
): number {
  let [nearest, leastDeg] = [-1, Infinity];
  azimuthDeg.forEach((angleDeg, index) => {
    const apartDeg = Math.abs(signedAngleDeg(angleDeg - targetDeg));
    if (apartDeg < leastDeg && accept(index)) [nearest, leastDeg] = [index, apartDeg];
  });
  return nearest;
}

/** Returns a function that puts values given along `fromDeg` in the order of `toDeg`. */
export function regridder(
  fromDeg: readonly number[],
  toDeg: readonly number[],
): <T>(values: readonly T[]) => (T | null)[] {
  const keyOf = (angleDeg: number): number => modulo(Math.round(angleDeg * 1000), 360_000);
  const indexByKey = new Map(fromDeg.map((angleDeg, index) => [keyOf(angleDeg), index]));
  const indices = toDeg.map((angleDeg) => indexByKey.get(keyOf(angleDeg)));
  return (values) => indices.map((index) => (index === undefined ? null : values[index]));
}

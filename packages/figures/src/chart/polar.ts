import { linspace, toRadians } from '@hornscan/core';
import type { Point } from './series.js';

/** The place on a chart of a scan azimuth at a radius. */
export type Polar = (azimuthDeg: number, radius: number) => Point;

/**
 * @param zeroAzimuthDeg Where 0° points, counter-clockwise from the right.
 * @param unit The length of a radius of 1, in the chart's units.
 */
export function polarAbout([x, y]: Point, zeroAzimuthDeg: number, unit = 1): Polar {
  return (azimuthDeg, radius) => {
    const angleRad = toRadians(azimuthDeg + zeroAzimuthDeg);
    return [x + unit * radius * Math.cos(angleRad), y + unit * radius * Math.sin(angleRad)];
  };
}

export function arcPoints(at: Polar, fromDeg: number, toDeg: number, radius: number): Point[] {
  return Array.from(linspace(fromDeg, toDeg, 2 + Math.ceil(Math.abs(toDeg - fromDeg) / 3)), (deg) =>
    at(deg, radius),
  );
}

/** The outline of a part of a ring. */
export function bandPoints(at: Polar, fromDeg: number, toDeg: number, inner: number, outer: number): Point[] {
  const inside = inner > 0 ? arcPoints(at, toDeg, fromDeg, inner) : [at(0, 0)];
  return [...arcPoints(at, fromDeg, toDeg, outer), ...inside];
}

/** Many lines as one, for one mark to draw. */
export function joined(lines: readonly (readonly Point[])[]): Point[] {
  return lines.flatMap((line): Point[] => [...line, [NaN, NaN]]);
}

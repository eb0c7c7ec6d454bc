import { clamp } from './statistics.js';

/** x and y, as on a floor plan. */
export type Vec2 = readonly [number, number];

export const distance2 = (a: Vec2, b: Vec2): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** Twice the signed area of the triangle: positive if `point` lies left of the line from `a` to `b`. */
export function sideOf(a: Vec2, b: Vec2, point: Vec2): number {
  return (b[0] - a[0]) * (point[1] - a[1]) - (b[1] - a[1]) * (point[0] - a[0]);
}

export function edgesOf<Point>(corners: readonly Point[]): [Point, Point][] {
  return corners.map((corner, index) => [corner, corners[(index + 1) % corners.length]]);
}

/** By the even–odd rule. */
export function isInside(point: Vec2, corners: readonly Vec2[]): boolean {
  const crossesRay = ([a, b]: [Vec2, Vec2]) =>
    a[1] > point[1] !== b[1] > point[1] && sideOf(a, b, point) * (b[1] - a[1]) > 0;
  return edgesOf(corners).filter(crossesRay).length % 2 === 1;
}

export function distanceToEdge(point: Vec2, [a, b]: readonly [Vec2, Vec2]): number {
  const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
  const along = clamp(((point[0] - a[0]) * dx + (point[1] - a[1]) * dy) / (dx ** 2 + dy ** 2 || 1), 0, 1);
  return distance2(point, [a[0] + along * dx, a[1] + along * dy]);
}

import { InputError, add, cross, dot, norm, normalize, subtract, type Vec3 } from '@hornscan/core';
import earcut from 'earcut';

export type Vec2 = readonly [number, number];

/** Points closer than this count as one: plans are typed to the millimetre. */
export const TOLERANCE_M = 1e-3;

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

/** Drops each corner that repeats the next one, such as a last corner that closes the ring. */
export function withoutRepeats<Point extends readonly number[]>(corners: readonly Point[]): Point[] {
  const differ = ([a, b]: [Point, Point]) => a.some((value, axis) => value !== b[axis]);
  return edgesOf(corners)
    .filter(differ)
    .map(([corner]) => corner);
}

function distanceToEdge(point: Vec2, [a, b]: [Vec2, Vec2]): number {
  const along =
    ((point[0] - a[0]) * (b[0] - a[0]) + (point[1] - a[1]) * (b[1] - a[1])) / distance2(a, b) ** 2;
  const share = Math.min(1, Math.max(0, along));
  return distance2(point, [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])]);
}

function meet([a, b]: [Vec2, Vec2], [c, d]: [Vec2, Vec2]): boolean {
  return sideOf(a, b, c) * sideOf(a, b, d) < 0 && sideOf(c, d, a) * sideOf(c, d, b) < 0;
}

function refuseTangled(corners: readonly Vec2[]): void {
  const cure = 'List at least three corners, in order around the shape.';
  if (corners.length < 3) throw new InputError('These corners enclose no area.', cure);
  const edges = edgesOf(corners);
  edges.forEach((edge, index) => {
    const other = edges.findIndex((next, nextIndex) => {
      const isOwnCorner = nextIndex === index || nextIndex === (index + 1) % edges.length;
      return !isOwnCorner && (meet(edge, next) || distanceToEdge(next[0], edge) < 1e-9);
    });
    if (other >= 0) throw new InputError(`Sides ${index + 1} and ${other + 1} cross or touch.`, cure);
  });
}

/** Triangles that fill a flat, simple polygon. */
export function polygonTriangles(givenCorners: readonly Vec3[]): Float64Array {
  const corners = withoutRepeats(givenCorners);
  const spokes = corners.map((corner) => subtract(corner, corners[0]));
  const normals = edgesOf(spokes).map(([a, b]) => cross(a, b));
  const normal = normals.reduce((best, next) => (norm(next) > norm(best) ? next : best), [0, 0, 0]);
  const dropped = normal.findIndex((value) => Math.abs(value) === Math.max(...normal.map(Math.abs)));
  const flat = corners.map((corner): Vec2 => [corner[(dropped + 1) % 3], corner[(dropped + 2) % 3]]);
  refuseTangled(norm(normal) > 0 ? flat : []);
  const meanNormal = normalize(normals.reduce(add));
  if (spokes.some((spoke) => Math.abs(dot(spoke, meanNormal)) > TOLERANCE_M)) {
    throw new InputError(
      'These corners do not lie in one plane.',
      'Correct them, or split the shape into triangles.',
    );
  }
  return Float64Array.from(earcut(flat.flat()).flatMap((index) => corners[index]));
}

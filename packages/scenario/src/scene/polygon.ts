import {
  add,
  cross,
  distanceToEdge,
  dot,
  edgesOf,
  InputError,
  norm,
  normalize,
  sideOf,
  subtract,
  type Vec2,
  type Vec3,
} from '@hornscan/core';
import earcut from 'earcut';

/** Points closer than this count as one: plans are typed to the millimetre. */
export const TOLERANCE_M = 1e-3;

/** Drops each corner that repeats the next one, such as a last corner that closes the ring. */
export function withoutRepeats<Point extends readonly number[]>(corners: readonly Point[]): Point[] {
  const differ = ([a, b]: [Point, Point]) => a.some((value, axis) => value !== b[axis]);
  return edgesOf(corners)
    .filter(differ)
    .map(([corner]) => corner);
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

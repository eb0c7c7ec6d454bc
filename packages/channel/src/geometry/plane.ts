import { cross, dot, normalize, type Vec3 } from '@hornscan/core';

/** The points p with normal·p = offsetM. */
export interface Plane {
  readonly normal: Vec3;
  readonly offsetM: number;
}

export const heightAbove = (plane: Plane, point: Vec3): number => dot(plane.normal, point) - plane.offsetM;

/** from + factor·step */
export function advance(from: Vec3, step: Vec3, factor: number): Vec3 {
  return [from[0] + factor * step[0], from[1] + factor * step[1], from[2] + factor * step[2]];
}

export function between(from: Vec3, to: Vec3, fraction: number): Vec3 {
  return [
    from[0] + fraction * (to[0] - from[0]),
    from[1] + fraction * (to[1] - from[1]),
    from[2] + fraction * (to[2] - from[2]),
  ];
}

export function mirrorPoint(plane: Plane, point: Vec3): Vec3 {
  return advance(point, plane.normal, -2 * heightAbove(plane, point));
}

export function mirrorDirection(normal: Vec3, direction: Vec3): Vec3 {
  return advance(direction, normal, -2 * dot(normal, direction));
}

/** Some unit vector at a right angle to `direction`; the opposite direction gets the opposite one. */
export function perpendicularTo(direction: Vec3): Vec3 {
  return normalize(cross(direction, Math.abs(direction[2]) < 0.9 ? [0, 0, 1] : [1, 0, 0]));
}

/** The unit vector at a right angle to two unit vectors, also where they are parallel. */
export function commonPerpendicular(a: Vec3, b: Vec3): Vec3 {
  const axis = cross(a, b);
  return dot(axis, axis) > 1e-16 ? normalize(axis) : perpendicularTo(a);
}

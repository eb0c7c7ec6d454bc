import type { Vec3 } from './vector.js';

/** An upright box, by its least and its greatest x, y and z. */
export interface Bounds {
  readonly min: Vec3;
  readonly max: Vec3;
}

/** The smallest bounds around points, or around flat lists of x, y, z. */
export function boundsOf(lists: readonly ArrayLike<number>[]): Bounds {
  const min: [number, number, number] = [Infinity, Infinity, Infinity];
  const max: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (const list of lists) {
    for (let index = 0; index < list.length; index++) {
      min[index % 3] = Math.min(min[index % 3], list[index]);
      max[index % 3] = Math.max(max[index % 3], list[index]);
    }
  }
  return { min, max };
}

export function padded({ min, max }: Bounds, margin: number): Bounds {
  return {
    min: [min[0] - margin, min[1] - margin, min[2] - margin],
    max: [max[0] + margin, max[1] + margin, max[2] + margin],
  };
}

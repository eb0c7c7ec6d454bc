import { vectorAt, type Vec3 } from '@hornscan/core';

/** The smallest upright box around flat lists of x, y, z. */
export function boundsOf(lists: readonly ArrayLike<number>[]): { min: Vec3; max: Vec3 } {
  const min = [Infinity, Infinity, Infinity];
  const max = [-Infinity, -Infinity, -Infinity];
  for (const list of lists) {
    for (let index = 0; index < list.length; index++) {
      min[index % 3] = Math.min(min[index % 3], list[index]);
      max[index % 3] = Math.max(max[index % 3], list[index]);
    }
  }
  return { min: vectorAt(min, 0), max: vectorAt(max, 0) };
}

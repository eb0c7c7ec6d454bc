import type { RandomStream, Vec3 } from '@hornscan/core';

/** An axis-aligned box, in metres. A sheet has no extent along one axis. */
export interface Block {
  readonly min: Vec3;
  readonly max: Vec3;
}

/** Larger by `marginM` on every side; a negative margin stops at the middle. */
export function grown({ min, max }: Block, marginM: number): Block {
  const [x, y, z] = [0, 1, 2].map((axis) => Math.max(marginM, (min[axis] - max[axis]) / 2));
  return { min: [min[0] - x, min[1] - y, min[2] - z], max: [max[0] + x, max[1] + y, max[2] + z] };
}

/** Seen from above. */
export function overlap(a: Block, b: Block): boolean {
  return [0, 1].every((axis) => a.min[axis] < b.max[axis] && b.min[axis] < a.max[axis]);
}

export function holds({ min, max }: Block, pointM: Vec3): boolean {
  return pointM.every((value, axis) => value >= min[axis] && value <= max[axis]);
}

/** Whether the straight line between two points meets the block. */
export function blocks({ min, max }: Block, fromM: Vec3, toM: Vec3): boolean {
  let [enter, leave] = [0, 1];
  for (let axis = 0; axis < 3; axis++) {
    const run = toM[axis] - fromM[axis];
    if (run === 0) {
      if (fromM[axis] < min[axis] || fromM[axis] > max[axis]) return false;
      continue;
    }
    const [a, b] = [(min[axis] - fromM[axis]) / run, (max[axis] - fromM[axis]) / run];
    enter = Math.max(enter, Math.min(a, b));
    leave = Math.min(leave, Math.max(a, b));
  }
  return enter <= leave;
}

export const toMillimetre = (lengthM: number): number => Math.round(lengthM * 1000) / 1000;

/** A uniform length, to the millimetre. */
export function lengthBetween(stream: RandomStream, lowM: number, highM: number): number {
  return toMillimetre(lowM + stream.uniform() * (highM - lowM));
}

export function pick<T>(stream: RandomStream, options: readonly T[]): T {
  return options[Math.floor(stream.uniform() * options.length)];
}

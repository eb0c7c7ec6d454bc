import { stepFrom, type DirectionGrid } from '../input/directions.js';
import type { Series } from '../result.js';

/** 1 is forward (counter-clockwise), −1 backward. */
export type Sense = 1 | -1;

/** Lets equal profiles reach an ASL of 1 in spite of rounding. */
const ROUNDING = 1e-12;

export interface Run {
  readonly start: number;
  readonly sense: Sense;
  readonly steps: number;
  /** The first direction that falls short of the ASL; `null` if the run is censored before one does. */
  readonly failsAt: number | null;
}

/** The unbroken run of steps whose correlation with `start` reaches the ASL (Tan et al. 2018, Eq. 3). */
export function stationaryRun(
  correlation: Series,
  grid: DirectionGrid,
  start: number,
  sense: Sense,
  asl: number,
): Run | null {
  if (correlation[start] === null) return null;
  for (let steps = 0; ; steps++) {
    const next = stepFrom(grid, start, sense * (steps + 1));
    const value = next < 0 || next === start ? null : correlation[next];
    if (value === null) return { start, sense, steps, failsAt: null };
    if (value < asl - ROUNDING) return { start, sense, steps, failsAt: next };
  }
}

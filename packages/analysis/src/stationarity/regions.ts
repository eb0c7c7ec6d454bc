import { signedAngleDeg } from '@hornscan/core';
import { stepFrom, tidyDeg, type DirectionGrid } from '../input/directions.js';
import type { Region } from '../result.js';
import type { FlaggedRun } from './flags.js';
import type { Run } from './runs.js';

type Runs<R> = readonly (R | null)[];

/**
 * One region forward and one backward from azimuth 0 (or the nearest direction that has an ASR); then forward from
 * each first direction not yet covered. The last may overlap the backward one, as no ASR is cut short.
 */
export function coveringRuns<R extends Omit<Run, 'failsAt'>>(
  grid: DirectionGrid,
  forward: Runs<R>,
  backward: Runs<R>,
): R[] {
  const count = grid.azimuthDeg.length;
  const distancesDeg = grid.azimuthDeg.map((angleDeg, index) =>
    forward[index] ? Math.abs(signedAngleDeg(angleDeg)) : Infinity,
  );
  const origin = distancesDeg.indexOf(Math.min(...distancesDeg));
  const covered = new Array<boolean>(count).fill(false);
  const runs: R[] = [];
  const cover = (run: R | null): void => {
    if (!run) return;
    for (let step = 0; step <= run.steps; step++) covered[stepFrom(grid, run.start, run.sense * step)] = true;
    runs.push(run);
  };
  cover(forward[origin]);
  cover(backward[origin]);
  for (let step = 1; step < count; step++) {
    const index = (origin + step) % count;
    if (!covered[index]) cover(forward[index]);
  }
  return runs;
}

export function coveringRegions(
  grid: DirectionGrid,
  forward: Runs<FlaggedRun>,
  backward: Runs<FlaggedRun>,
): Region[] {
  return coveringRuns(grid, forward, backward).map((run) => regionOf(grid, run));
}

function regionOf(grid: DirectionGrid, run: FlaggedRun): Region {
  const end = stepFrom(grid, run.start, run.sense * run.steps);
  return {
    startDeg: grid.azimuthDeg[run.sense > 0 ? run.start : end],
    endDeg: grid.azimuthDeg[run.sense > 0 ? end : run.start],
    widthDeg: tidyDeg(run.steps * grid.stepDeg),
    heading: run.sense > 0 ? 'forward' : 'backward',
    censored: run.failsAt === null,
    noiseLimited: run.noiseLimited,
    outage: run.outage,
  };
}

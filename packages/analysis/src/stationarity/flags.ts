import type { ProfiledScan } from '../delay/directional-profiles.js';
import { stepFrom } from '../input/directions.js';
import type { DirectionType } from '../result.js';
import { windowAround } from './average.js';
import type { Run } from './runs.js';
import { signalCorrelator } from './signal-correlation.js';

export interface FlaggedRun extends Run {
  readonly noiseLimited: boolean;
  readonly outage: boolean;
}

/** Returns a function that judges whether a run of this scan can be believed. */
export function runFlagger(
  profiled: ProfiledScan,
  types: readonly (DirectionType | null)[],
): (run: Run) => FlaggedRun {
  const { grid, settings } = profiled;
  const signalCorrelation = signalCorrelator(profiled);
  const endsInNoise = ({ start, failsAt }: Run): boolean => {
    if (failsAt === null) return false;
    if (windowAround(grid, failsAt, settings.window).some((member) => types[member] === 2)) return true;
    return signalCorrelation(start, failsAt) >= settings.asl;
  };
  const meetsOutage = ({ start, sense, steps }: Run): boolean => {
    for (let step = 0; step <= steps; step++)
      if (types[stepFrom(grid, start, sense * step)] === 2) return true;
    return false;
  };
  return (run) => ({ ...run, noiseLimited: endsInNoise(run), outage: meetsOutage(run) });
}

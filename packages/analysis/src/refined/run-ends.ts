import { clamp } from '@hornscan/core';
import { stepFrom, type DirectionGrid } from '../input/directions.js';
import { profileCorrelation } from '../stationarity/correlation.js';
import type { Sense } from '../stationarity/runs.js';
import type { PlausibleProfile } from './plausible-profiles.js';

/** Finer scans are walked in strides, so that the cost does not grow with the square of their directions. */
const MOST_STATIONS = 360;
/** Far from the ASL a correlation no longer tells how far off the crossing is, so its log-odds are held in this range. */
const [LEAST_MARGIN, MOST_MARGIN] = [-5, 2];
/** The same in the first step: a correlation counts as at least this fraction of the ASL. */
const LEAST_OF_ASL = 0.02;

export interface RunEnd {
  /** With a fraction. */
  readonly steps: number;
  readonly open: boolean;
}

export interface RunLimits {
  readonly asl: number;
  readonly outageDb: number;
}

/** Follows runs through one set of profiles, as the observable truth does. */
export class RunWalker {
  private readonly dense: Float64Array;
  private readonly stride: number;

  constructor(
    private readonly grid: DirectionGrid,
    samples: number,
  ) {
    this.dense = new Float64Array(samples);
    this.stride = Math.ceil(grid.azimuthDeg.length / MOST_STATIONS);
  }

  /** Where the run from `start` ends, if it can go on for at most `reachSteps`. */
  end(
    profiles: readonly (PlausibleProfile | null)[],
    start: number,
    sense: Sense,
    reachSteps: number,
    { asl, outageDb }: RunLimits,
  ): RunEnd {
    const { dense } = this;
    const first = profiles[start];
    if (!first) return { steps: 0, open: true };
    for (let index = 0; index < first.samples.length; index++)
      dense[first.samples[index]] = first.powers[index];
    let end: RunEnd = { steps: reachSteps, open: true };
    for (let passed = 0, last = { correlation: 1, snrDb: first.snrDb }; passed < reachSteps;) {
      const stride = Math.min(this.stride, reachSteps - passed);
      const profile = profiles[stepFrom(this.grid, start, sense * (passed + stride))];
      if (!profile) break;
      let product = 0;
      const { samples, powers, snrDb } = profile;
      for (let index = 0; index < samples.length; index++) product += dense[samples[index]] * powers[index];
      const correlation = profileCorrelation(first, profile, product);
      if (correlation < asl || snrDb < outageDb) {
        const failsAt =
          correlation >= asl
            ? Infinity
            : passed === 0
              ? firstCrossing(correlation, asl)
              : crossing(aslMargin(last.correlation, asl), aslMargin(correlation, asl));
        const fadesAt = snrDb < outageDb ? crossing(last.snrDb - outageDb, snrDb - outageDb) : Infinity;
        end = { steps: passed + stride * Math.min(failsAt, fadesAt), open: fadesAt < failsAt };
        break;
      }
      last = { correlation, snrDb };
      passed += stride;
    }
    for (const sample of first.samples) dense[sample] = 0;
    return end;
  }
}

/** One path hands over to another as a logistic curve of the angle, so the correlation is interpolated in log-odds. */
function aslMargin(correlation: number, asl: number): number {
  const oddsRatio = (correlation * (1 - asl)) / (asl * (1 - correlation));
  return clamp(Math.log(oddsRatio) || 0, LEAST_MARGIN, MOST_MARGIN);
}

/** From the start the correlation falls as a Gaussian of the turn, as that of two shifted beams or pulses does. */
function firstCrossing(correlation: number, asl: number): number {
  return Math.sqrt(Math.log(asl) / Math.log(Math.max(correlation, LEAST_OF_ASL * asl)));
}

/** The fraction of the way at which a falling line passes zero. */
function crossing(from: number, to: number): number {
  return from > 0 ? from / (from - to) : 0;
}

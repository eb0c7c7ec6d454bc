import { clamp } from '@hornscan/core';
import type { DirectionGrid } from '../input/directions.js';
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

/** Follows runs through one set of profiles after another, as the observable truth does. */
export class RunWalker {
  private readonly dense: Float64Array;
  private readonly stride: number;
  /** Of each pair that a run has met in this set, or NaN. Four long runs meet each. Empty for a scan with strides. */
  private readonly correlations: Float64Array;
  private profiles: readonly (PlausibleProfile | null)[] = [];

  constructor(grid: DirectionGrid, samples: number) {
    const directions = grid.azimuthDeg.length;
    this.dense = new Float64Array(samples);
    this.stride = Math.ceil(directions / MOST_STATIONS);
    this.correlations = new Float64Array(this.stride === 1 ? directions ** 2 : 0);
  }

  use(profiles: readonly (PlausibleProfile | null)[]): void {
    this.profiles = profiles;
    this.correlations.fill(NaN);
  }

  /** Where the run from `start` ends, if it can go on for at most `reachSteps`. */
  end(start: number, sense: Sense, reachSteps: number, { asl, outageDb }: RunLimits): RunEnd {
    const { dense, profiles } = this;
    const first = profiles[start];
    if (!first) return { steps: 0, open: true };
    for (let index = 0; index < first.samples.length; index++)
      dense[first.samples[index]] = first.powers[index];
    let end: RunEnd = { steps: reachSteps, open: true };
    let [lastCorrelation, lastSnrDb] = [1, first.snrDb];
    for (let passed = 0; passed < reachSteps; passed += this.stride) {
      const stride = Math.min(this.stride, reachSteps - passed);
      // The reach keeps a run within a sector, so only a full circle wraps.
      const next = (start + sense * (passed + stride) + profiles.length) % profiles.length;
      const profile = profiles[next];
      if (!profile) break;
      const correlation = this.correlation(first, profile, start, next);
      const { snrDb } = profile;
      if (correlation < asl || snrDb < outageDb) {
        const failsAt =
          correlation >= asl
            ? Infinity
            : passed === 0
              ? firstCrossing(correlation, asl)
              : crossing(aslMargin(lastCorrelation, asl), aslMargin(correlation, asl));
        const fadesAt = snrDb < outageDb ? crossing(lastSnrDb - outageDb, snrDb - outageDb) : Infinity;
        end = { steps: passed + stride * Math.min(failsAt, fadesAt), open: fadesAt < failsAt };
        break;
      }
      lastCorrelation = correlation;
      lastSnrDb = snrDb;
    }
    for (const sample of first.samples) dense[sample] = 0;
    return end;
  }

  /** Eq. 2, while `dense` holds the first profile. */
  private correlation(first: PlausibleProfile, other: PlausibleProfile, start: number, next: number): number {
    const { dense, correlations, profiles } = this;
    const pair = Math.min(start, next) * profiles.length + Math.max(start, next);
    const remembers = this.stride === 1;
    if (remembers && !Number.isNaN(correlations[pair])) return correlations[pair];
    let product = 0;
    const { samples, powers } = other;
    for (let index = 0; index < samples.length; index++) product += dense[samples[index]] * powers[index];
    const correlation = profileCorrelation(first, other, product);
    if (remembers) correlations[pair] = correlation;
    return correlation;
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

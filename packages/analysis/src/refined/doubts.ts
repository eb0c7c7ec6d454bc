/** How far the expected profile may differ from one scan's. The figures are fitted; docs/refined.md says how. */
import { dbToPower, powerToDb, sum } from '@hornscan/core';
import { delayBetween } from './components.js';
import type { Arrival } from './paths.js';
import type { ResolvedDirection, ResolvedScan } from './resolved-scan.js';

/** The deviation of every level, and what is added for a path that is wholly weak or wholly crowded. */
const FADING_DB = { always: 0.2, weak: 0.8, crowded: 0.7 };
/** A path this far under the scan's strongest is wholly weak: it is probably many rays that fade together. */
const WEAK_DB = 15;
const WEAK_DELAY_CELLS = 0.12;
/** An arrival is half crowded when others this near have this fraction of its power. */
const [CROWD_CELLS, HALF_CROWDED] = [4, 0.2];
/** Of a crowd, the fit picks out the peaks that fading has raised. */
const CROWDED_BIAS_DB = 0.3;
/** A lesser arrival at this SNR is as likely to be noise as a path; the odds grow by e every `…_SLOPE_DB`. */
const [EVEN_ODDS_SNR_DB, ODDS_SLOPE_DB] = [8, 1.5];
/** Of the noise in a bin, the part that a fitted power holds, and the part of its deviation that a draw adds. */
const [NOISE_IN_POWER, NOISE_IN_DRAW] = [0.5, 0.6];

/** Levels and delays wander together over this many beamwidths. */
export const FADING_BEAMWIDTHS = 0.7;
/** The deviation of a correlation's log-odds that the arrivals do not account for. */
export const CORRELATION_LOG_ODDS = 0.4;

/** An arrival's likeliest amplitude, and the standard deviations around it. */
export interface Doubt extends Omit<Arrival, 'power'> {
  readonly amplitude: number;
  readonly noiseAmplitude: number;
  readonly fadingDb: number;
  readonly wanderSamples: number;
}

export function doubtsAbout(
  { arrivals, noisePower }: ResolvedDirection,
  { samples, samplesPerCell, paths }: ResolvedScan,
): Doubt[] {
  return arrivals.map((arrival) => {
    const weakness = Math.min(1, powerToDb(paths[0].power / arrival.path.power) / WEAK_DB) || 0;
    const isNear = (other: Arrival): boolean =>
      other !== arrival &&
      Math.abs(delayBetween(arrival.delaySamples, other.delaySamples, samples)) <
        CROWD_CELLS * samplesPerCell;
    const nearPower = sum(arrivals.filter(isNear).map(({ power }) => power));
    const crowding = nearPower / (nearPower + HALF_CROWDED * arrival.power) || 0;
    const signalPower = Math.max(arrival.power - NOISE_IN_POWER * noisePower, arrival.power / 2);
    const chance = arrival === arrivals[0] ? 1 : chanceOfPath(powerToDb(arrival.power / noisePower));
    return {
      path: arrival.path,
      shape: arrival.shape,
      delaySamples: arrival.delaySamples,
      amplitude: Math.sqrt(chance * signalPower * dbToPower(-CROWDED_BIAS_DB * crowding)),
      noiseAmplitude: NOISE_IN_DRAW * Math.sqrt(noisePower / 2),
      fadingDb: FADING_DB.always + FADING_DB.weak * weakness + FADING_DB.crowded * crowding,
      wanderSamples: WEAK_DELAY_CELLS * weakness * samplesPerCell,
    };
  });
}

function chanceOfPath(snrDb: number): number {
  return 1 / (1 + Math.exp((EVEN_ODDS_SNR_DB - snrDb) / ODDS_SLOPE_DB));
}

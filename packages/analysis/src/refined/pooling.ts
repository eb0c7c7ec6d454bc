/** Directions fade apart as the horn turns, so each learns from its neighbours. Unlike Eq. 1, this follows the paths. */
import { maximum, powerToDb, sum } from '@hornscan/core';
import { stepFrom, type DirectionGrid } from '../input/directions.js';
import { delayBetween } from './components.js';
import type { Doubt } from './doubts.js';
import type { ResolvedScan } from './resolved-scan.js';

const REACH_DEG = 7.5;
/** A neighbour's weight is a Gaussian of its turn, of the change in the horn's gain, and of the misfit of its peak. */
const [TURN_DEG, GAIN_CHANGE_DB, MISFIT_DB] = [7.5, 3, 4];
const LEAST_WEIGHT = 0.05;
/** Arrivals of one path that lie this near become one. */
const SAME_CELLS = 0.15;
/** A peak moves this much of the way to the mean of its neighbours', and less if that is far. */
const [PEAK_PULL, PEAK_GAP_DB] = [0.6, 3];

const gaussian = (value: number, deviation: number): number => Math.exp(-((value / deviation) ** 2) / 2);
const powerOf = ({ amplitude }: Doubt): number => amplitude ** 2;

/** The steps to the directions within reach, one way. */
function nearSteps({ stepDeg, azimuthDeg }: DirectionGrid): number[] {
  const length = Math.min(Math.floor(REACH_DEG / stepDeg), (azimuthDeg.length - 1) >> 1);
  return Array.from({ length }, (_, step) => step + 1);
}

/** Averages each direction's arrivals with its neighbours', as the horn's pattern says that it would see them. */
export function pooledDoubts(
  grid: DirectionGrid,
  resolved: ResolvedScan,
  doubts: readonly Doubt[][],
): Doubt[][] {
  const { directions, horn } = resolved;
  const offsets = nearSteps(grid).flatMap((steps) => [-steps, steps]);
  return directions.map((direction, index) => {
    if (!direction) return [];
    const ownPeak = maximum(doubts[index].map(powerOf));
    const parts = [{ weight: 1, doubts: doubts[index] }];
    for (const offset of offsets) {
      const from = stepFrom(grid, index, offset);
      const neighbour = from < 0 ? null : directions[from];
      if (!neighbour) continue;
      const gains = doubts[from].map(
        ({ path: { azimuthDeg } }) =>
          horn.gain(grid.azimuthDeg[index] - azimuthDeg) / horn.gain(grid.azimuthDeg[from] - azimuthDeg),
      );
      const moved = doubts[from].map((doubt, place) =>
        scaled(doubt, (neighbour.unit / direction.unit) * Math.sqrt(gains[place])),
      );
      const powers = moved.map(powerOf);
      const squaredChangeDb =
        sum(powers.map((power, place) => power * powerToDb(gains[place]) ** 2)) / sum(powers);
      const weight =
        gaussian(offset * grid.stepDeg, TURN_DEG) *
        gaussian(Math.sqrt(squaredChangeDb), GAIN_CHANGE_DB) *
        gaussian(powerToDb(maximum(powers) / ownPeak), MISFIT_DB);
      if (weight > LEAST_WEIGHT) parts.push({ weight, doubts: moved });
    }
    const total = sum(parts.map(({ weight }) => weight));
    const weighted = parts.flatMap((part) =>
      part.doubts.map((doubt) => scaled(doubt, Math.sqrt(part.weight / total))),
    );
    return merged(weighted, resolved);
  });
}

function scaled(doubt: Doubt, factor: number): Doubt {
  return { ...doubt, amplitude: factor * doubt.amplitude, noiseAmplitude: factor * doubt.noiseAmplitude };
}

/** The powers add, and so do the variances that noise gives them. */
function merged(doubts: readonly Doubt[], { samples, samplesPerCell }: ResolvedScan): Doubt[] {
  const kept: Doubt[] = [];
  for (const doubt of doubts) {
    const gapTo = (other: Doubt): number => delayBetween(other.delaySamples, doubt.delaySamples, samples);
    const place = kept.findIndex(
      (other) => other.path === doubt.path && Math.abs(gapTo(other)) < SAME_CELLS * samplesPerCell,
    );
    if (place < 0) {
      kept.push(doubt);
      continue;
    }
    const other = kept[place];
    const amplitude = Math.hypot(other.amplitude, doubt.amplitude);
    if (amplitude === 0) continue;
    kept[place] = {
      ...other,
      amplitude,
      delaySamples: other.delaySamples + gapTo(other) * (doubt.amplitude / amplitude) ** 2,
      noiseAmplitude:
        Math.hypot(other.amplitude * other.noiseAmplitude, doubt.amplitude * doubt.noiseAmplitude) /
        amplitude,
    };
  }
  return kept;
}

/** Evens out the peaks of a set of profiles, so that one low peak among level ones does not end a run as outage. */
export function poolPeaks(grid: DirectionGrid, profiles: readonly ({ snrDb: number } | null)[]): void {
  const steps = nearSteps(grid);
  const snrsDb = profiles.map((profile) => profile?.snrDb ?? NaN);
  profiles.forEach((profile, index) => {
    let [sumDb, count] = [0, 0];
    for (const step of steps) {
      const [behind, ahead] = [stepFrom(grid, index, -step), stepFrom(grid, index, step)];
      // Only whole pairs count, so that a slope is left as it is.
      const pairDb = behind < 0 || ahead < 0 ? NaN : snrsDb[behind] + snrsDb[ahead];
      if (Number.isNaN(pairDb)) continue;
      sumDb += pairDb;
      count += 2;
    }
    if (!profile || count === 0) return;
    const gapDb = sumDb / count - profile.snrDb;
    profile.snrDb += PEAK_PULL * gapDb * gaussian(gapDb, PEAK_GAP_DB);
  });
}

import { clamp, dbToPower, powerToDb, sum, toRadians, type RandomStream } from '@hornscan/core';
import type { ProfiledScan } from '../delay/directional-profiles.js';
import type { Normalization } from '../settings.js';
import { delayBetween } from './components.js';
import type { Arrival } from './paths.js';
import { PulseSum, type SparseProfile } from './pulse-sum.js';
import type { ResolvedDirection, ResolvedScan } from './resolved-scan.js';
import { k } from './knobs.js';

/** What one direction's expected profile may be. */
export interface PlausibleProfile extends SparseProfile {
  /** The amplitude that normalises it. */
  readonly unit: number;
  readonly snrDb: number;
}

/** An arrival, and how far the expected profile may differ from it. */
interface Doubt {
  readonly arrival: Arrival;
  readonly amplitude: number;
  readonly noiseAmplitude: number;
  readonly fadingDb: number;
  readonly delaySamples: number;
}

/** Draws sets of expected profiles that could have given the scan. Each set overwrites the one before. */
export function plausibleProfiles(
  { grid, settings }: ProfiledScan,
  resolved: ResolvedScan,
  random: RandomStream,
): () => (PlausibleProfile | null)[] {
  const { directions, paths, samples } = resolved;
  const doubts = directions.map((direction) => (direction ? doubtsAbout(direction, resolved) : []));
  const lengths = doubts.map((own) =>
    sum(own.map(({ arrival: { shape } }) => shape.before + shape.after + 1)),
  );
  const pulses = new PulseSum(samples, sum(lengths.map((length) => Math.min(length, samples))));
  const [fading, drift] = [0, 1].map(() => new SmoothProcesses(paths.length, resolved.beamwidthDeg, random));
  return () => {
    pulses.reset();
    fading.redraw();
    drift.redraw();
    const scale = Math.exp(k('scaleSigma', 0) * random.normal());
    return directions.map((direction, index) => {
      if (!direction) return null;
      for (const { arrival, amplitude, noiseAmplitude, fadingDb, delaySamples } of doubts[index]) {
        const turnRad = toRadians(grid.azimuthDeg[index] - arrival.path.azimuthDeg);
        const power =
          (amplitude + noiseAmplitude * random.normal()) ** 2 *
          Math.exp(0.23026 * scale * fadingDb * fading.at(arrival.path.index, turnRad));
        const delay =
          arrival.delaySamples +
          scale * delaySamples * (k('iid', 0) ? random.normal() : drift.at(arrival.path.index, turnRad));
        pulses.add(arrival.shape, delay, power);
      }
      const profile = pulses.take();
      const snrDb = clamp(powerToDb(profile.peakPower / direction.noisePower), -300, 300);
      const { samples, powers, peakPower, totalPower, energy } = profile;
      return {
        samples,
        powers,
        peakPower,
        totalPower,
        energy,
        unit: unitOf(profile, direction, settings.normalize),
        snrDb,
      };
    });
  };
}

function unitOf(profile: SparseProfile, direction: ResolvedDirection, normalize: Normalization): number {
  if (normalize === 'none') return direction.unit;
  return (normalize === 'peak' ? profile.peakPower : profile.totalPower + direction.leftoverPower) ** -0.5;
}

function doubtsAbout(
  { arrivals, noisePower }: ResolvedDirection,
  { samples, samplesPerCell, paths }: ResolvedScan,
): Doubt[] {
  return arrivals.map((arrival, ix) => {
    const weak = Math.min(1, powerToDb(paths[0].power / arrival.path.power) / k('weakDb', 15)) || 0;
    const near = arrivals.filter(
      (other) =>
        other !== arrival &&
        Math.abs(delayBetween(arrival.delaySamples, other.delaySamples, samples)) <
          k('crowdCells', 4) * samplesPerCell,
    );
    const nearPower = sum(near.map(({ power }) => power));
    const crowd = nearPower / (nearPower + k('crowdHalf', 0.2) * arrival.power);
    const real =
      ix > 0 && k('logis', 0)
        ? 1 / (1 + Math.exp(-(powerToDb(arrival.power / noisePower) - k('logis', 0)) / 1.5))
        : 1;
    const power = real * Math.max(arrival.power - k('sub', 0.5) * noisePower, arrival.power / 2);
    return {
      arrival,
      amplitude: Math.sqrt(power * dbToPower(-k('crowdMean', 0.7) * crowd)),
      noiseAmplitude: k('noise', 0.6) * Math.sqrt(noisePower / 2),
      fadingDb: k('f0', 0.2) + k('fWeak', 0.8) * weak + k('fCrowd', 0.7) * crowd,
      delaySamples: (k('jit', 0.12) * weak + k('jitCrowd', 0) * crowd) * samplesPerCell,
    };
  });
}

/** Random functions of the turn, each normal with unit variance, that change over about a beamwidth and close on the circle. */
class SmoothProcesses {
  private readonly terms: Float64Array;

  constructor(
    count: number,
    private readonly beamwidthDeg: number,
    private readonly random: RandomStream,
  ) {
    this.terms = new Float64Array(3 * count);
  }

  redraw(): void {
    const { terms, random } = this;
    for (let index = 0; index < terms.length; index += 3) {
      terms[index] = Math.sqrt(-2 * Math.log(1 - random.uniform()));
      terms[index + 1] = Math.round(random.normal() / toRadians(k('len', 0.7) * this.beamwidthDeg));
      terms[index + 2] = 2 * Math.PI * random.uniform();
    }
  }

  at(process: number, turnRad: number): number {
    const { terms } = this;
    return terms[3 * process] * Math.cos(terms[3 * process + 1] * turnRad + terms[3 * process + 2]);
  }
}

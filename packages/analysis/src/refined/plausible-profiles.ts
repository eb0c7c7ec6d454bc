import { clamp, powerToDb, sum, toRadians, type RandomStream } from '@hornscan/core';
import type { ProfiledScan } from '../delay/directional-profiles.js';
import type { Normalization } from '../settings.js';
import { doubtsAbout, FADING_BEAMWIDTHS } from './doubts.js';
import { pooledDoubts, poolPeaks } from './pooling.js';
import { PulseSum, type SparseProfile } from './pulse-sum.js';
import type { ResolvedDirection, ResolvedScan } from './resolved-scan.js';
import { SmoothProcesses } from './smooth-processes.js';

/** `Math.exp` is several times quicker than a power of ten. */
const NEPERS_PER_DB = Math.LN10 / 10;
/** Keeps the SNR of a scan without noise finite, so that it can be interpolated. */
const LARGEST_SNR_DB = 300;

/** What one direction's expected profile may be. */
export interface PlausibleProfile extends SparseProfile {
  /** The amplitude that normalises it. */
  readonly unit: number;
  readonly snrDb: number;
}

/** Draws sets of expected profiles that could have given the scan. Each set overwrites the one before. */
export function plausibleProfiles(
  { grid, settings }: ProfiledScan,
  resolved: ResolvedScan,
  random: RandomStream,
): () => (PlausibleProfile | null)[] {
  const { directions, paths, samples, horn } = resolved;
  const doubts = pooledDoubts(
    grid,
    resolved,
    directions.map((direction) => (direction ? doubtsAbout(direction, resolved) : [])),
  );
  const lengths = doubts.map((own) => sum(own.map(({ shape }) => shape.before + shape.after + 1)));
  const pulses = new PulseSum(samples, sum(lengths.map((length) => Math.min(length, samples))));
  const fading = new SmoothProcesses(paths.length, FADING_BEAMWIDTHS * horn.beamwidthDeg, random);
  const wander = new SmoothProcesses(paths.length, FADING_BEAMWIDTHS * horn.beamwidthDeg, random);
  return () => {
    pulses.reset();
    fading.redraw();
    wander.redraw();
    const profiles = directions.map((direction, index) => {
      if (!direction) return null;
      for (const { path, shape, delaySamples, amplitude, noiseAmplitude, fadingDb, wanderSamples } of doubts[
        index
      ]) {
        const turnRad = toRadians(grid.azimuthDeg[index] - path.azimuthDeg);
        pulses.add(
          shape,
          delaySamples + wanderSamples * wander.at(path.index, turnRad),
          (amplitude + noiseAmplitude * random.normal()) ** 2 *
            Math.exp(NEPERS_PER_DB * fadingDb * fading.at(path.index, turnRad)),
        );
      }
      return plausibleProfile(pulses.take(), direction, settings.normalize);
    });
    poolPeaks(grid, profiles);
    return profiles;
  };
}

function plausibleProfile(
  { samples, powers, peakPower, totalPower, energy }: SparseProfile,
  direction: ResolvedDirection,
  normalize: Normalization,
): PlausibleProfile {
  const level = normalize === 'peak' ? peakPower : totalPower + direction.leftoverPower;
  const unit = normalize === 'none' ? direction.unit : level ** -0.5;
  const snrDb = clamp(powerToDb(peakPower / direction.noisePower), -LARGEST_SNR_DB, LARGEST_SNR_DB);
  return { samples, powers, peakPower, totalPower, energy, unit, snrDb };
}

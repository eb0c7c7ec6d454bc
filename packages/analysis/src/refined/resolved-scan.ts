import { isProfileScan } from '@hornscan/core';
import type { ProfiledScan } from '../delay/directional-profiles.js';
import type { PhaseCentre } from '../result.js';
import { pooledNoisePowers } from './components.js';
import { hornResponse, type HornResponse } from './horn-response.js';
import { arrivalsOf, type Arrival, type Path } from './paths.js';
import { profileDecomposer } from './profile-decomposer.js';
import { sweepDecomposer } from './sweep-decomposer.js';

/** Its powers are in units of `unit²`. */
export interface ResolvedDirection {
  readonly unit: number;
  readonly noisePower: number;
  /** Strongest first. */
  readonly arrivals: readonly Arrival[];
  /** The signal that they leave out, summed over the samples. */
  readonly leftoverPower: number;
}

/** A scan as paths, and what each direction receives of them. */
export interface ResolvedScan {
  readonly samples: number;
  readonly samplesPerCell: number;
  readonly horn: HornResponse;
  /** Strongest first. */
  readonly paths: readonly Path[];
  /** `null` for a direction that is missing or has no power at all. */
  readonly directions: readonly (ResolvedDirection | null)[];
}

export function resolveScan(profiled: ProfiledScan, phaseCentre: PhaseCentre): ResolvedScan {
  const { scan, profiles } = profiled;
  const decomposer =
    isProfileScan(scan) || scan.notes?.fromImpulseResponse
      ? profileDecomposer(profiled)
      : sweepDecomposer(scan, profiled);
  const noisePowers = pooledNoisePowers(profiled);
  const decompositions = profiles.map(
    (profile, direction) => profile && decomposer.decompose(direction, noisePowers[direction]),
  );
  const horn = hornResponse(profiled, phaseCentre);
  const { arrivals, paths } = arrivalsOf(profiled, decomposer, decompositions, horn);
  return {
    samples: decomposer.samples,
    samplesPerCell: decomposer.samplesPerCell,
    horn,
    paths,
    directions: profiles.map(
      (profile, direction) =>
        profile && {
          unit: profile.unit,
          noisePower: noisePowers[direction],
          arrivals: arrivals[direction],
          leftoverPower: decompositions[direction]?.leftoverPower ?? 0,
        },
    ),
  };
}

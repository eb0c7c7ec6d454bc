import { clamp, dbToAmplitude, dbToPower, powerToDb, toDegrees, toRadians } from '@hornscan/core';
import { sameAtEveryFrequency, type Antenna, type Pattern } from './antenna.js';
import { checkRange } from './checks.js';
import { gaussLegendre, bisect } from '../numerics.js';

const BEAMWIDTH_RANGE_DEG = [0.1, 180] as const;

/** Either of gain and beamwidth follows from the other, for a lossless main lobe. With neither: 25 dBi and 10°. */
export interface GaussianOptions {
  readonly gainDb?: number;
  /** The half-power width, the same in every plane. */
  readonly beamwidthRad?: number;
  /** The floor under the main lobe, relative to the boresight. By default there is none. */
  readonly sideLobeDb?: number;
}

/** The gain at an angle ψ from the boresight is G·exp(−4 ln 2·ψ²/beamwidth²), at every frequency. */
export function gaussianAntenna(options: GaussianOptions = {}): Antenna {
  const { gainDb, beamwidthRad } = gainAndBeamwidth(options);
  if (options.sideLobeDb !== undefined && options.sideLobeDb !== -Infinity) {
    checkRange('The side lobe level, relative to the boresight,', options.sideLobeDb, [-300, -3.1], 'dB');
  }
  const peak = dbToAmplitude(gainDb);
  const floor = dbToAmplitude(options.sideLobeDb ?? -Infinity);
  // Beyond this angle the amplitude is the floor, or underflows.
  const lobeEndRad = beamwidthRad * Math.sqrt(Math.min(746, -Math.log(floor)) / (2 * Math.LN2));
  const lobeEndCosine = lobeEndRad < Math.PI ? Math.cos(lobeEndRad) : -Infinity;
  const single: Pattern = (directions, count, amplitudes) => {
    for (let index = 0; index < count; index++) {
      const cosine = directions[3 * index];
      let level = floor;
      if (cosine > lobeEndCosine) level = gaussianBeam(Math.acos(clamp(cosine, -1, 1)), beamwidthRad);
      amplitudes[2 * index] = peak * level;
      amplitudes[2 * index + 1] = 0;
    }
  };
  return {
    beamwidthRad,
    apertureM: 0,
    pathSpreadM: 0,
    polarization: { model: 'spherical', follows: 'aim' },
    pattern: (frequencyHz) => sameAtEveryFrequency(single, frequencyHz.length),
  };
}

/** exp(−2 ln 2·ψ²/beamwidth²): the field at ψ from the boresight, relative to that on it. */
function gaussianBeam(offRad: number, beamwidthRad: number): number {
  const widths = offRad / beamwidthRad;
  return Math.exp(-2 * Math.LN2 * widths * widths);
}

function gainAndBeamwidth({ gainDb, beamwidthRad }: GaussianOptions): {
  gainDb: number;
  beamwidthRad: number;
} {
  if (beamwidthRad !== undefined) {
    checkRange('The beamwidth', toDegrees(beamwidthRad), BEAMWIDTH_RANGE_DEG, 'deg');
    if (gainDb !== undefined) checkRange('The gain', gainDb, [-100, 100], 'dBi');
    return { gainDb: gainDb ?? powerToDb(directivityOf(beamwidthRad)), beamwidthRad };
  }
  if (gainDb === undefined) return { gainDb: 25, beamwidthRad: toRadians(10) };
  checkRange('The gain, without a beamwidth,', gainDb, [3.1, 65], 'dBi');
  const excess = (widthRad: number): number => dbToPower(gainDb) - directivityOf(widthRad);
  return { gainDb, beamwidthRad: bisect(excess, toRadians(BEAMWIDTH_RANGE_DEG[0]), Math.PI) };
}

/** D = 2/∫ power(ψ)·sin ψ dψ */
function directivityOf(beamwidthRad: number): number {
  const endRad = Math.min(Math.PI, 4 * beamwidthRad);
  const { points, weights } = gaussLegendre(40);
  const integral = points.reduce((sum, point, index) => {
    const angleRad = (endRad * (point + 1)) / 2;
    return sum + weights[index] * gaussianBeam(angleRad, beamwidthRad) ** 2 * Math.sin(angleRad);
  }, 0);
  return 4 / (endRad * integral);
}

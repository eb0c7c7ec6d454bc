import { dbToPower, wavelengthAt } from '@hornscan/core';
import type { Antenna } from './antenna.js';
import { aperturePathSpreadM, aperturePattern, diagonalM, sidePower, type Aperture } from './aperture.js';
import { tabulatedAperturePattern } from './aperture-table.js';
import { checkDesignFrequency, checkRange } from './checks.js';
import { antennaGainDb } from './field.js';
import { standardFeed } from './horn-design.js';
import { gaussLegendre } from '../numerics.js';
import { halfPowerWidthRad } from './beamwidth.js';

export interface WaveguideOptions {
  /** The frequency that decides the front-to-back ratio, and the default size. */
  readonly frequencyHz: number;
  /** The broad wall, inside. By default that of WR-15, scaled from 60 GHz to `frequencyHz`. */
  readonly widthM?: number;
  /** By default half the width. */
  readonly heightM?: number;
}

/** An open, lossless rectangular waveguide without a flange, which radiates the fields of its TE₁₀ mode. */
export function waveguideAntenna(options: WaveguideOptions): Antenna {
  const { frequencyHz } = options;
  checkDesignFrequency(frequencyHz);
  const { widthM = standardFeed(frequencyHz).feedWidthM } = options;
  const { heightM = widthM / 2 } = options;
  const wavelengthMm = 1e3 * wavelengthAt(frequencyHz);
  checkRange(
    "The waveguide's width, to carry one mode,",
    1e3 * widthM,
    [0.51 * wavelengthMm, wavelengthMm],
    'mm',
  );
  checkRange("The waveguide's height", 1e3 * heightM, [wavelengthMm / 100, 1e3 * widthM], 'mm');
  const aperture: Aperture = {
    hPlane: { lengthM: widthM, taper: 'cosine', curvaturePerM: 0 },
    ePlane: { lengthM: heightM, taper: 'uniform', curvaturePerM: 0 },
  };
  const rearRatio = te10RearRatio(widthM, wavelengthAt(frequencyHz));
  const scaleAt = (frequency: number): number =>
    1 / Math.sqrt(radiatedFraction(aperture, rearRatio, frequency));
  const radiator = { ...aperture, scaleAt, shadowsRear: false };
  const shape: Antenna = {
    beamwidthRad: 0,
    apertureM: diagonalM(aperture),
    pathSpreadM: aperturePathSpreadM(aperture),
    polarization: { model: 'sources', rearRatio, backLobe: 0 },
    pattern: (frequencies) => aperturePattern(radiator, frequencies),
    tabulatedPattern: (frequencies) => tabulatedAperturePattern(radiator, frequencies),
  };
  const widthRad = (toAzimuth: number, toElevation: number): number =>
    halfPowerWidthRad(
      (angle) => dbToPower(antennaGainDb(shape, toAzimuth * angle, toElevation * angle, frequencyHz)),
      0.2,
    );
  return { ...shape, beamwidthRad: Math.min(widthRad(1, 0), widthRad(0, 1)) };
}

/**
 * The mode's magnetic field is β/k = √(1 − (λ/2a)²) times that of a plane wave. So the field straight behind, over
 * that in front, is (β/k − 1)/(β/k + 1).
 */
function te10RearRatio(widthM: number, wavelengthM: number): number {
  const admittance = Math.sqrt(1 - (wavelengthM / (2 * widthM)) ** 2);
  return (admittance - 1) / (admittance + 1);
}

/** The mean gain over the sphere. The aperture formula alone misjudges so small an antenna by about 2 dB. */
function radiatedFraction(aperture: Aperture, rearRatio: number, frequencyHz: number): number {
  const hPower = sidePower(aperture.hPlane, frequencyHz);
  const ePower = sidePower(aperture.ePlane, frequencyHz);
  const electric = (1 + rearRatio) / 2;
  const magnetic = (1 - rearRatio) / 2;
  const { points, weights } = gaussLegendre(16);
  const turns = 8;
  let sum = 0;
  // One octant serves for all: the term that is odd between front and rear cancels.
  for (let ring = 0; ring < points.length / 2; ring++) {
    const z = points[ring];
    let ringSum = 0;
    for (let turn = 0; turn < turns; turn++) {
      const y = Math.sqrt(1 - z * z) * Math.sin(((turn + 0.5) * Math.PI) / (2 * turns));
      ringSum += hPower(y) * (electric ** 2 * (1 - z * z) + magnetic ** 2 * (1 - y * y));
    }
    sum += (weights[ring] * ePower(z) * ringSum) / turns;
  }
  return sum;
}

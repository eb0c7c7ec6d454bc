import { dbToAmplitude, toDegrees, toRadians } from '@hornscan/core';
import { sameAtEveryFrequency, type Antenna, type Pattern, type Polarization } from './antenna.js';

/** The directivity of a thin half-wave dipole, 4/Cin(2π). */
const DIPOLE_DIRECTIVITY = 1.640922376984585;

/** An antenna whose amplitude is real, and the same at every frequency. */
function element(
  beamwidthDeg: number,
  polarization: Polarization,
  amplitude: (x: number, y: number, z: number) => number,
): Antenna {
  const single: Pattern = (directions, count, amplitudes) => {
    for (let index = 0, at = 0; index < count; index++, at += 3) {
      amplitudes[2 * index] = amplitude(directions[at], directions[at + 1], directions[at + 2]);
      amplitudes[2 * index + 1] = 0;
    }
  };
  return {
    beamwidthRad: toRadians(beamwidthDeg),
    apertureM: 0,
    pathSpreadM: 0,
    polarization,
    pattern: (frequencyHz) => sameAtEveryFrequency(single, frequencyHz.length),
  };
}

/** 0 dBi in every direction. Its aim does not matter. */
export function isotropicAntenna(): Antenna {
  return element(360, { model: 'spherical', follows: 'nothing' }, () => 1);
}

/** A thin dipole that is half a wavelength long at every frequency: 2.15 dBi. */
export function dipoleAntenna(): Antenna {
  return element(78.078, { model: 'sources', rearRatio: 1, backLobe: 0 }, (_x, _y, z) => dipoleAmplitude(z));
}

/** √D·cos(π/2·cos θ)/sin²θ, in a form that holds on the axis. The polarisation vector brings one sin θ back. */
function dipoleAmplitude(cosTheta: number): number {
  const gapRad = (Math.PI / 2) * (1 - Math.abs(cosTheta));
  const sinc = gapRad === 0 ? 1 : Math.sin(gapRad) / gapRad;
  return (Math.sqrt(DIPOLE_DIRECTIVITY) * (Math.PI / 2) * sinc) / (1 + Math.abs(cosTheta));
}

/** The element of 3GPP TR 38.901, Table 7.3-1: 8 dBi, 65° wide in both planes, with a floor 30 dB down. */
export function threeGppAntenna(): Antenna {
  return element(65, { model: 'spherical', follows: 'aim' }, (x, y, z) => {
    const azimuthDeg = toDegrees(Math.atan2(y, x));
    const elevationDeg = toDegrees(Math.atan2(z, Math.sqrt(x * x + y * y)));
    return dbToAmplitude(threeGppGainDb(azimuthDeg, elevationDeg));
  });
}

function threeGppGainDb(azimuthDeg: number, elevationDeg: number): number {
  return 8 - Math.min(30, 12 * (azimuthDeg / 65) ** 2 + 12 * (elevationDeg / 65) ** 2);
}

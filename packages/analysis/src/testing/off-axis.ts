import {
  complexArray,
  dbToAmplitude,
  linspace,
  randomStream,
  signedAngleDeg,
  toRadians,
  wavenumberAt,
} from '@hornscan/core';
import { anglesDeg, beam } from './synthetic.js';

/** The amplitude of a Gaussian beam over a floor, by the angle off its boresight. */
export const beamOverFloor =
  (widthDeg = 10, floorDb = -35) =>
  (offDeg) =>
    Math.max(beam(0, widthDeg)(offDeg), dbToAmplitude(floorDb));

/** Sweeps of 101 points around 60 GHz of paths `{ lengthM, headingDeg, gainDb }`, by a point source `offsetM` off the axis. */
export function offAxisScan({
  paths,
  offsetM = 0,
  pattern = beamOverFloor(),
  driftM = (() => 0) as (azimuthDeg: number) => number,
  azimuthDeg = anglesDeg(0, 355, 5),
  bandwidthHz = 2e9,
  noiseDb = -60,
}) {
  const frequencyHz = linspace(60e9 - bandwidthHz / 2, 60e9 + bandwidthHz / 2, 101);
  const s21 = complexArray(azimuthDeg.length * frequencyHz.length);
  const noise = randomStream(1, 'noise');
  for (const part of [s21.re, s21.im]) {
    part.set(part.map(() => (noise.normal() * dbToAmplitude(noiseDb)) / Math.SQRT2));
  }
  azimuthDeg.forEach((angleDeg, row) => {
    for (const { lengthM, headingDeg, gainDb = 0 } of paths) {
      const offDeg = Math.abs(signedAngleDeg(angleDeg - headingDeg));
      const amplitude = pattern(offDeg) * dbToAmplitude(gainDb);
      const travelledM = lengthM - offsetM * Math.cos(toRadians(offDeg)) + driftM(angleDeg);
      frequencyHz.forEach((frequency, point) => {
        s21.re[row * frequencyHz.length + point] +=
          amplitude * Math.cos(wavenumberAt(frequency) * travelledM);
        s21.im[row * frequencyHz.length + point] -=
          amplitude * Math.sin(wavenumberAt(frequency) * travelledM);
      });
    }
  });
  return { azimuthDeg: Float64Array.from(azimuthDeg), frequencyHz, s21 };
}

import { dbToPower } from '@hornscan/core';
import { expect, test } from 'vitest';
import { syntheticScan } from '../testing/synthetic.js';
import { SinusoidFitter } from './sinusoid-fitter.js';

/** Over 2 GHz, a cell is 0.5 ns. */
function fit(paths, noiseDb = -Infinity) {
  const fitter = new SinusoidFitter(401);
  const { s21 } = syntheticScan({ paths, azimuthDeg: [0], noiseDb });
  const { sinusoids, residualPower } = fitter.fit(s21, 1, 12 * dbToPower(noiseDb) * fitter.noiseGain);
  const found = sinusoids.map(({ delayCells, re, im }) => [delayCells / 2, Math.hypot(re, im)]);
  return { found, residualPower };
}

test('finds the delays and amplitudes of paths off the grid, two of them under one Hann pulse', () => {
  const paths = [
    { delayNs: 20.13, amplitude: 1 },
    { delayNs: 20.87, amplitude: 0.6 },
    { delayNs: 199.9, amplitude: 0.2 },
  ];
  expect(fit(paths).found).toEqual(
    paths.map(({ delayNs, amplitude }) => [expect.closeTo(delayNs, 1), expect.closeTo(amplitude, 1)]),
  );
});

test('leaves the noise in the residual', () => {
  const { found, residualPower } = fit([{ delayNs: 33.3, amplitude: 1 }], 0);
  expect(found).toHaveLength(1);
  // The mean of 401 exponential values has a deviation of 5%.
  expect(Math.abs(residualPower - 1)).toBeLessThan(0.15);
});

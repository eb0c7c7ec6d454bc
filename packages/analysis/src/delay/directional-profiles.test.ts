import { expect, it } from 'vitest';
import { analyze, delayProfiles } from '../index.js';
import { startingAt } from '../testing/planted-profiles.js';
import { largestDifference, profileScanOf, syntheticScan } from '../testing/synthetic.js';

it.each([
  ['none', 1],
  ['hann', 1 + 0.5 ** 2 / (2 * 0.5 ** 2)],
  ['hamming', 1 + 0.46 ** 2 / (2 * 0.54 ** 2)],
  ['blackman', 1 + (0.5 ** 2 + 0.08 ** 2) / (2 * 0.42 ** 2)],
])('widens a pulse to the noise bandwidth of the %s taper', (taper, widthCells) => {
  const scan = syntheticScan({ paths: [{ delayNs: 10, amplitude: 1 }], azimuthDeg: [0] });
  const widthBins = delayProfiles(scan, { taper }).power[0].reduce((sum, power) => sum + power);
  expect(widthBins * (400 / 1024)).toBeCloseTo(widthCells, 2);
});

it('gives a repeated direction the mean of its profiles, leaving out a sweep with no power', () => {
  const repeats = [
    [8, 0, 2],
    [0, 0, 0],
    [0, 1, 4],
  ];
  const { power } = delayProfiles(profileScanOf(repeats, [0, 0, 0]));
  expect(largestDifference([...power[0]], [4, 0.5, 3])).toBeLessThan(1e-12);
});

it("keeps a given profile's delays", () => {
  const { delayS } = delayProfiles(startingAt(100, [[1, 4, 0]]));
  expect(largestDifference([...delayS], [100e-9, 101e-9, 102e-9])).toBeLessThan(1e-18);
});

it.each([
  [100.5, 103.5, 3],
  [104.5, 150, 7],
  [50, 102.5, 2],
])('finds the floor of a given profile in its part of a gate from %f to %f ns', (startNs, stopNs, median) => {
  const notes = { delayGateS: [startNs * 1e-9, stopNs * 1e-9] };
  const { noiseFloorDb } = analyze({ ...startingAt(100, [[1, 2, 3, 4, 5, 6, 7, 8]]), notes });
  expect(noiseFloorDb[0]).toBeCloseTo(10 * Math.log10(median / Math.LN2), 9);
});

import { TAPERS } from '@hornscan/core';
import fc from 'fast-check';
import { median } from 'mathjs';
import { expect, it } from 'vitest';
import { analyzeAsPaper, averagedDelayProfiles, delayProfiles } from '../index.js';
import { largestDifference, profileScanOf, syntheticScan } from '../testing/synthetic.js';
import { noiseFloor } from './noise-floor.js';

it.each(TAPERS)('puts a lone path at its own delay and amplitude under the %s taper', (taper) => {
  const onBinNs = (100 * 200) / 1024;
  const { delayS, power } = delayProfiles(
    syntheticScan({ paths: [{ delayNs: onBinNs, amplitude: 0.01 }], azimuthDeg: [0] }),
    { taper },
  );
  expect(delayS).toHaveLength(1024);
  expect(delayS[100] * 1e9).toBeCloseTo(onBinNs, 9);
  expect(power[0][100]).toBeCloseTo(1e-4, 14);
});

it('finds a peak that lies between two bins', () => {
  const analysis = analyzeAsPaper(
    syntheticScan({ paths: [{ delayNs: 19.6, amplitude: 0.01 }], azimuthDeg: [0] }),
  );
  expect(analysis.peakDelayNs[0]).toBeCloseTo(19.6, 2);
  expect(analysis.peakPowerDb[0]).toBeCloseTo(-40, 1);
  expect(analysis.powerDb[0]).toBeCloseTo(-40, 9);
  // The parabola through the amplitudes 1, 3 and 2 peaks at 3 + 1/24, a sixth of a bin on.
  const parabola = analyzeAsPaper(profileScanOf([[0, 1, 9, 4, 0]]));
  expect(parabola.peakPowerDb[0]).toBeCloseTo(20 * Math.log10(3 + 1 / 24), 12);
  expect(parabola.peakDelayNs[0]).toBeCloseTo(2 + 1 / 6, 12);
});

it.each([
  [2, 4],
  [256, 512],
  [257, 1024],
  [513, 2048],
])('pads %i points to %i', (points, bins) => {
  expect(delayProfiles(syntheticScan({ paths: [], azimuthDeg: [0], points })).delayS).toHaveLength(bins);
});

it('tapers impulse responses only when asked, and given profiles never', () => {
  const scan = syntheticScan({ paths: [], azimuthDeg: [0], notes: { fromImpulseResponse: true } });
  expect(analyzeAsPaper(scan).settings.taper).toBe('none');
  expect(analyzeAsPaper(scan, { taper: 'hann' }).settings.taper).toBe('hann');
  expect(analyzeAsPaper(profileScanOf([[1, 2]]), { taper: 'hann' }).settings.taper).toBe('none');
  expect(delayProfiles(profileScanOf([[1, 4, 0]])).power).toEqual([Float64Array.of(1, 4, 0)]);
});

it('takes the noise floor from the exact median', () => {
  const values = fc.array(fc.oneof(fc.nat(3), fc.nat()), { minLength: 1, maxLength: 60 });
  fc.assert(
    fc.property(values, (power) => noiseFloor(Float64Array.from(power)) === median(power) / Math.LN2),
    { seed: 1 },
  );
});

it('finds the noise floor of theory beside a strong path, also where sweeps are repeated', () => {
  // The Hann taper's noise bandwidth is 1.5 bins.
  const expectedDb = -60 + 10 * Math.log10(1.5 / 400);
  const paths = [{ delayNs: 10, amplitude: 0.01 }];
  const single = analyzeAsPaper(syntheticScan({ paths, noiseDb: -60 }));
  const repeated = analyzeAsPaper(syntheticScan({ paths, noiseDb: -60, azimuthDeg: new Array(72).fill(0) }));
  expect(Math.abs(median(single.noiseFloorDb) - expectedDb)).toBeLessThan(0.3);
  expect(Math.abs(repeated.noiseFloorDb[0] - expectedDb)).toBeLessThan(0.3);
});

it('takes the noise floor from inside a delay gate, which may start below zero', () => {
  const sweeps = syntheticScan({ paths: [], azimuthDeg: [0] });
  const { power } = delayProfiles(syntheticScan({ paths: [], azimuthDeg: [0], noiseDb: 0 }));
  const inside = [...power[0].subarray(1024 - 51), ...power[0].subarray(0, 257)];
  const gated = (delayGateS) =>
    analyzeAsPaper({ ...syntheticScan({ paths: [], azimuthDeg: [0], noiseDb: 0 }), notes: { delayGateS } });
  expect(gated([-10e-9, 50.1e-9]).noiseFloorDb[0]).toBeCloseTo(10 * Math.log10(median(inside) / Math.LN2), 9);
  expect(gated([5e-9, 10e-9]).warnings.join()).toContain('The gate leaves only 10 resolvable delays');
  expect(() => analyzeAsPaper({ ...sweeps, notes: { delayGateS: [1, 0] } })).toThrow(/delay gate/);
});

it('gives the profiles that are correlated: normalised, then averaged', () => {
  const { power } = averagedDelayProfiles(
    profileScanOf([
      [4, 0],
      [0, 1],
      [0, 9],
    ]),
    { normalize: 'energy' },
  );
  expect(
    largestDifference(
      power.map((row) => [...row]),
      [
        [0, 0],
        [1 / 3, 2 / 3],
        [0, 0],
      ],
    ),
  ).toBeLessThan(1e-12);
});

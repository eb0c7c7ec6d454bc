import { expect, it } from 'vitest';
import { analyze } from './index.js';
import { spikes } from './testing/planted-profiles.js';
import { profileScanOf, syntheticScan } from './testing/synthetic.js';

const [A, B] = [10, 30].map((bin) => spikes({ [bin]: 1 }));

it('outlines a scan of sweeps', () => {
  expect(analyze(syntheticScan({ paths: [], azimuthDeg: [0, 120, 240] })).scan).toEqual({
    stepDeg: 120,
    fullCircle: true,
    missingDeg: [],
    points: 401,
    bandHz: [59e9, 61e9],
    delayResolutionNs: expect.closeTo(1e9 / 2e9, 9),
    delayRangeNs: expect.closeTo(1e9 / 5e6, 9),
  });
});

it('outlines one given profile, which has neither a step nor a band', () => {
  expect(analyze(profileScanOf([A])).scan).toMatchObject({
    stepDeg: null,
    points: 64,
    bandHz: null,
    delayResolutionNs: expect.closeTo(1, 9),
    delayRangeNs: expect.closeTo(64, 9),
  });
});

it('censors each heading at its own edge, and nothing in a direction with no power', () => {
  expect(analyze(profileScanOf([A, A, B, spikes({})]), { window: 1 })).toMatchObject({
    censoredForward: [false, false, true, false],
    censoredBackward: [true, true, false, false],
    censoredKFactor: [true, true, true, false],
  });
});

it('takes sweeps that have no notes', () => {
  const { azimuthDeg, frequencyHz, s21 } = syntheticScan({
    paths: [{ delayNs: 10, amplitude: 1 }],
    azimuthDeg: [0],
  });
  expect(analyze({ azimuthDeg, frequencyHz, s21 }).type).toEqual([1]);
});

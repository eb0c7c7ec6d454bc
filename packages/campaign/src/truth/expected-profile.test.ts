import { expect, it } from 'vitest';
import { TrueDelayAxis, profileOf } from './expected-profile.js';

const axisOf = (delaysNs) =>
  new TrueDelayAxis(
    Float64Array.from(delaysNs, (ns) => ns * 1e-9),
    2e9,
    401,
    'hann',
  );

it.each([10, 10.03, 10.08, 10.14])('peaks at the power and the delay of a lone path at %f ns', (delayNs) => {
  const axis = axisOf([delayNs]);
  const profile = axis.profile(Float64Array.of(1e-6));
  expect(profile.peakPower / 1e-6).toBeCloseTo(1, 2);
  expect(axis.timeFromPeakS(profile, delayNs * 1e-9)).toBeLessThan(3e-12);
});

it('adds the powers of paths that lie one delay range apart', () => {
  expect(axisOf([10, 210, 410]).profile(Float64Array.of(1, 2, 4)).peakPower).toBeCloseTo(7, 9);
});

it('keeps a path 60 dB under the strongest', () => {
  const axis = axisOf([10, 100]);
  expect(axis.levelAtPath(axis.profile(Float64Array.of(1, 1e-6)), 1) / 1e-6).toBeCloseTo(1, 6);
});

it.each([
  [[0, 1, 9, 4, 0], 2],
  [[9, 4, 0, 0, 1], 0],
  [[4, 0, 0, 1, 9], 4],
])('finds the peak of %j between its samples, round either end', (samples, top) => {
  // The parabola through the amplitudes 1, 3 and 2 peaks at 3 + 1/24, a sixth of a sample on.
  const peak = (3 + 1 / 24) ** 2;
  expect(profileOf(Float64Array.from(samples), 10)).toMatchObject({
    peakPower: expect.closeTo(10 * peak, 9),
    peakSample: expect.closeTo(top + 1 / 6, 9),
    sum: expect.closeTo((1 + 9 + 4) / peak, 9),
    sumOfSquares: expect.closeTo((1 + 81 + 16) / peak ** 2, 9),
  });
});

it('takes a flat profile at its own level', () => {
  expect(profileOf(Float64Array.of(4, 4, 4), 1).peakPower).toBe(4);
});

import { expect, it } from 'vitest';
import { profileScan } from '../delay/directional-profiles.js';
import { overUnitFloor } from '../testing/planted-profiles.js';
import { profileScanOf } from '../testing/synthetic.js';
import { signalCorrelator } from './signal-correlation.js';

const correlatorOf = (directions, settings = {}) =>
  signalCorrelator(
    profileScan(profileScanOf(directions.map((powers) => overUnitFloor(powers))), { window: 1, ...settings }),
  );

// Less the floor of 1, the profiles are (20, 10, 0) and (10, 0, 8).
it.each([
  ['none', (20 * 10) / (20 ** 2 + 10 ** 2)],
  ['peak', 1 / (1 + 0.8 ** 2)],
  ['energy', ((20 / 30) * (10 / 18)) / ((20 / 30) ** 2 + (10 / 30) ** 2)],
])('takes the floor off each bin before it normalises by %s', (normalize, expected) => {
  const correlation = correlatorOf(
    [
      { 10: 21, 20: 11 },
      { 10: 11, 30: 9 },
    ],
    { normalize },
  );
  expect(correlation(0, 1)).toBeCloseTo(expected, 12);
  expect(correlation(1, 0)).toBeCloseTo(expected, 12);
});

it('keeps only the bins more than 8 dB, or 6.31 times, above the floor', () => {
  const correlation = correlatorOf([{ 10: 11 }, { 10: 11, 20: 6.3 }, { 10: 11, 20: 6.4 }]);
  expect(correlation(0, 1)).toBeCloseTo(1, 12);
  expect(correlation(0, 2)).toBeCloseTo(1 / (1 + 0.54 ** 2), 12);
});

it.each(['peak', 'energy', 'none'])('finds nothing like a direction with no signal under %s', (normalize) => {
  const correlation = correlatorOf([{ 10: 11 }, {}, {}], { normalize });
  expect([correlation(0, 1), correlation(1, 2)]).toEqual([0, 0]);
});

it('averages the normalised signals over the window, to which noise alone adds nothing', () => {
  const correlation = correlatorOf([{ 10: 11 }, { 10: 101 }, { 20: 1001 }, {}], { window: 3 });
  // The windows hold (2, 1) / 3 and (1, 1) / 3.
  expect(correlation(1, 2)).toBeCloseTo((2 + 1) / (2 ** 2 + 1), 12);
});

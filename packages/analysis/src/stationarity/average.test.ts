import { expect, it } from 'vitest';
import { analyze, averagedDelayProfiles } from '../index.js';
import { overUnitFloor } from '../testing/planted-profiles.js';
import { profileScanOf } from '../testing/synthetic.js';

it('normalises by the peak between the bins', () => {
  // The parabola through the amplitudes 1, 3 and 2 peaks at 3 + 1/24.
  const { power } = averagedDelayProfiles(profileScanOf([[0, 1, 9, 4, 0]]), { window: 1 });
  expect(power[0][2]).toBeCloseTo(9 / (3 + 1 / 24) ** 2, 12);
});

it('averages calibrated power, however far apart the levels are', () => {
  const scan = profileScanOf([
    [1e-200, 0],
    [4, 0],
    [0, 1e200],
  ]);
  const { power } = averagedDelayProfiles(scan, { normalize: 'none' });
  expect(power[1][1] / 1e200).toBeCloseTo(1 / 3, 12);
});

it('drops the bins under the threshold, and makes a gap of a direction with none left', () => {
  const scan = profileScanOf([overUnitFloor({ 10: 20, 20: 10.1, 30: 9.9 }), overUnitFloor({ 10: 9.9 })]);
  const settings = { window: 1, normalize: 'none', thresholdDb: 10 };
  const kept = averagedDelayProfiles(scan, settings).power[0].filter((power) => power > 0);
  expect([...kept]).toEqual([expect.closeTo(20, 9), expect.closeTo(10.1, 9)]);
  expect(analyze(scan, settings)).toMatchObject({ asrForwardDeg: [0, null], censoredForward: [true, false] });
});

it('lets only a lone direction do without the default window', () => {
  const profile = [1, 0];
  expect(() => analyze(profileScanOf([profile, profile]))).toThrow(/window of 3 .* 2 directions/);
  expect(() => analyze(profileScanOf([profile]), { window: 2 })).toThrow(/window of 2 .* 1 direction/);
});

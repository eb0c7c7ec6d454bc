import { expect, it } from 'vitest';
import { analyzeAsPaper } from '../index.js';
import { overUnitFloor, spikes } from '../testing/planted-profiles.js';
import { profileScanOf, syntheticScan } from '../testing/synthetic.js';

const spreadNs = (profile, settings = {}) =>
  analyzeAsPaper(profileScanOf([profile]), settings).rmsDelaySpreadNs[0];

it('counts the bins that stand the chosen margin above the floor', () => {
  const profile = overUnitFloor({ 10: 400, 30: 100 });
  expect(spreadNs(profile, { noiseMarginDb: 19.9 })).toBeCloseTo(20 * Math.sqrt(0.8 * 0.2), 9);
  expect(spreadNs(profile, { noiseMarginDb: 20.1 })).toBe(0);
});

it('counts the bins within the chosen range of the peak', () => {
  const profile = spikes({ 10: 99, 30: 0.99 });
  expect(spreadNs(profile, { dynamicRangeDb: 20.1 })).toBeCloseTo((20 * 0.1) / 1.01, 9);
  expect(spreadNs(profile, { dynamicRangeDb: 19.9 })).toBe(0);
});

it.each([
  [0, 62],
  [1, 63],
])('does not fold a given profile with paths in bins %i and %i, of which one is an end', (first, last) => {
  expect(spreadNs(spikes({ [first]: 1, [last]: 1 }))).toBeCloseTo(31, 9);
});

it('cuts a given profile just ahead of a split pulse, whatever follows it', () => {
  // The delays are −1, 0, 1 and 46 ns, with weights that add up to 8 and a mean of 23 ns.
  const meanSquare = (1 + 1 + 4 * 46 ** 2) / 8;
  expect(spreadNs(spikes({ 63: 1, 0: 2, 1: 1, 46: 4 }))).toBeCloseTo(Math.sqrt(meanSquare - 23 ** 2), 9);
});

it('looks for the first arrival as far as the strongest component, if the link has no LOS', () => {
  // The longest quiet stretch lies from 20 to 150 ns, so the path at 20 ns is one of 220 ns, folded.
  const paths = [
    { delayNs: 150, amplitude: 2 },
    { delayNs: 220, amplitude: 1 },
  ];
  const { rmsDelaySpreadNs } = analyzeAsPaper(syntheticScan({ paths, azimuthDeg: [0] }), {
    losDelay: 'none',
  });
  expect(rmsDelaySpreadNs[0]).toBeCloseTo(70 * Math.sqrt(0.8 * 0.2), 1);
});

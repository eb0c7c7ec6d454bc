import { expect, it } from 'vitest';
import { analyze } from './index.js';
import { spikes } from './testing/planted-profiles.js';
import { profileScanOf, syntheticScan } from './testing/synthetic.js';

const [PATH, SILENT] = [spikes({ 10: 1 }), spikes({})];
const warningsOf = (profiles) => analyze(profileScanOf(profiles), { losDelay: 'none' }).warnings;

it('suggests a smaller window if there are profiles, but too few in a row', () => {
  expect(warningsOf([PATH, PATH, SILENT, PATH]).join()).toContain('No 3 neighbouring directions');
  expect(warningsOf([SILENT, SILENT, SILENT]).join()).not.toContain('neighbouring');
});

it('warns of fewer than 32 delays', () => {
  const threeOf = (bins) => new Array(3).fill(spikes({ 10: 1 }, bins));
  expect(warningsOf(threeOf(31)).join()).toContain('The scan has only 31 resolvable delays');
  expect(warningsOf(threeOf(32)).join()).not.toContain('too few');
});

it('warns of an outage level that noise alone passes, and names a safe one', () => {
  // One of 401 exponential values passes 10.6 times their mean, or 10.3 dB, once in a hundred times.
  const scan = syntheticScan({ paths: [], azimuthDeg: [0, 5, 10], noiseDb: -50 });
  const warned = (outageDb) =>
    analyze(scan, { outageDb }).warnings.filter((text) => text.includes('outage level'));
  expect(warned(10)).toEqual([expect.stringContaining('at least 11 dB')]);
  expect(warned(11)).toEqual([]);
});

it.each([0, 1e-20, 0.01])('warns of profiles whose noise was set to %f', (floor) => {
  const warned = (noise) => {
    const profile = Array.from({ length: 64 }, (_, bin) => (bin === 9 ? 1 : noise(bin)));
    return analyze(profileScanOf([profile, profile, profile]))
      .warnings.join()
      .includes('thresholded');
  };
  expect([warned(() => floor), warned((bin) => 1e-4 * (1 + (bin % 7)))]).toEqual([true, false]);
});

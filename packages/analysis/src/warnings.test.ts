import { expect, it } from 'vitest';
import { analyze } from './index.js';
import { spikes } from './testing/planted-profiles.js';
import { profileScanOf } from './testing/synthetic.js';

const [PATH, SILENT] = [spikes({ 10: 1 }), spikes({})];
const warningsOf = (profiles) => analyze(profileScanOf(profiles), { losDelay: 'none' }).warnings;

it('suggests a smaller window if there are profiles, but too few in a row', () => {
  expect(warningsOf([PATH, PATH, SILENT, PATH]).join()).toContain('No 3 neighbouring directions');
  expect(warningsOf([SILENT, SILENT, SILENT]).join()).not.toContain('neighbouring');
});

it('warns of fewer than 32 delays', () => {
  const threeOf = (bins) => new Array(3).fill(spikes({ 10: 1 }, bins));
  expect(warningsOf(threeOf(31)).join()).toContain('The scan has only 31 resolvable delays');
  expect(warningsOf(threeOf(32))).toEqual([]);
});

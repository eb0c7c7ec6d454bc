import { randomStream } from '@hornscan/core';
import { dot } from 'mathjs';
import { expect, it } from 'vitest';
import { analyze } from '../index.js';
import { largestDifference, profileScanOf } from '../testing/synthetic.js';

function randomProfiles(count) {
  const stream = randomStream(1, 'profiles');
  return Array.from({ length: count }, () => Array.from({ length: 8 }, () => stream.uniform()));
}

it.each([4, 5, 6])('is Eq. 2 as printed, for every pair of %i directions', (count) => {
  const profiles = randomProfiles(count);
  const expected = profiles.map((a) => profiles.map((b) => dot(a, b) / Math.max(dot(a, a), dot(b, b))));
  const { correlation } = analyze(profileScanOf(profiles), { window: 1, normalize: 'none' });
  expect(largestDifference(correlation, expected)).toBeLessThan(1e-12);
});

it('reports the pairs done after every three directions, as the first half of the work', () => {
  const reports = [];
  analyze(profileScanOf(randomProfiles(12)), { window: 1 }, (done, total) => reports.push([done, total]));
  // 9², 6², 3² and none of the 12² pairs are left.
  expect(reports.slice(0, 4)).toEqual([43, 75, 93, 100].map((percent) => [percent, 200]));
});

import { expect, it } from 'vitest';
import { plantedChannel } from './testing/planted-paths.js';

// Three resolvable paths have the powers (4, 2, 0) at 0° and (1, 0, 5) elsewhere.
it.each([
  ['none', 4 / (1 ** 2 + 5 ** 2)],
  ['peak', 1 / 5 / (1 + (2 / 4) ** 2)],
  ['energy', ((4 / 6) * (1 / 6)) / ((1 / 6) ** 2 + (5 / 6) ** 2)],
])('applies Eq. 2 to the path powers, normalised by %s', (normalize, expected) => {
  const planted = [
    [4, 1],
    [2, 0],
    [0, 5],
  ].map(([ahead, aside], path) => ({
    power: (azimuthDeg) => (azimuthDeg === 0 ? ahead : aside),
    delayNs: 10 + 20 * path,
  }));
  const channel = plantedChannel(planted, { normalize });
  const [a, b] = [channel.profile(0), channel.profile(90)];
  expect(channel.correlation(a, b)).toBeCloseTo(expected, 6);
  expect(channel.correlation(b, a)).toBeCloseTo(expected, 6);
});

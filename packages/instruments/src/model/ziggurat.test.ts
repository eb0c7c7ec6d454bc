import { randomStream } from '@hornscan/core';
import { expect, it } from 'vitest';
import { fillNormal } from './ziggurat.js';

it('draws the normal distribution, out to its tails', () => {
  const count = 2_000_000;
  const values = fillNormal(new Float64Array(count), randomStream(1, 'test'));
  // Q(x), from tables of the normal distribution.
  const tails = {
    0: 0.5,
    0.2: 0.42074,
    1: 0.158655,
    2: 0.0227501,
    3: 1.3499e-3,
    3.5: 2.32629e-4,
    4: 3.16712e-5,
  };
  for (const [threshold, fraction] of Object.entries(tails)) {
    const limit = Number(threshold);
    for (const sign of [1, -1]) {
      let beyond = 0;
      for (let index = 0; index < count; index++) if (sign * values[index] > limit) beyond++;
      expect(Math.abs(beyond - count * fraction)).toBeLessThan(
        4 * Math.sqrt(count * fraction * (1 - fraction)),
      );
    }
  }
});

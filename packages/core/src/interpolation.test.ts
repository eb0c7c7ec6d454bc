import { expect, it } from 'vitest';
import { lagrangeWeights, parabolicPeak } from './interpolation.js';

it('weights four even nodes by (−1, 9, 9, −1) / 16 at their middle', () => {
  const weights = lagrangeWeights([-1, 0, 1, 2], 0.5);
  expect(weights).toEqual([-1, 9, 9, -1].map((weight) => expect.closeTo(weight / 16, 14)));
});

it.each([-0.5, -0.2, 0, 0.35])('finds the top of a parabola that lies %f off a sample', (top) => {
  const [left, middle, right] = [-1, 0, 1].map((x) => 5 - 2 * (x - top) ** 2);
  expect(parabolicPeak(left, middle, right)).toEqual({
    offset: expect.closeTo(top, 12),
    height: expect.closeTo(5, 12),
  });
});

it('leaves a flat top where it is', () => {
  expect(parabolicPeak(2, 2, 2)).toEqual({ offset: 0, height: 2 });
});

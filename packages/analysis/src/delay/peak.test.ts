import { expect, it } from 'vitest';
import { findPeak } from './peak.js';

it.each([
  [[9, 4, 0, 1], 0],
  [[4, 0, 1, 9], 3],
])('takes the neighbour of an end bin from the other end of %j', (power, bin) => {
  // The parabola through the amplitudes 1, 3 and 2 peaks at 3 + 1/24, a sixth of a bin on.
  expect(findPeak(Float64Array.from(power))).toEqual({
    bin,
    offset: expect.closeTo(1 / 6, 12),
    power: expect.closeTo((3 + 1 / 24) ** 2, 12),
  });
});

it('puts the peak of a flat profile at its first bin', () => {
  expect(findPeak(Float64Array.of(4, 4, 4))).toEqual({ bin: 0, offset: 0, power: 4 });
});

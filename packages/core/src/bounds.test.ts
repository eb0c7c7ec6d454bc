import { describe, expect, it } from 'vitest';
import { boundsOf, padded } from './bounds.js';

describe('bounds', () => {
  const expected = { min: [-1, -2, 0.5], max: [4, 2, 6] };

  it('take each axis from whichever point reaches farthest', () => {
    const points = [
      [4, -2, 3],
      [-1, 0, 6],
      [0, 2, 0.5],
    ];
    expect(boundsOf(points)).toEqual(expected);
    expect(boundsOf([Float64Array.from(points.flat())])).toEqual(expected);
  });

  it('grow by the margin on all six sides', () => {
    expect(padded(expected, 0.25)).toEqual({ min: [-1.25, -2.25, 0.25], max: [4.25, 2.25, 6.25] });
  });
});

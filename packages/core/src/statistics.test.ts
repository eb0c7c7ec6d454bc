import fc from 'fast-check';
import { median as referenceMedian } from 'mathjs';
import { expect, it } from 'vitest';
import { median, medianInPlace } from './median.js';
import {
  clamp,
  indexOfMaximum,
  largestMagnitude,
  maximum,
  mean,
  minimum,
  rmsSpread,
  sum,
  sumOfSquares,
} from './statistics.js';

it('sums plain and typed arrays alike', () => {
  for (const values of [[3, -4, 7], Float64Array.of(3, -4, 7)]) {
    expect([sum(values), mean(values), sumOfSquares(values)]).toEqual([6, 2, 74]);
    expect([minimum(values), maximum(values)]).toEqual([-4, 7]);
  }
});

it('gives the identities for no values', () => {
  expect([sum([]), minimum([]), maximum([]), median([])]).toEqual([0, Infinity, -Infinity, null]);
});

it('finds the first of equal maxima, and the largest magnitude beside a NaN', () => {
  expect(indexOfMaximum([-2, -1, -3, -1])).toBe(1);
  expect(largestMagnitude(Float64Array.of(1, NaN, -5, 2))).toBe(5);
});

it('clamps to either limit, and to the lower one if they cross', () => {
  expect([clamp(-1, 0, 2), clamp(1, 0, 2), clamp(3, 0, 2), clamp(1, 5, 2)]).toEqual([0, 1, 2, 5]);
});

it('spreads two paths by their distance times √(p₁p₂) / (p₁ + p₂)', () => {
  expect(rmsSpread([10, 30], [9, 1])).toBeCloseTo((20 * 3) / 10, 12);
});

it("matches mathjs's median, with ties and negative values", () => {
  const values = fc.array(
    fc.integer({ min: -8, max: 8 }).map((step) => step / 3),
    { minLength: 1, maxLength: 40 },
  );
  fc.assert(
    fc.property(values, (list) => {
      expect(median(list)).toBeCloseTo(referenceMedian(list), 12);
    }),
    { seed: 1, numRuns: 300 },
  );
});

it('takes the median of the finite values alone', () => {
  expect(median([null, 4, NaN, 1, -Infinity, 2])).toBe(2);
});

it.each([NaN, Infinity])('comes to an end when it is wrongly given %f to reorder', (value) => {
  expect(medianInPlace(Float64Array.of(1, value, value))).toBe(value);
});

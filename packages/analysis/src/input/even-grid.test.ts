import { InputError, linspace } from '@hornscan/core';
import { expect, it } from 'vitest';
import { evenStep } from './even-grid.js';

const stepOf = (axis) => evenStep(Float64Array.from(axis), { name: 'values', format: String, cure: '' });

it('takes a point that is off by up to a thousandth of a step, for whatever reason', () => {
  expect(stepOf([0, 1, 2.000912345, 3])).toBe(1);
  expect(() => stepOf([0, 1, 2.001112345, 3])).toThrow(InputError);
});

it('lets rounding explain up to a quarter step', () => {
  const roundedSteps = (step) => linspace(100, 100 + 10 * step, 11).map(Math.round);
  // Both are up to 0.5 off.
  expect(stepOf(roundedSteps(2.5))).toBe(2.5);
  expect(() => stepOf(roundedSteps(1.5))).toThrow(InputError);
});

it.each([1e-9, 1, 1e9])('lets rounding explain less than one last digit, in units of %d', (unit) => {
  const inUnits = (values) => values.map((value) => value * unit);
  expect(stepOf(inUnits([10, 11.3, 12.7, 14])) / unit).toBeCloseTo(4 / 3, 12);
  expect(() => stepOf(inUnits([10, 11, 12.2, 13]))).toThrow(InputError);
});

it.each([
  [[1, NaN, 3], 'Point 2 of the values is NaN.'],
  [[1, 5, 4, 7], '4 follows 5 at point 3.'],
  [[0, 10, 21, 31, 41, 71], 'from 41 to 71 (points 5 and 6) the step is 30, where the usual step is 10.'],
])('names the point at fault in %o', (axis, message) => {
  expect(() => stepOf(axis)).toThrow(message);
});

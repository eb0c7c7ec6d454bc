import { SCAN_LIMITS } from '@hornscan/core';
import { expect, it } from 'vitest';
import { profileScanOf } from '../testing/synthetic.js';
import { checkScan } from './check-scan.js';

const { directions, points, values } = SCAN_LIMITS;
const scan = profileScanOf([[1, 2, 3]]);
/** Axes with no values, which are the next thing to be refused if the size passes. */
const emptyScanOf = (rows, columns) => ({
  azimuthDeg: new Float64Array(rows),
  delayS: new Float64Array(columns).map((_, bin) => bin * 1e-9),
  power: new Float64Array(0),
});

it.each([
  [directions, 2],
  [1, points],
  [1000, values / 1000],
])('takes a size of %i directions × %i points, but not one more of each', (rows, columns) => {
  expect(() => checkScan(emptyScanOf(rows, columns))).toThrow(/holds 0 values/);
  expect(() => checkScan(emptyScanOf(rows + 1, columns + 1))).toThrow(/too large/);
});

it('refuses an infinite power, and names its delay', () => {
  expect(() => checkScan(profileScanOf([[1, 2, Infinity]]))).toThrow('azimuth 0° and 2 ns is Infinity');
});

it.each([
  [{ delayGateS: [1e-9, 1e-9] }, /delay gate/],
  [{ distanceM: -1 }, /distance of -1 m/],
  [{ slopeDeg: NaN }, /slope of NaN°/],
  [{ tiltDeg: 100 }, /tilt of 100°/],
  [{ distanceM: 3, cableDelayS: NaN }, /cable delay of NaN s/],
])('refuses the notes %o', (notes, message) => {
  expect(() => checkScan({ ...scan, notes })).toThrow(message);
});

import { SPEED_OF_LIGHT_M_PER_S } from '@hornscan/core';
import { expect, it } from 'vitest';
import { analyzeAsPaper } from '../index.js';
import { circleOf, overUnitFloor, spikes, startingAt } from '../testing/planted-profiles.js';
import { profileScanOf, syntheticScan } from '../testing/synthetic.js';

const [LOS, OUTAGE, NLOS] = [{ 10: 100 }, {}, { 30: 100 }].map((powers) => overUnitFloor(powers));
const SILENT = spikes({});
const sectorsOf = (scan) =>
  analyzeAsPaper(scan, { window: 1, losDelay: 10e-9 }).sectors.map(
    ({ type, startDeg, endDeg, directions }) => [type, startDeg, endDeg, directions],
  );

it('judges outage, and whether a LOS can be assumed, by the chosen level', () => {
  // The peak is 20 dB above the floor.
  expect(analyzeAsPaper(profileScanOf([LOS]), { outageDb: 19.9 })).toMatchObject({
    type: [1],
    los: { delayNs: expect.closeTo(10, 9), source: 'assumed' },
  });
  expect(analyzeAsPaper(profileScanOf([LOS]), { outageDb: 20.1 })).toMatchObject({
    type: [2],
    los: { delayNs: null, source: 'assumed' },
  });
});

it('takes a peak within 1/B + 0.5 ns of the LOS delay for the LOS, early or late', () => {
  const scan = syntheticScan({ paths: [{ delayNs: 10, amplitude: 1 }], azimuthDeg: [0] });
  const typeAt = (delayNs) => analyzeAsPaper(scan, { losDelay: delayNs * 1e-9 }).type[0];
  expect([8.95, 9.05, 10.95, 11.05].map(typeAt)).toEqual([3, 1, 1, 3]);
});

it('assumes the LOS in the direction with the most power, past one with none', () => {
  const scan = profileScanOf([SILENT, spikes({ 10: 1e-8, 11: 0.9e-8 }), spikes({ 30: 1e-6 })]);
  expect(analyzeAsPaper(scan)).toMatchObject({ type: [null, 3, 1], los: { delayNs: expect.closeTo(30, 9) } });
});

it('finds no LOS where the user says there is none, even at zero delay', () => {
  expect(analyzeAsPaper(profileScanOf([spikes({ 0: 1 })]), { losDelay: 'none' })).toMatchObject({
    type: [3],
    los: { delayNs: null, source: 'setting' },
  });
});

it('folds the LOS delay into the delay range of a sweep', () => {
  const notes = { distanceM: 230e-9 * SPEED_OF_LIGHT_M_PER_S };
  const { los } = analyzeAsPaper(syntheticScan({ paths: [], azimuthDeg: [0], notes }));
  expect(los).toEqual({ delayNs: expect.closeTo(30, 6), source: 'distance' });
});

it('reads the delays of a given profile from its own axis, which does not fold', () => {
  const scan = startingAt(100, [LOS]);
  expect(analyzeAsPaper(scan, { losDelay: 110e-9 })).toMatchObject({
    type: [1],
    peakDelayNs: [expect.closeTo(110, 9)],
    los: { delayNs: expect.closeTo(110, 9), source: 'setting' },
  });
  expect(analyzeAsPaper(scan, { losDelay: (110 - 64) * 1e-9 }).type).toEqual([3]);
});

it('joins the sectors on both sides of 0° on a full circle only', () => {
  expect(sectorsOf(circleOf([LOS, NLOS, LOS, LOS]))).toEqual([
    [1, 180, 0, 3],
    [3, 90, 90, 1],
  ]);
  expect(sectorsOf(profileScanOf([LOS, NLOS, LOS, LOS]))).toEqual([
    [1, 0, 0, 1],
    [3, 1, 1, 1],
    [1, 2, 3, 2],
  ]);
});

it('makes one sector of a circle of one type', () => {
  expect(sectorsOf(circleOf([LOS, LOS, LOS, LOS]))).toEqual([[1, 0, 270, 4]]);
});

it('joins no sectors of different types across 0°', () => {
  expect(sectorsOf(circleOf([LOS, LOS, OUTAGE, OUTAGE]))).toEqual([
    [1, 0, 90, 2],
    [2, 180, 270, 2],
  ]);
});

it('lets no sector bridge a direction with no power', () => {
  expect(sectorsOf(circleOf([SILENT, LOS, SILENT, LOS, LOS, SILENT]))).toEqual([
    [1, 60, 60, 1],
    [1, 180, 240, 2],
  ]);
});

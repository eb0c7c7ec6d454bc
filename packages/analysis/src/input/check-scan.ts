import {
  countOf,
  formatFrequency,
  formatScanAngle,
  InputError,
  isProfileScan,
  rounded,
  SCAN_LIMITS,
  type ProfileScan,
  type Scan,
} from '@hornscan/core';
import { evenStep, type AxisWording } from './even-grid.js';

const FREQUENCIES: AxisWording = {
  name: 'frequencies',
  format: formatFrequency,
  cure: 'An impulse response needs one linear sweep. Measure with a linear sweep, or keep only an evenly spaced part of it.',
};

const DELAYS: AxisWording = {
  name: 'delays',
  format: (delayS) => `${rounded(delayS * 1e9, 6)} ns`,
  cure: 'Give each profile on one even delay grid, with zeros in the empty bins.',
};

/** Refuses a scan that cannot be analysed. Returns the step of its frequencies, or of its delays. */
export function checkScan(scan: Scan | ProfileScan): number {
  const [axis, wording] = isProfileScan(scan) ? [scan.delayS, DELAYS] : [scan.frequencyHz, FREQUENCIES];
  const matrices = isProfileScan(scan) ? [scan.power] : [scan.s21.re, scan.s21.im];
  checkSize(scan.azimuthDeg.length, axis.length, wording.name);
  const step = evenStep(axis, wording);
  const placeOf = (index: number): string =>
    `at azimuth ${formatScanAngle(scan.azimuthDeg[Math.floor(index / axis.length)])} and ${wording.format(axis[index % axis.length])}`;
  for (const matrix of matrices) {
    if (matrix.length !== scan.azimuthDeg.length * axis.length) {
      throw new InputError(
        `The scan holds ${countOf(matrix.length, 'value')} for ${countOf(scan.azimuthDeg.length, 'direction')} and ${axis.length} ${wording.name}.`,
        `Give one row for each direction, with one value for each of the ${wording.name}.`,
      );
    }
    const bad = firstOutside(matrix, isProfileScan(scan) ? 0 : -Number.MAX_VALUE);
    if (bad >= 0) throw badValue(matrix[bad], isProfileScan(scan) ? 'The power' : 'S21', placeOf(bad));
  }
  checkNotes(scan);
  return step;
}

function checkSize(directions: number, points: number, axisName: string): void {
  if (directions === 0) throw new InputError('The scan has no directions.', 'Give at least one sweep.');
  if (points < 2) {
    throw new InputError(
      `The scan has ${countOf(points, 'point')} for each direction, which gives no delay profile.`,
      `Measure many ${axisName}: the paper takes 401.`,
    );
  }
  const limits = SCAN_LIMITS;
  if (directions > limits.directions || points > limits.points || directions * points > limits.values) {
    throw new InputError(
      `A scan of ${countOf(directions, 'direction')} × ${countOf(points, 'point')} is too large.`,
      `Keep to ${countOf(limits.directions, 'direction')}, ${countOf(limits.points, 'point')} and ${countOf(limits.values, 'value')} in all.`,
    );
  }
}

/** The index of the first value that is below `least` or not finite, or −1. */
function firstOutside(values: Float64Array, least: number): number {
  for (let index = 0; index < values.length; index++) {
    if (!(values[index] >= least && values[index] < Infinity)) return index;
  }
  return -1;
}

function badValue(value: number, what: string, place: string): InputError {
  const cure = Number.isFinite(value)
    ? 'Give linear power, which is never negative, and not dB.'
    : 'Measure that direction again, or leave it out: it is then treated as missing.';
  return new InputError(`${what} ${place} is ${value}.`, cure);
}

function checkNotes({ notes = {} }: Scan | ProfileScan): void {
  const {
    distanceM = 0,
    cableDelayS = 0,
    tiltDeg = 0,
    slopeDeg = 0,
    delayGateS: [startS, stopS] = [0, 1],
  } = notes;
  if (!(stopS > startS && Number.isFinite(stopS - startS))) {
    throw new InputError(
      `The scan notes a delay gate from ${startS} s to ${stopS} s.`,
      'Give a start and a later stop.',
    );
  }
  for (const [name, angleDeg] of Object.entries({ tilt: tiltDeg, slope: slopeDeg })) {
    if (Math.abs(angleDeg) <= 90) continue;
    throw new InputError(`The scan notes a ${name} of ${angleDeg}°.`, 'Give −90° to 90°, or leave it out.');
  }
  if (distanceM >= 0 && Number.isFinite(distanceM + cableDelayS)) return;
  throw new InputError(
    `The scan notes a distance of ${distanceM} m and a cable delay of ${cableDelayS} s.`,
    'Give a distance of zero or more and a finite delay, or leave them out.',
  );
}

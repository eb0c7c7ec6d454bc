import {
  clamp,
  complexRow,
  fftPlan,
  isProfileScan,
  largestMagnitude,
  modulo,
  nextPowerOfTwo,
  sum,
  taperWeights,
  type ProfileScan,
  type Scan,
  type Taper,
} from '@hornscan/core';
import { checkScan } from '../input/check-scan.js';
import type { DelayAxis } from './profile.js';

/** Turns the rows of a scan into power delay profiles, whichever kind of scan it is. */
export interface ProfileSource {
  readonly axis: DelayAxis;
  /** The row's largest amplitude, or near it; 0 if it has no power at all. */
  unitOf(row: number): number;
  /** Writes the row's profile in units of `unit²`, and returns its received power in the same units. */
  write(row: number, unit: number, power: Float64Array): number;
}

export function profileSource(scan: Scan | ProfileScan, taper: Taper): ProfileSource {
  const step = checkScan(scan);
  return isProfileScan(scan) ? givenProfiles(scan, step) : transformedSweeps(scan, step, taper);
}

/** Tapers each sweep, pads it to at least 2N − 1 points so that sums over delay equal integrals, and inverts it. */
function transformedSweeps(scan: Scan, stepHz: number, taper: Taper): ProfileSource {
  const points = scan.frequencyHz.length;
  const bins = nextPowerOfTwo(2 * points - 1);
  const weights = taperWeights(taper, points).map((weight) => weight / points);
  const plan = fftPlan(bins);
  const spectrum = new Float64Array(2 * bins);
  const response = new Float64Array(2 * bins);
  return {
    axis: delayAxis(scan, {
      bins,
      firstS: 0,
      binS: 1 / (bins * stepHz),
      resolutionS: 1 / ((points - 1) * stepHz),
    }),
    unitOf(row) {
      const { re, im } = complexRow(scan.s21, row, points);
      return Math.max(largestMagnitude(re), largestMagnitude(im));
    },
    write(row, unit, power) {
      const { re, im } = complexRow(scan.s21, row, points);
      let received = 0;
      // The forward transform of the conjugate has the inverse's magnitude, and saves a scaling pass.
      for (let point = 0; point < points; point++) {
        const x = re[point] / unit;
        const y = im[point] / unit;
        received += x * x + y * y;
        spectrum[2 * point] = x * weights[point];
        spectrum[2 * point + 1] = -y * weights[point];
      }
      plan.transform(response, spectrum);
      for (let bin = 0; bin < bins; bin++) {
        power[bin] = response[2 * bin] * response[2 * bin] + response[2 * bin + 1] * response[2 * bin + 1];
      }
      return received / points;
    },
  };
}

function givenProfiles(scan: ProfileScan, binS: number): ProfileSource {
  const bins = scan.delayS.length;
  const rowOf = (row: number): Float64Array => scan.power.subarray(row * bins, (row + 1) * bins);
  return {
    axis: delayAxis(scan, { bins, firstS: scan.delayS[0], binS, resolutionS: binS }),
    unitOf: (row) => Math.sqrt(largestMagnitude(rowOf(row))),
    write(row, unit, power) {
      rowOf(row).forEach((value, bin) => (power[bin] = value / unit / unit));
      return sum(power);
    },
  };
}

function delayAxis(scan: Scan | ProfileScan, axis: Omit<DelayAxis, 'gate'>): DelayAxis {
  const gateBins = scan.notes?.delayGateS?.map((delayS) => (delayS - axis.firstS) / axis.binS) ?? [
    0,
    axis.bins,
  ];
  const [start, stop] = isProfileScan(scan) ? gateBins.map((bin) => clamp(bin, 0, axis.bins - 1)) : gateBins;
  const bins = clamp(Math.floor(stop) - Math.ceil(start) + 1, 1, axis.bins);
  return { ...axis, gate: { first: modulo(Math.ceil(start), axis.bins), bins } };
}

import {
  complexRow,
  dbToPower,
  dft,
  InputError,
  isProfileScan,
  mainLobeHalfWidth,
  maximum,
  mean,
  modulo,
  sum,
  type ComplexArray,
  type Scan,
  type Taper,
} from '@hornscan/core';
import type { DirectionalProfile, ProfiledScan } from '../delay/directional-profiles.js';
import { addScaled } from '../delay/profile.js';

/** A linear K-factor. If it is censored, the scattered power was too small to measure and K is a lower bound. */
interface KFactor {
  readonly ratio: number;
  readonly censored: boolean;
}

/** Finds the K-factor of the direction with this profile, measured in these rows of the scan. */
type KFactorEstimator = (profile: DirectionalProfile, rows: readonly number[]) => KFactor | null;

/** The fraction of a lone path's energy that lies outside its main lobe. */
const SIDE_LOBE_FRACTION: Readonly<Record<Taper, number>> = {
  none: 0.0972,
  hann: 5.1e-4,
  hamming: 3.7e-4,
  blackman: 2e-6,
};

/** N Σ w⁴ / (Σ w²)²: how much a taper raises the variance of the total noise power. */
const VARIANCE_GAIN: Readonly<Record<Taper, number>> = { none: 1, hann: 1.94, hamming: 1.82, blackman: 2.35 };

/** The variance of mean − median / ln 2 over n exponential values is this much of mean² / n. */
const FLOOR_VARIANCE = 1 / Math.LN2 ** 2 - 1;

/** Scattered power under this fraction of the strongest component's is rounding. */
const LEAST_FRACTION = 1e-12;

export function kFactorEstimator(profiled: ProfiledScan): KFactorEstimator {
  const { scan, settings } = profiled;
  if (settings.kFactor === 'lobe') return lobeEstimator(profiled);
  if (settings.kFactor === 'tap') {
    return (profile, rows) =>
      strongestTap(isProfileScan(scan) ? profile.power : untaperedTaps(scan, rows, profile.unit));
  }
  if (isProfileScan(scan)) {
    throw new InputError(
      'The "moments" K-factor needs sweeps, but this scan holds power delay profiles.',
      'Choose the "lobe" or the "tap" K-factor.',
    );
  }
  return (profile, rows) =>
    fromMoments(rows.flatMap((row) => [...squared(scaledRow(scan, row, profile.unit))]));
}

function bounded(strongest: number, scattered: number, uncertainty: number): KFactor | null {
  if (strongest <= 0) return null;
  const least = Math.max(uncertainty, LEAST_FRACTION * strongest);
  return { ratio: strongest / Math.max(scattered, least), censored: scattered < least };
}

/** The strongest component's main lobe over all power outside it, less the noise and the component's own side lobes. */
function lobeEstimator({ scan, axis, settings }: ProfiledScan): KFactorEstimator {
  const cellBins = axis.resolutionS / axis.binS;
  const ownHalfWidth = mainLobeHalfWidth(settings.taper) * cellBins;
  const pulseIsOurs = !isProfileScan(scan) && !scan.notes?.fromImpulseResponse;
  const noiseError =
    2 * Math.sqrt((FLOOR_VARIANCE * VARIANCE_GAIN[settings.taper] * cellBins) / axis.gate.bins);
  return (profile) => {
    const { power, peak, noiseFloor } = profile;
    if (power[peak.bin] < noiseFloor * dbToPower(settings.noiseMarginDb)) return null;
    const halfWidth = pulseIsOurs ? ownHalfWidth : Math.max(ownHalfWidth, measuredHalfWidth(profile));
    const leakFraction =
      !isProfileScan(scan) && halfWidth < 1.25 * ownHalfWidth ? SIDE_LOBE_FRACTION[settings.taper] : 0;
    const first = Math.ceil(peak.bin + peak.offset - halfWidth);
    const lobeBins = Math.min(axis.bins, Math.floor(peak.bin + peak.offset + halfWidth) - first + 1);
    let lobe = 0;
    for (let bin = first; bin < first + lobeBins; bin++) lobe += power[modulo(bin, axis.bins)];
    const strongest = (lobe - noiseFloor * lobeBins) / (1 - leakFraction);
    const noiseOutside = noiseFloor * Math.max(0, axis.gate.bins - lobeBins);
    const scattered = sum(power) - lobe - noiseOutside - leakFraction * strongest;
    return bounded(strongest, scattered, Math.max(noiseError * noiseOutside, leakFraction * strongest));
  };
}

/** The main lobe of another sounder's pulse: out to the nearer null, but no further than twice its half-power width. */
function measuredHalfWidth({ power, peak }: DirectionalProfile): number {
  const at = (steps: number): number => power[modulo(peak.bin + steps, power.length)];
  const halfWidths = [1, -1].map((side) => {
    let steps = 0;
    let halfPowerSteps = 1;
    while (steps < 4 * halfPowerSteps && at(side * (steps + 1)) < at(side * steps)) {
      steps++;
      if (at(side * steps) > peak.power / 2) halfPowerSteps++;
    }
    return steps - side * peak.offset;
  });
  return Math.min(...halfWidths);
}

function strongestTap(taps: Float64Array): KFactor | null {
  const strongest = maximum(taps);
  return bounded(strongest, sum(taps) - strongest, 0);
}

function untaperedTaps(scan: Scan, rows: readonly number[], unit: number): Float64Array {
  const taps = new Float64Array(scan.frequencyHz.length);
  for (const row of rows) addScaled(taps, squared(dft(scaledRow(scan, row, unit), 'inverse')), 1);
  return taps;
}

/** The moment method: a Rician |S21|² of mean m and variance v has a steady power of √(m² − v). */
function fromMoments(powers: readonly number[]): KFactor | null {
  const meanPower = mean(powers);
  const variance = mean(powers.map((power) => (power - meanPower) ** 2));
  const steady = Math.sqrt(Math.max(0, meanPower ** 2 - variance));
  return bounded(steady, meanPower - steady, 0);
}

function scaledRow(scan: Scan, row: number, unit: number): ComplexArray {
  const { re, im } = complexRow(scan.s21, row, scan.frequencyHz.length);
  return { re: re.map((value) => value / unit), im: im.map((value) => value / unit) };
}

function squared({ re, im }: ComplexArray): Float64Array {
  return re.map((value, index) => value ** 2 + im[index] ** 2);
}

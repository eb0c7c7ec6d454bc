import {
  PHASES_PER_SAMPLE,
  SAMPLES_PER_CELL,
  tabulatePulse,
  type Pulse,
  maximum,
  minimum,
  modulo,
  parabolicPeak,
  type Taper,
} from '@hornscan/core';

/** P(τ) = Σ |a_l|² |w(τ − τ_l)|² for one direction. The level is kept apart, so that nothing underflows. */
export interface ExpectedProfile {
  /** P over its peak. */
  readonly shape: Float64Array;
  readonly peakPower: number;
  /** Where the peak lies, in samples and fractions of one. */
  readonly peakSample: number;
  readonly sum: number;
  readonly sumOfSquares: number;
}

/** A path this far under the strongest is drawn without its pulse's tails, which lie under −60 dB. */
const WEAK_PATH = 1e-3;
/** It would take ten thousand paths this far under the strongest to add 0.1%. */
const NEGLIGIBLE_PATH = 1e-7;
/** The nearest sample holds more than this fraction of a peak's power, with any taper. */
const LEAST_SAMPLED_FRACTION = 0.75;
/** Doubles lose their digits below this. */
const NO_POWER = 1e-300;

/** The delay axis of one link and sweep. It covers only the delays that paths reach, and aliases as the sweep does. */
export class TrueDelayAxis {
  private readonly pulse: Pulse;
  private readonly samplesPerS: number;
  private readonly period: number;
  private readonly originSample: number;
  private readonly length: number;
  private readonly pathSample: Int32Array;
  private readonly pathRow: Int32Array;

  constructor(delaysS: Float64Array, bandwidthHz: number, points: number, taper: Taper) {
    this.pulse = tabulatePulse(taper, points);
    this.samplesPerS = SAMPLES_PER_CELL * bandwidthHz;
    this.period = SAMPLES_PER_CELL * (points - 1);
    const { reach } = this.pulse;
    const ticks = delaysS.map((delayS) => Math.round(delayS * this.samplesPerS * PHASES_PER_SAMPLE));
    const samples = ticks.map((tick) => Math.floor(tick / PHASES_PER_SAMPLE));
    this.originSample = minimum(samples);
    this.pathSample = Int32Array.from(
      samples,
      (sample) => ((sample - this.originSample) % this.period) + reach,
    );
    this.pathRow = Int32Array.from(ticks, (tick) => (tick % PHASES_PER_SAMPLE) * (2 * reach + 1) + reach);
    this.length = Math.max(0, maximum(Array.from(this.pathSample))) + reach + 1;
  }

  /** The profile of these path powers, or null if there is no power. */
  profile(pathPowers: Float64Array): ExpectedProfile | null {
    const strongest = maximum(pathPowers);
    return strongest > NO_POWER ? profileOf(this.spread(pathPowers, 1 / strongest), strongest) : null;
  }

  /** The profile over its peak, at one path's delay. */
  levelAtPath({ shape }: ExpectedProfile, path: number): number {
    const sample = this.pathSample[path];
    return Math.max(shape[sample % this.period], shape[(sample + 1) % this.period]);
  }

  /** How far the profile's peak lies from a delay, in seconds, the shorter way round. */
  timeFromPeakS({ peakSample }: ExpectedProfile, delayS: number): number {
    const sample = delayS * this.samplesPerS - this.originSample + this.pulse.reach;
    const apart = modulo(sample - peakSample, this.period);
    return Math.min(apart, this.period - apart) / this.samplesPerS;
  }

  private spread(pathPowers: Float64Array, gain: number): Float64Array {
    const { table, reach, nearReach } = this.pulse;
    const { pathSample, pathRow, period } = this;
    const profile = new Float64Array(this.length);
    for (let path = 0; path < pathPowers.length; path++) {
      const power = pathPowers[path] * gain;
      if (power < NEGLIGIBLE_PATH) continue;
      const extent = power > WEAK_PATH ? reach : nearReach;
      const sample = pathSample[path];
      const row = pathRow[path];
      for (let k = -extent; k <= extent; k++) profile[sample + k] += power * table[row + k];
    }
    for (let sample = period; sample < profile.length; sample++) profile[sample - period] += profile[sample];
    return profile.subarray(0, period);
  }
}

/** Takes over `shape`, whose samples are in units of `unitPower`. */
export function profileOf(shape: Float64Array, unitPower: number): ExpectedProfile {
  const peak = peakBetweenSamples(shape);
  const gain = 1 / peak.power;
  let sum = 0;
  let sumOfSquares = 0;
  for (let sample = 0; sample < shape.length; sample++) {
    const value = (shape[sample] *= gain);
    sum += value;
    sumOfSquares += value * value;
  }
  return { shape, peakPower: peak.power * unitPower, peakSample: peak.sample, sum, sumOfSquares };
}

interface Peak {
  readonly power: number;
  readonly sample: number;
}

/** Of two nearly equal pulses, the higher need not hold the largest sample. */
function peakBetweenSamples(profile: Float64Array): Peak {
  const { length } = profile;
  let highest: Peak = { power: 0, sample: 0 };
  for (let top = 0, least = 0; top < length; top++) {
    const power = profile[top];
    if (power <= least || power < profile[(top + 1) % length] || power < profile[modulo(top - 1, length)])
      continue;
    const peak = vertexAround(profile, top);
    if (peak.power > highest.power) highest = peak;
    least = LEAST_SAMPLED_FRACTION * highest.power;
  }
  return highest;
}

/** The vertex of a parabola through the amplitudes around a sample. */
function vertexAround(profile: Float64Array, top: number): Peak {
  const [left, middle, right] = [-1, 0, 1].map((k) =>
    Math.sqrt(Math.abs(profile[modulo(top + k, profile.length)])),
  );
  const { offset, height } = parabolicPeak(left, middle, right);
  return { power: height ** 2, sample: top + offset };
}

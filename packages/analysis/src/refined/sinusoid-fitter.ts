import {
  clamp,
  dbToPower,
  fftPlan,
  modulo,
  nextPowerOfTwo,
  sumOfSquares,
  taperWeights,
  type ComplexArray,
  type FftPlan,
} from '@hornscan/core';
import { delayBetween } from './components.js';

/** A nearly flat taper resolves best. A little of Hann's keeps a strong path's side lobes off the weak ones. */
const HANN_FRACTION = 0.2;
const DYNAMIC_RANGE = dbToPower(-22);
const MOST_SINUSOIDS = 64;
const LONGEST_NEWTON_STEP_CELLS = 0.3;
/** A new sinusoid changes the fit of those that lie this near. */
const NEIGHBOUR_CELLS = 2.5;

/** What one path adds to a sweep. Its phase is that at the middle of the band. */
export interface Sinusoid {
  delayCells: number;
  re: number;
  im: number;
}

/**
 * Fits sweeps of one length with sums of sinusoids. It takes the strongest delay of the residual, refines it by
 * Newton's method, subtracts it, and fits its neighbours again.
 */
export class SinusoidFitter {
  private readonly weights: Float64Array;
  private readonly re: Float64Array;
  private readonly im: Float64Array;
  private readonly plan: FftPlan;
  private readonly spectrum: Float64Array;
  private readonly response: Float64Array;
  /** The noise that unit power at each point leaves in a fitted amplitude. */
  readonly noiseGain: number;

  constructor(private readonly points: number) {
    this.weights = taperWeights('hann', points).map(
      (weight) => (HANN_FRACTION * weight + 1 - HANN_FRACTION) / points,
    );
    this.noiseGain = sumOfSquares(this.weights);
    [this.re, this.im] = [new Float64Array(points), new Float64Array(points)];
    const bins = nextPowerOfTwo(2 * points - 1);
    this.plan = fftPlan(bins);
    [this.spectrum, this.response] = [new Float64Array(2 * bins), new Float64Array(2 * bins)];
  }

  /** Fits `sweep / unit` with its strongest sinusoid and all others above `leastPower`. */
  fit(
    sweep: ComplexArray,
    unit: number,
    leastPower: number,
  ): { sinusoids: Sinusoid[]; residualPower: number } {
    for (let point = 0; point < this.points; point++) {
      this.re[point] = sweep.re[point] / unit;
      this.im[point] = sweep.im[point] / unit;
    }
    const sinusoids: Sinusoid[] = [];
    for (let least = 0; sinusoids.length < Math.min(MOST_SINUSOIDS, this.points >> 1);) {
      const { delayCells, power } = this.strongestDelay();
      if (power < least) break;
      if (sinusoids.length === 0) least = Math.max(leastPower, DYNAMIC_RANGE * power);
      const found = { delayCells, re: 0, im: 0 };
      this.takeOut(found);
      const neighbours = sinusoids.filter(
        (other) =>
          Math.abs(delayBetween(other.delayCells, found.delayCells, this.points - 1)) < NEIGHBOUR_CELLS,
      );
      for (const sinusoid of neighbours.length > 0 ? [...neighbours, found] : []) {
        this.addToResidual(sinusoid, 1);
        this.takeOut(sinusoid);
      }
      sinusoids.push(found);
    }
    for (const sinusoid of sinusoids) sinusoid.delayCells = modulo(sinusoid.delayCells, this.points - 1);
    return { sinusoids, residualPower: (sumOfSquares(this.re) + sumOfSquares(this.im)) / this.points };
  }

  private strongestDelay(): { delayCells: number; power: number } {
    const { spectrum, response, weights, re, im } = this;
    for (let point = 0; point < this.points; point++) {
      spectrum[2 * point] = re[point] * weights[point];
      spectrum[2 * point + 1] = -im[point] * weights[point];
    }
    this.plan.transform(response, spectrum);
    let [strongest, power] = [0, 0];
    for (let index = 0; index < response.length; index += 2) {
      const own = response[index] * response[index] + response[index + 1] * response[index + 1];
      if (own > power) {
        power = own;
        strongest = index;
      }
    }
    return { delayCells: (strongest / response.length) * (this.points - 1), power };
  }

  /** Moves the sinusoid toward the peak of |C(τ)|², gives it the amplitude C(τ), and subtracts it. */
  private takeOut(sinusoid: Sinusoid): void {
    const [re, im, slopeRe, slopeIm, bendRe, bendIm] = this.correlate(sinusoid.delayCells);
    const curvature = slopeRe ** 2 + slopeIm ** 2 + re * bendRe + im * bendIm;
    const step = curvature < 0 ? -(re * slopeRe + im * slopeIm) / curvature : 0;
    sinusoid.delayCells += clamp(step, -LONGEST_NEWTON_STEP_CELLS, LONGEST_NEWTON_STEP_CELLS);
    [sinusoid.re, sinusoid.im] = this.correlate(sinusoid.delayCells);
    this.addToResidual(sinusoid, -1);
  }

  /** C(τ) = Σ w r e^(j2πfτ), and its first two derivatives by τ, each as its real and imaginary part. */
  // prettier-ignore
  private correlate(delayCells: number): number[] {
    const { weights, re, im, points } = this;
    const rate = (2 * Math.PI) / (points - 1);
    const turnRe = Math.cos(rate * delayCells), turnIm = Math.sin(rate * delayCells);
    let phasorRe = Math.cos(Math.PI * delayCells), phasorIm = -Math.sin(Math.PI * delayCells);
    let sumRe = 0, sumIm = 0, slopeRe = 0, slopeIm = 0, bendRe = 0, bendIm = 0;
    for (let point = 0; point < points; point++) {
      const x = weights[point] * (re[point] * phasorRe - im[point] * phasorIm);
      const y = weights[point] * (re[point] * phasorIm + im[point] * phasorRe);
      const omega = rate * point - Math.PI;
      sumRe += x; sumIm += y;
      slopeRe -= omega * y; slopeIm += omega * x;
      bendRe -= omega * omega * x; bendIm -= omega * omega * y;
      const nextRe = phasorRe * turnRe - phasorIm * turnIm;
      phasorIm = phasorRe * turnIm + phasorIm * turnRe;
      phasorRe = nextRe;
    }
    return [sumRe, sumIm, slopeRe, slopeIm, bendRe, bendIm];
  }

  private addToResidual(sinusoid: Sinusoid, sign: 1 | -1): void {
    const { re, im, points } = this;
    const edgeRad = Math.PI * sinusoid.delayCells;
    const turnRad = (-2 * edgeRad) / (points - 1);
    const [turnRe, turnIm] = [Math.cos(turnRad), Math.sin(turnRad)];
    let x = sign * (sinusoid.re * Math.cos(edgeRad) - sinusoid.im * Math.sin(edgeRad));
    let y = sign * (sinusoid.re * Math.sin(edgeRad) + sinusoid.im * Math.cos(edgeRad));
    for (let point = 0; point < points; point++) {
      re[point] += x;
      im[point] += y;
      const nextX = x * turnRe - y * turnIm;
      y = x * turnIm + y * turnRe;
      x = nextX;
    }
  }
}

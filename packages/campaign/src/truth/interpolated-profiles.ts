import { lagrangeWeights, modulo, sumOfSquares } from '@hornscan/core';
import { profileOf, type ExpectedProfile } from './expected-profile.js';

/** Nodes in one Lagrange polynomial, half of them on either side. */
const ORDER = 16;
const FIRST_NODE = 1 - ORDER / 2;
const NODES = Array.from({ length: ORDER }, (_, k) => FIRST_NODE + k);
/** The error allowed, relative to the profile's norm. */
const TOLERANCE = 1e-3;
/** The ORDER-th difference underrates the error at a kink in the pattern by up to this factor. */
const SAFETY = 20;

/** The weights of the ORDER-th difference, scaled to give the error midway between two nodes. */
const ERROR_WEIGHTS = Array.from(
  { length: ORDER + 1 },
  (_, k) => ((-1) ** k * binomial(ORDER, k) * SAFETY * binomial(ORDER, ORDER / 2)) / 4 ** ORDER,
);

/**
 * Profiles between evenly spaced nodes round the circle. An aperture's power pattern is band-limited in azimuth, so
 * interpolation is nearly exact, at a small part of the cost of summing thousands of paths.
 */
export class InterpolatedProfiles {
  private readonly errorNorm: (number | undefined)[] = [];

  constructor(private readonly nodes: readonly (ExpectedProfile | null)[]) {}

  /** The profile `fraction` of the way from one node to the next; undefined where interpolation cannot be trusted. */
  between(node: number, fraction: number): ExpectedProfile | undefined {
    const start = this.nodes[node];
    if (!start) return undefined;
    const errorNorm = (this.errorNorm[node] ??= normOf(this.weightedSum(node, start, ERROR_WEIGHTS)));
    if (!(errorNorm < TOLERANCE * Math.sqrt(start.sumOfSquares))) return undefined;
    const samples = this.weightedSum(node, start, lagrangeWeights(NODES, fraction));
    return samples && errorNorm < TOLERANCE * normOf(samples)
      ? profileOf(samples, start.peakPower)
      : undefined;
  }

  /** In units of the peak of `start`. */
  private weightedSum(
    node: number,
    start: ExpectedProfile,
    weights: readonly number[],
  ): Float64Array | undefined {
    const sum = new Float64Array(start.shape.length);
    for (const [k, weight] of weights.entries()) {
      const other = this.nodes[modulo(node + FIRST_NODE + k, this.nodes.length)];
      if (!other) return undefined;
      const { shape } = other;
      const gain = (weight * other.peakPower) / start.peakPower;
      for (let sample = 0; sample < sum.length; sample++) sum[sample] += gain * shape[sample];
    }
    return sum;
  }
}

function normOf(samples: Float64Array | undefined): number {
  return samples ? Math.sqrt(sumOfSquares(samples)) : Infinity;
}

function binomial(n: number, k: number): number {
  return k === 0 ? 1 : (binomial(n, k - 1) * (n - k + 1)) / k;
}

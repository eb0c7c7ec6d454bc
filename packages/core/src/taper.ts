import { mean, sumOfSquares } from './statistics.js';

export const TAPERS = ['hann', 'hamming', 'blackman', 'none'] as const;
export type Taper = (typeof TAPERS)[number];

/** a₀, a₁, … of w[n] = Σ (−1)ᵏ aₖ cos(2πkn / (N − 1)). */
export const TAPER_COSINE_TERMS: Record<Taper, readonly number[]> = {
  hann: [0.5, 0.5],
  hamming: [0.54, 0.46],
  blackman: [0.42, 0.5, 0.08],
  none: [1],
};

/** A symmetric taper scaled to unit mean, so that a lone path peaks at its own amplitude. */
export function taperWeights(taper: Taper, points: number): Float64Array {
  if (points < 3) return new Float64Array(points).fill(1);
  const weights = Float64Array.from({ length: points }, (_, n) =>
    TAPER_COSINE_TERMS[taper].reduce(
      (sum, term, k) => sum + (-1) ** k * term * Math.cos((2 * Math.PI * k * n) / (points - 1)),
      0,
    ),
  );
  const meanWeight = mean(weights);
  return weights.map((weight) => weight / meanWeight);
}

/** From the pulse's peak to its first null, in units of 1 / bandwidth. */
export function mainLobeHalfWidth(taper: Taper): number {
  return TAPER_COSINE_TERMS[taper].length;
}

/** White noise of unit power at each point leaves Σw² / N² in each delay bin. */
export function noiseGainPerBin(taper: Taper, points: number): number {
  return sumOfSquares(taperWeights(taper, points)) / points ** 2;
}

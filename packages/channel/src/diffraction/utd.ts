import type { ComplexNumber } from '@hornscan/core';
import { transition } from './transition.js';

/**
 * The uniform theory of diffraction (Kouyoumjian and Pathak). For a wedge that is open over nπ, met at an angle β,
 *
 *     D = −e^(−jπ/4) / (2n √(2πk) sin β) · Σ cot(δ/2n) · F(2kL sin²(δ/2))
 *
 * with one term for each boundary, at an angle δ from the observer. Relative to free space over the same length, the
 * diffracted field is D·sin β/√L. Each term of that is `weight`·transition(√(k·`detourM`)).
 */

/** What a term keeps at every frequency. */
interface UtdTerm {
  /** −cot(δ/2n)·|sin(δ/2)|/(2n), which is ∓½ on the two sides of the boundary. */
  readonly weight: number;
  /** 2L·sin²(δ/2): near the boundary, the extra length of the way over the edge. */
  readonly detourM: number;
}

/** L = s·s′·sin²β / (s + s′), for legs s′ and s. */
export function distanceParameterM(inM: number, outM: number, cosSkew: number): number {
  return (inM * outM * (1 - cosSkew ** 2)) / (inM + outM);
}

/** `offRad` is |δ|. `side` is its sign: +1 where the ray that ends at the boundary exists, and −1 in its shadow. */
export function utdTerm(offRad: number, side: number, wedgeIndex: number, distanceM: number): UtdTerm {
  const sine = Math.abs(Math.sin(offRad / 2));
  const onBoundary = sine < 1e-12 && offRad < 1;
  const cotangentTimesSine = onBoundary ? wedgeIndex : sine / Math.tan(offRad / (2 * wedgeIndex));
  return { weight: (-side * cotangentTimesSine) / (2 * wedgeIndex), detourM: 2 * distanceM * sine ** 2 };
}

/** A term's field, relative to free space over the same length. */
export function utdField(weight: number, detourM: number, wavenumber: number): ComplexNumber {
  return transition(Math.sqrt(wavenumber * detourM)).scaled(weight);
}

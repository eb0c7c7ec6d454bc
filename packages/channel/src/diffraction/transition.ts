import { ONE, complex, type ComplexNumber } from '@hornscan/core';
import { polynomialAt } from '../numerics.js';

const TERMS = 18;
/** Weideman's L. */
const SCALE = Math.sqrt(TERMS / Math.SQRT2);

/** The Fourier coefficients of (L² + t²)·e^(−t²) in θ, where t = L·tan(θ/2); highest first. */
const COEFFICIENTS = Float64Array.from({ length: TERMS }, (_, index) => {
  let sum = 0;
  for (let sample = 1 - 2 * TERMS; sample < 2 * TERMS; sample++) {
    const thetaRad = (Math.PI * sample) / (2 * TERMS);
    const square = (SCALE * Math.tan(thetaRad / 2)) ** 2;
    sum += (SCALE ** 2 + square) * Math.exp(-square) * Math.cos((TERMS - index) * thetaRad);
  }
  return sum / (4 * TERMS);
});

/**
 * The UTD's transition function F(u²) over u·√π·e^(jπ/4), for u ≥ 0. That is e^(ju²)·erfc(e^(jπ/4)·u), which is 1 on
 * the boundary, where F vanishes and the cotangent beside it has its pole.
 */
export function transition(u: number): ComplexNumber {
  return scaledErfc(complex(u * Math.SQRT1_2, u * Math.SQRT1_2));
}

/**
 * e^(z²)·erfc(z) = 2·p(Z)/(L + z)² + 1/(√π·(L + z)), with Z = (L − z)/(L + z) and the polynomial p of `COEFFICIENTS`.
 * It is one rational function for all Re z ≥ 0 (Weideman's), so it is smooth in frequency.
 */
function scaledErfc(z: ComplexNumber): ComplexNumber {
  const inverse = ONE.over(complex(SCALE).plus(z));
  const p = polynomialAt(COEFFICIENTS, complex(SCALE).minus(z).times(inverse));
  return p
    .scaled(2)
    .times(inverse)
    .plus(complex(1 / Math.sqrt(Math.PI)))
    .times(inverse);
}

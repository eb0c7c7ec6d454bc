import { complex, type Complex, type ComplexNumber } from '@hornscan/core';

interface Quadrature {
  readonly points: Float64Array;
  readonly weights: Float64Array;
}

const rules = new Map<number, Quadrature>();

/** The Gauss–Legendre rule on [−1, 1], with its points in descending order. */
export function gaussLegendre(order: number): Quadrature {
  const known = rules.get(order);
  if (known) return known;
  const rule = { points: new Float64Array(order), weights: new Float64Array(order) };
  for (let index = 0; index < order; index++) {
    let x = Math.cos((Math.PI * (index + 0.75)) / (order + 0.5));
    for (let step = 0; step < 5; step++) {
      const { value, slope } = legendre(order, x);
      x -= value / slope;
    }
    rule.points[index] = x;
    rule.weights[index] = 2 / ((1 - x * x) * legendre(order, x).slope ** 2);
  }
  rules.set(order, rule);
  return rule;
}

function legendre(order: number, x: number): { value: number; slope: number } {
  let previous = 1;
  let value = x;
  for (let degree = 2; degree <= order; degree++) {
    const next = ((2 * degree - 1) * x * value - (degree - 1) * previous) / degree;
    previous = value;
    value = next;
  }
  return { value, slope: (order * (x * value - previous)) / (x * x - 1) };
}

/** Where `rising` crosses zero between `low` and `high`, by bisection. Without a crossing, the nearer end. */
export function bisect(rising: (x: number) => number, low: number, high: number, steps = 44): number {
  for (let step = 0; step < steps; step++) {
    const middle = (low + high) / 2;
    if (rising(middle) < 0) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}

/** Horner's rule, for real coefficients with the highest first. */
export function polynomialAt(coefficients: Float64Array, z: Complex): ComplexNumber {
  let re = 0;
  let im = 0;
  for (let i = 0; i < coefficients.length; i++) {
    const next = re * z.re - im * z.im + coefficients[i];
    im = re * z.im + im * z.re;
    re = next;
  }
  return complex(re, im);
}

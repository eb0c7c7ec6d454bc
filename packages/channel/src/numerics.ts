export interface Quadrature {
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

/** Twice the first angle at which `power` has fallen to half of its value at 0; a full turn if it never does. */
export function halfPowerWidthRad(power: (angleRad: number) => number, stepRad: number): number {
  const half = power(0) / 2;
  for (let angleRad = stepRad; angleRad < Math.PI; angleRad += stepRad) {
    if (power(angleRad) < half) return 2 * bisect((at) => half - power(at), angleRad - stepRad, angleRad, 30);
  }
  return 2 * Math.PI;
}

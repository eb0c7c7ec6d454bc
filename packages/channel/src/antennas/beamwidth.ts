import { bisect } from '../numerics.js';

/** Twice the first angle at which `power` has fallen to half of its value at 0; a full turn if it never does. */
export function halfPowerWidthRad(power: (angleRad: number) => number, stepRad: number): number {
  const half = power(0) / 2;
  for (let angleRad = stepRad; angleRad < Math.PI; angleRad += stepRad) {
    if (power(angleRad) < half) return 2 * bisect((at) => half - power(at), angleRad - stepRad, angleRad, 30);
  }
  return 2 * Math.PI;
}

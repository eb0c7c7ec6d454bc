/**
 * A complex 2 × 2 matrix, row by row, re before im. Its rows are the field along a unit vector a across the ray and
 * along k × a, where k is the direction of travel. Each function multiplies it from the left, in place.
 */
export type Jones = Float64Array;

export const createJones = (): Jones => new Float64Array(8);

export function setIdentity(field: Jones): void {
  for (let i = 0; i < 8; i++) field[i] = i === 0 || i === 6 ? 1 : 0;
}

/** Moves to a basis that is turned about the ray. */
export function turnBasis(field: Jones, cos: number, sin: number): void {
  for (let i = 0; i < 4; i++) {
    const first = field[i];
    field[i] = cos * first + sin * field[i + 4];
    field[i + 4] = cos * field[i + 4] - sin * first;
  }
}

/** Multiplies each row by its complex factor (re, im, re, im), and both by `gain`. */
export function scaleRows(field: Jones, factors: Float64Array, gain: number): void {
  for (let i = 0; i < 8; i += 2) {
    const factorRe = gain * factors[i < 4 ? 0 : 2];
    const factorIm = gain * factors[i < 4 ? 1 : 3];
    const re = field[i];
    field[i] = re * factorRe - field[i + 1] * factorIm;
    field[i + 1] = re * factorIm + field[i + 1] * factorRe;
  }
}

/** sum += (re + j·im)·field */
export function addScaled(sum: Jones, field: Jones, re: number, im: number): void {
  for (let i = 0; i < 8; i += 2) {
    sum[i] += re * field[i] - im * field[i + 1];
    sum[i + 1] += re * field[i + 1] + im * field[i];
  }
}

/** The power that comes through, as the mean over two orthogonal polarisations sent. */
export function meanPower(field: Jones): number {
  let sum = 0;
  for (let i = 0; i < 8; i++) sum += field[i] * field[i];
  return sum / 2;
}

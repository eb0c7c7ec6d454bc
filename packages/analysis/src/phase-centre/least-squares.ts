/** One weighted equation, terms · x = value. */
export interface Equation {
  readonly terms: readonly number[];
  readonly value: number;
  /** One over the variance of its value. */
  readonly weight: number;
}

/** The x that fits best, and the variance of its last element. The equations must determine it. */
export function leastSquares(equations: readonly Equation[]): { solution: number[]; lastVariance: number } {
  const size = equations[0].terms.length;
  const normal = Array.from({ length: size }, () => new Float64Array(size + 1));
  for (const { terms, value, weight } of equations) {
    for (let row = 0; row < size; row++) {
      for (let column = 0; column < size; column++)
        normal[row][column] += weight * terms[row] * terms[column];
      normal[row][size] += weight * terms[row] * value;
    }
  }
  // The matrix is positive definite, so elimination needs no pivoting, and its last pivot is the last element's weight.
  for (let pivot = 0; pivot < size; pivot++) {
    for (let row = 0; row < size; row++) {
      const factor = row === pivot ? 0 : normal[row][pivot] / normal[pivot][pivot];
      for (let column = pivot; column <= size; column++)
        normal[row][column] -= factor * normal[pivot][column];
    }
  }
  return {
    solution: normal.map((row, index) => row[size] / row[index]),
    lastVariance: 1 / normal[size - 1][size - 1],
  };
}

/** The weights that give the polynomial through values at `nodes`, at `x`: ℓ_k(x) = Π_{m ≠ k} (x − x_m) / (x_k − x_m). */
export function lagrangeWeights(nodes: readonly number[], x: number): number[] {
  return nodes.map((own) => {
    let weight = 1;
    for (const other of nodes) if (other !== own) weight *= (x - other) / (own - other);
    return weight;
  });
}

/**
 * The top of a pulse whose largest sample is `middle`, from the parabola through it and its neighbours.
 * `offset` runs from −0.5 to 0.5 samples, and is 0 on a flat top.
 */
export function parabolicPeak(
  left: number,
  middle: number,
  right: number,
): { offset: number; height: number } {
  const curvature = 2 * middle - left - right;
  const offset = curvature > 0 ? (right - left) / (2 * curvature) : 0;
  return { offset, height: middle + (offset * (right - left)) / 4 };
}

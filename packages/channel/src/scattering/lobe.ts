/** ((1 + cos ψ)/2)^α, with ψ from the specular direction. A directivity α of 0 is Lambertian. */
export const lobeShape = (cosPsi: number, directivity: number): number =>
  Math.max(0, (1 + cosPsi) / 2) ** directivity;

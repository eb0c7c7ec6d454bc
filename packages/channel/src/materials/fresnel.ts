import { complex, type ComplexNumber } from '@hornscan/core';

/** One value for each polarisation: the electric field across the plane of incidence (TE), and in it (TM). */
export interface Polarized<Value = ComplexNumber> {
  readonly te: Value;
  readonly tm: Value;
}

/** Snell's law, as n·cos θₜ = √(ε − sin²θ): the wavenumber along the normal in the material, over that of air. */
export function normalIndex(permittivity: ComplexNumber, cosIncidence: number): ComplexNumber {
  // As ε − 1 + cos²θ, which keeps its digits at grazing incidence.
  return complex(permittivity.re - 1 + cosIncidence * cosIncidence, permittivity.im).sqrt();
}

/**
 * Fresnel's coefficients from air onto a half-space, with root = `normalIndex`. A conductor has −1 and +1.
 *
 *     r_TE = (cos θ − root) / (cos θ + root),   r_TM = (ε cos θ − root) / (ε cos θ + root)
 */
export function fresnelReflection(
  permittivity: ComplexNumber,
  cosIncidence: number,
  root: ComplexNumber,
): Polarized {
  const cos = complex(cosIncidence);
  const epsilonCos = permittivity.scaled(cosIncidence);
  return {
    te: cos.minus(root).over(cos.plus(root)),
    tm: epsilonCos.minus(root).over(epsilonCos.plus(root)),
  };
}

import type { Polarized } from '../materials/fresnel.js';
import { LEAST_COS, NO_ECHO_NEPERS, type Slab } from '../materials/slab.js';

/**
 * |R|² of `slabReflection`, which is the form to read. Every tile asks for it twice at every frequency, so it is
 * written out in real and imaginary parts.
 */
export function slabReflectance(
  { permittivity, thicknessRad }: Slab,
  cosIncidence: number,
): Polarized<number> {
  const cos = Math.max(cosIncidence, LEAST_COS);
  const { re, im } = permittivity;
  const squareRe = re - 1 + cos * cos;
  const rootRe = Math.sqrt((Math.sqrt(squareRe * squareRe + im * im) + squareRe) / 2);
  const rootIm = im / (2 * rootRe);
  const nepers = -thicknessRad * rootIm;
  let tripRe = 0;
  let tripIm = 0;
  if (nepers < NO_ECHO_NEPERS) {
    const size = Math.exp(-2 * nepers);
    tripRe = size * Math.cos(2 * thicknessRad * rootRe);
    tripIm = -size * Math.sin(2 * thicknessRad * rootRe);
  }
  return {
    te: reflectedPower(cos, 0, rootRe, rootIm, tripRe, tripIm),
    tm: reflectedPower(re * cos, im * cos, rootRe, rootIm, tripRe, tripIm),
  };
}

/** |r (1 − trip) / (1 − r²·trip)|², with r = (a − root) / (a + root). */
function reflectedPower(
  aRe: number,
  aIm: number,
  rootRe: number,
  rootIm: number,
  tripRe: number,
  tripIm: number,
): number {
  const sumSquared = (aRe + rootRe) ** 2 + (aIm + rootIm) ** 2;
  const rRe = (aRe * aRe + aIm * aIm - rootRe * rootRe - rootIm * rootIm) / sumSquared;
  const rIm = (2 * (aIm * rootRe - aRe * rootIm)) / sumSquared;
  const r2Re = rRe * rRe - rIm * rIm;
  const r2Im = 2 * rRe * rIm;
  const below = (1 - r2Re * tripRe + r2Im * tripIm) ** 2 + (r2Re * tripIm + r2Im * tripRe) ** 2;
  return ((rRe * rRe + rIm * rIm) * ((1 - tripRe) ** 2 + tripIm ** 2)) / below;
}

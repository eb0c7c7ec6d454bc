import { SPEED_OF_LIGHT_M_PER_S } from '@hornscan/core';
import type { Pattern } from './antenna.js';
import { gaussLegendre } from '../numerics.js';

/** The TE₁₀ field along one side of a rectangular aperture. */
export interface ApertureSide {
  readonly lengthM: number;
  /** Half a cosine across the H-plane, and uniform across the E-plane. */
  readonly taper: 'cosine' | 'uniform';
  /** One over the distance from the flare's apex to the aperture; 0 for a plane wave front. */
  readonly curvaturePerM: number;
}

export interface Aperture {
  /** Along y. */
  readonly hPlane: ApertureSide;
  /** Along z. */
  readonly ePlane: ApertureSide;
}

/** Writes re and im of a side's radiation integral at `out[at]`, for the sine of the angle from the boresight. */
type SideFactor = (sine: number, out: Float64Array, at: number) => void;

export const wavenumberOf = (frequencyHz: number): number =>
  (2 * Math.PI * frequencyHz) / SPEED_OF_LIGHT_M_PER_S;

/** The phase by which the edge of a side lags its centre. */
function edgePhaseRad(side: ApertureSide, wavenumber: number): number {
  return (wavenumber * side.curvaturePerM * side.lengthM ** 2) / 8;
}

/** A side's radiation integral as Σ (re + j·im)·cos(rateRad·sine). */
export interface CosineSum {
  readonly rateRad: Float64Array;
  readonly re: Float64Array;
  readonly im: Float64Array;
}

/**
 * ∫ E(s)·e^(−jks²/2ρ)·e^(jks·sine) ds by Gauss–Legendre quadrature, scaled so that the product of two sides is the
 * amplitude of the aperture's directivity, 4π/λ²·|∫E|²/∫|E|². The phase is 0 on the boresight.
 */
export function sideIntegral(side: ApertureSide, frequencyHz: number): CosineSum {
  const wavenumber = wavenumberOf(frequencyHz);
  const halfLengthRad = (wavenumber * side.lengthM) / 2;
  const lagRad = edgePhaseRad(side, wavenumber);
  // The field is even, so half of the points do.
  const count = Math.ceil(0.3 * (halfLengthRad + 2 * lagRad)) + 9;
  const { points, weights } = gaussLegendre(2 * count);
  const [rateRad, re, im] = [new Float64Array(count), new Float64Array(count), new Float64Array(count)];
  let sumRe = 0;
  let sumIm = 0;
  for (let index = 0; index < count; index++) {
    const weight = weights[index] * (side.taper === 'cosine' ? Math.cos((Math.PI / 2) * points[index]) : 1);
    rateRad[index] = halfLengthRad * points[index];
    sumRe += re[index] = weight * Math.cos(lagRad * points[index] ** 2);
    sumIm += im[index] = -weight * Math.sin(lagRad * points[index] ** 2);
  }
  const meanSquare = side.taper === 'cosine' ? 0.5 : 1;
  const scale = Math.sqrt((2 * halfLengthRad) / (Math.sqrt(Math.PI) * meanSquare)) / Math.hypot(sumRe, sumIm);
  for (let index = 0; index < count; index++) {
    const turnedRe = re[index] * sumRe + im[index] * sumIm;
    im[index] = scale * (im[index] * sumRe - re[index] * sumIm);
    re[index] = scale * turnedRe;
  }
  return { rateRad, re, im };
}

function sideFactor(side: ApertureSide, frequencyHz: number): SideFactor {
  const { rateRad, re, im } = sideIntegral(side, frequencyHz);
  return (sine, out, at) => {
    let totalRe = 0;
    let totalIm = 0;
    for (let index = 0; index < rateRad.length; index++) {
      const cosine = Math.cos(rateRad[index] * sine);
      totalRe += re[index] * cosine;
      totalIm += im[index] * cosine;
    }
    out[at] = totalRe;
    out[at + 1] = totalIm;
  };
}

/** The power of a side's factor against the sine of the angle. */
export function sidePower(side: ApertureSide, frequencyHz: number): (sine: number) => number {
  const factor = sideFactor(side, frequencyHz);
  const value = new Float64Array(2);
  return (sine) => {
    factor(sine, value, 0);
    return value[0] ** 2 + value[1] ** 2;
  };
}

export function diagonalM({ hPlane, ePlane }: Aperture): number {
  return Math.hypot(hPlane.lengthM, ePlane.lengthM);
}

/** From the aperture's centre to a corner, and by how far the wave front lags there. */
export function aperturePathSpreadM(aperture: Aperture): number {
  return diagonalM(aperture) / 2 + edgePhaseRad(aperture.hPlane, 1) + edgePhaseRad(aperture.ePlane, 1);
}

export interface ApertureRadiator extends Aperture {
  /** Multiplies the amplitude. */
  scaleAt(frequencyHz: number): number;
  /** The integral repeats its main lobe behind the aperture, where the horn's body is in the way. */
  readonly shadowsRear: boolean;
}

/** 1 in front; behind, sin⁴ of the angle from the boresight, which joins without a kink. */
export function rearShadow(forward: number): number {
  const sineSquared = 1 - forward * forward;
  return forward >= 0 ? 1 : sineSquared * sineSquared;
}

export function aperturePattern(radiator: ApertureRadiator, frequencyHz: Float64Array): Pattern {
  const sides = Array.from(frequencyHz, (frequency) => ({
    hPlane: sideFactor(radiator.hPlane, frequency),
    ePlane: sideFactor(radiator.ePlane, frequency),
    scale: radiator.scaleAt(frequency),
  }));
  const pair = new Float64Array(4);
  return (directions, count, amplitudes) => {
    for (let index = 0, to = 0; index < count; index++) {
      const shadow = radiator.shadowsRear ? rearShadow(directions[3 * index]) : 1;
      for (const { hPlane, ePlane, scale } of sides) {
        hPlane(directions[3 * index + 1], pair, 0);
        ePlane(directions[3 * index + 2], pair, 2);
        amplitudes[to++] = shadow * scale * (pair[0] * pair[2] - pair[1] * pair[3]);
        amplitudes[to++] = shadow * scale * (pair[0] * pair[3] + pair[1] * pair[2]);
      }
    }
  };
}

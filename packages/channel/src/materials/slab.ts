import { NEPERS_PER_DB, ONE, complex, wavenumberAt, type ComplexNumber } from '@hornscan/core';
import { fresnelReflection, normalIndex, type Polarized } from './fresnel.js';
import type { Dielectric } from './material.js';
import { complexPermittivity } from './permittivity.js';

/** A slab in air at one frequency: the single layer of ITU-R P.2040. */
export interface Slab {
  readonly permittivity: ComplexNumber;
  /** k·d: the thickness times the free-space wavenumber. */
  readonly thicknessRad: number;
}

/** Beyond this many nepers one way, the far face adds nothing that a double can hold. */
export const NO_ECHO_NEPERS = 20;
/** At exactly grazing incidence the coefficients are 0/0. */
export const LEAST_COS = 1e-9;

export function slabAt(material: Dielectric, thicknessM: number, frequencyHz: number): Slab {
  return {
    permittivity: complexPermittivity(material, frequencyHz),
    thicknessRad: wavenumberAt(frequencyHz) * thicknessM,
  };
}

/** R = r (1 − e^(−2jq)) / (1 − r² e^(−2jq)), with Fresnel's r and q = k d √(ε − sin²θ). */
export function slabReflection({ permittivity, thicknessRad }: Slab, cosIncidence: number): Polarized {
  const cos = Math.max(cosIncidence, LEAST_COS);
  const root = normalIndex(permittivity, cos);
  const r = fresnelReflection(permittivity, cos, root);
  if (-thicknessRad * root.im >= NO_ECHO_NEPERS) return r;
  const roundTrip = root.times(complex(0, -2 * thicknessRad)).exp();
  return { te: reflected(r.te, roundTrip), tm: reflected(r.tm, roundTrip) };
}

function reflected(r: ComplexNumber, roundTrip: ComplexNumber): ComplexNumber {
  return r.times(ONE.minus(roundTrip)).over(ONE.minus(r.times(r).times(roundTrip)));
}

/**
 * T = (1 − r²) e^(−jq) / (1 − r² e^(−2jq)) · e^(+jkd cos θ), with r and q as for R.
 * The last factor is there because a path's length counts the slab as air. So a slab of air changes nothing.
 */
export function slabTransmission({ permittivity, thicknessRad }: Slab, cosIncidence: number): Polarized {
  const cos = Math.max(cosIncidence, LEAST_COS);
  const root = normalIndex(permittivity, cos);
  const r = fresnelReflection(permittivity, cos, root);
  const roundTrip = root.times(complex(0, -2 * thicknessRad)).exp();
  const oneWay = root.minus(complex(cos)).times(complex(0, -thicknessRad)).exp();
  return { te: transmitted(r.te, oneWay, roundTrip), tm: transmitted(r.tm, oneWay, roundTrip) };
}

function transmitted(r: ComplexNumber, oneWay: ComplexNumber, roundTrip: ComplexNumber): ComplexNumber {
  const rSquared = r.times(r);
  return ONE.minus(rSquared)
    .times(oneWay)
    .over(ONE.minus(rSquared.times(roundTrip)));
}

/** −k d·Im √ε nepers: what one pass straight through absorbs. Any oblique pass absorbs more. */
export function absorptionDb({ permittivity, thicknessRad }: Slab): number {
  return (thicknessRad * Math.abs(permittivity.sqrt().im)) / NEPERS_PER_DB;
}

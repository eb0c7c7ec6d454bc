import { complex, type ComplexNumber } from '@hornscan/core';
import type { Dielectric } from './material.js';

const VACUUM_PERMITTIVITY_F_PER_M = 8.8541878128e-12;

/** σ = c·f^d in S/m, with f in GHz (ITU-R P.2040). */
export function conductivityAt(material: Dielectric, frequencyHz: number): number {
  return material.conductivitySPerM * (frequencyHz / 1e9) ** material.conductivityExponent;
}

/** ε = ε′ − jσ/(ωε₀), relative to a vacuum. */
export function complexPermittivity(material: Dielectric, frequencyHz: number): ComplexNumber {
  const sigmaSPerM = conductivityAt(material, frequencyHz);
  const omegaRadPerS = 2 * Math.PI * frequencyHz;
  return complex(material.relativePermittivity, -sigmaSPerM / (omegaRadPerS * VACUUM_PERMITTIVITY_F_PER_M));
}

import { InputError } from '@hornscan/core';

/** How a surface scatters. */
export interface Roughness {
  /** The amplitude coefficient S, 0 to 1: the fraction S² of the reflected power is scattered. */
  readonly scattering?: number;
  /** 0 is Lambertian. Otherwise the exponent of a lobe around the specular direction. */
  readonly directivity?: number;
  /** The fraction of the scattered power, 0 to 1, that changes to the other polarisation. */
  readonly crossPolarization?: number;
}

/** With f in GHz, ε′ is constant and σ = conductivitySPerM · f^conductivityExponent. */
export interface Dielectric {
  readonly relativePermittivity: number;
  readonly conductivitySPerM: number;
  readonly conductivityExponent: number;
  /** Where the figures hold. A custom material has no such limit. */
  readonly validHz?: readonly [number, number];
}

/** What a surface is made of. */
export interface Material extends Dielectric, Required<Roughness> {
  readonly name: string;
  /** Other figures, for a band above `validHz`. */
  readonly upperBand?: Dielectric;
}

interface CustomMaterialSettings extends Roughness {
  readonly name: string;
  readonly relativePermittivity: number;
  readonly conductivitySPerM: number;
}

export const MAX_DIRECTIVITY = 100;

/** A material whose permittivity and conductivity are the same at every frequency. It is smooth unless told. */
export function customMaterial(settings: CustomMaterialSettings): Material {
  const { name, relativePermittivity, conductivitySPerM } = settings;
  requireWithin(name, 'relative permittivity', relativePermittivity, 1, 1e6);
  requireWithin(name, 'conductivity in S/m', conductivitySPerM, 0, 1e12);
  const roughness = resolveRoughness(name, settings, { scattering: 0, directivity: 0, crossPolarization: 0 });
  return { name, relativePermittivity, conductivitySPerM, conductivityExponent: 0, ...roughness };
}

export function resolveRoughness(
  name: string,
  given: Roughness,
  usual: Required<Roughness>,
): Required<Roughness> {
  const scattering = given.scattering ?? usual.scattering;
  const directivity = given.directivity ?? usual.directivity;
  const crossPolarization = given.crossPolarization ?? usual.crossPolarization;
  requireWithin(name, 'scattering coefficient', scattering, 0, 1);
  requireWithin(name, 'directivity', directivity, 0, MAX_DIRECTIVITY);
  requireWithin(name, 'cross-polarization fraction', crossPolarization, 0, 1);
  return { scattering, directivity, crossPolarization };
}

function requireWithin(name: string, quantity: string, value: number, min: number, max: number): void {
  if (value >= min && value <= max) return;
  throw new InputError(
    `The ${quantity} of material "${name}" is ${value}.`,
    `Give a number from ${min} to ${max.toLocaleString('en-US')}.`,
  );
}

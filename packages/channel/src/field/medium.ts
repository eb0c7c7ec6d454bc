import { InputError } from '@hornscan/core';
import { airDbPerKm } from '../materials/air.js';
import { dielectricIn } from '../materials/range.js';
import { slabAt, slabCoefficients, wavenumberAt, type Slab } from '../materials/slab.js';
import { solveDivisors } from '../scattering/lobe.js';
import type { SceneObject } from '../scene.js';
import { scaleRows, type Jones } from '../jones.js';

/** All that the field depends on at one frequency. The arrays run along the scene's objects. */
export interface Medium {
  readonly frequencyHz: number;
  readonly wavenumber: number;
  readonly airNepersPerM: number;
  readonly slabs: readonly Slab[];
  /** √(1 − S²): what scattering leaves of the specular field. */
  readonly specularFraction: readonly number[];
  /** What makes an object's scattering lobe hold the right power; worked out when first needed. */
  readonly divisorsOf: (object: number) => Float64Array;
}

export interface MediumOptions {
  readonly bandHz: readonly [number, number];
  readonly diffuse: boolean;
  readonly atmosphere: boolean;
}

export function mediumAt(
  objects: readonly SceneObject[],
  options: MediumOptions,
  frequencyHz: number,
): Medium {
  if (!(frequencyHz > 0 && frequencyHz < Infinity)) {
    throw new InputError(`The frequency is ${frequencyHz} Hz.`, 'Give a positive number of hertz.');
  }
  const [lowHz, highHz] = options.bandHz;
  const inBand = frequencyHz >= lowHz * (1 - 1e-9) && frequencyHz <= highHz * (1 + 1e-9);
  const bandHz = inBand ? options.bandHz : ([frequencyHz, frequencyHz] as const);
  const slabs = objects.map(({ name, material, thicknessM }) =>
    slabAt(dielectricIn(material, bandHz, name), thicknessM, frequencyHz),
  );
  return {
    frequencyHz,
    wavenumber: wavenumberAt(frequencyHz),
    airNepersPerM: options.atmosphere ? (airDbPerKm(frequencyHz) * Math.LN10) / 20_000 : 0,
    slabs,
    divisorsOf: divisorsOnDemand(objects, slabs),
    specularFraction: objects.map(({ material }) =>
      options.diffuse ? Math.sqrt(1 - material.scattering ** 2) : 1,
    ),
  };
}

function divisorsOnDemand(objects: readonly SceneObject[], slabs: readonly Slab[]): Medium['divisorsOf'] {
  const byObject: (Float64Array | undefined)[] = objects.map(() => undefined);
  const byKind = new Map<string, Float64Array>();
  const solve = (object: number): Float64Array => {
    const { material } = objects[object];
    const kind = [
      ...(Object.values(slabs[object]) as number[]),
      material.directivity,
      material.crossPolarization,
    ].join();
    const divisors = byKind.get(kind) ?? solveDivisors(slabs[object], material);
    byKind.set(kind, divisors);
    return divisors;
  };
  return (object) => (byObject[object] ??= solve(object));
}

const coefficients = new Float64Array(4);

/** Reflects from an object's slab, or passes through it. The field's first row must be TE. */
export function applySlab(
  field: Jones,
  medium: Medium,
  object: number,
  cos: number,
  transmit: boolean,
): void {
  slabCoefficients(medium.slabs[object], cos, transmit, coefficients);
  scaleRows(field, coefficients, transmit ? 1 : medium.specularFraction[object]);
}

import { InputError, formatFrequency, rounded } from '@hornscan/core';
import { ITU_MATERIAL_NAMES, ituMaterial } from './itu.js';
import type { Dielectric, Material } from './material.js';
import { conductivityAt } from './permittivity.js';

type BandHz = readonly [number, number];

const fitsOf = (material: Material): Dielectric[] =>
  material.upperBand ? [material, material.upperBand] : [material];

function fitFor(material: Material, [lowHz, highHz]: BandHz): Dielectric | undefined {
  return fitsOf(material).find(({ validHz }) => !validHz || (lowHz >= validHz[0] && highHz <= validHz[1]));
}

/** The figures that hold over the whole band. `object` is named if there are none. */
export function dielectricIn(material: Material, bandHz: BandHz, object: string): Dielectric {
  const fit = fitFor(material, bandHz);
  if (fit) return fit;
  const ranges = fitsOf(material).flatMap(({ validHz }) => (validHz ? [`from ${formatBand(validHz)}`] : []));
  throw new InputError(
    `"${object}" is of ${material.name}, whose figures hold ${ranges.join(' and ')}, but the sweep is at ${formatBand(bandHz)}.`,
    adviceFor(material, bandHz),
  );
}

function adviceFor(material: Material, bandHz: BandHz): string {
  const centreHz = (bandHz[0] + bandHz[1]) / 2;
  const gap = ({ validHz = bandHz }: Dielectric): number =>
    Math.max(validHz[0] / centreHz, centreHz / validHz[1]);
  const nearest = fitsOf(material).reduce((best, fit) => (gap(fit) < gap(best) ? fit : best));
  const unlikeness = (other: Material): number =>
    Math.abs(Math.log(other.relativePermittivity / material.relativePermittivity));
  const others = ITU_MATERIAL_NAMES.map((name) => ituMaterial(name))
    .filter((other) => other.name !== 'metal' && fitFor(other, bandHz))
    .sort((a, b) => unlikeness(a) - unlikeness(b))
    .slice(0, 3)
    .map((other) => other.name);
  const custom =
    `a custom material; carried on to ${formatFrequency(centreHz)}, the figures of ${material.name} give ` +
    `permittivity ${rounded(nearest.relativePermittivity, 2)} and ` +
    `conductivity ${Number(conductivityAt(nearest, centreHz).toPrecision(3))} S/m.`;
  return others.length > 0
    ? `Use one that holds there (nearest in permittivity: ${others.join(', ')}), or ${custom}`
    : `Use ${custom}`;
}

function formatBand(bandHz: BandHz): string {
  const [low, high] = bandHz.map(formatFrequency);
  return low === high ? low : `${low} to ${high}`;
}

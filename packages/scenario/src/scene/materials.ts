import { customMaterial, ITU_MATERIAL_NAMES, ituMaterial, type Material } from '@hornscan/channel';
import { atKey, KeyError, type KeyPath } from '../document/places.js';
import { shown, suggestion } from '../document/wording.js';
import {
  isItu,
  NO_MATERIAL,
  spelling,
  type MaterialDefinition,
  type MaterialReference,
} from '../schema/material.js';
import type { MeshPart } from '../schema/mesh.js';

/** How thick a slab is when the scenario does not say: our assumption of what buildings and furniture have. */
const USUAL_THICKNESS_M: Readonly<Partial<Record<string, number>>> = {
  concrete: 0.2,
  brick: 0.12,
  plasterboard: 0.025,
  wood: 0.03,
  glass: 0.006,
  ceiling_board: 0.015,
  chipboard: 0.018,
  plywood: 0.018,
  floorboard: 0.02,
  marble: 0.02,
  metal: 0.002,
};
const OTHER_THICKNESS_M = 0.1;

export interface Slab {
  readonly material: Material;
  readonly thicknessM: number;
  readonly materialKey: KeyPath;
}

/** A material, with the thickness that its definition states and the one that is usual for it. */
interface Stock {
  readonly material: Material;
  readonly statedM: number | undefined;
  readonly usualM: number;
}

/** The materials that a scene can name: ITU's, and its own. */
export class Palette {
  private readonly named = new Map<string, Stock>();

  constructor(private readonly definitions: Readonly<Record<string, MaterialDefinition>>) {
    for (const [name, definition] of Object.entries(definitions)) {
      const key = ['scene', 'materials', name];
      if (
        spelling(name) === NO_MATERIAL ||
        this.named.has(spelling(name)) ||
        !/^[^\p{C}]{1,200}$/u.test(name)
      ) {
        throw new KeyError(key, 'This name is taken, or is not plain text.', 'Choose another.');
      }
      this.named.set(spelling(name), define(name, definition, key));
    }
  }

  knows(name: string): boolean {
    return this.named.has(spelling(name)) || isItu(spelling(name));
  }

  /**
   * Nothing, for `none`. A mesh's `part` lends its material's name to a definition on the spot, and its thickness.
   * `spaceM` limits a thickness that nobody stated.
   */
  slab(
    reference: MaterialReference,
    thicknessM: number | undefined,
    materialKey: KeyPath,
    { part, spaceM = Infinity }: { part?: Pick<MeshPart, 'materialName' | 'material'>; spaceM?: number } = {},
  ): Slab | undefined {
    if (typeof reference === 'string' && spelling(reference) === NO_MATERIAL) return undefined;
    const stock =
      typeof reference === 'string'
        ? this.lookUp(reference, materialKey)
        : define(part?.materialName ?? reference.base ?? 'custom', reference, materialKey);
    return {
      material: stock.material,
      thicknessM: thicknessM ?? stock.statedM ?? part?.material?.thickness ?? Math.min(stock.usualM, spaceM),
      materialKey,
    };
  }

  private lookUp(given: string, key: KeyPath): Stock {
    if (!this.knows(given)) {
      const names = [...new Set([...Object.keys(this.definitions), ...ITU_MATERIAL_NAMES])];
      const cure = `${suggestion(given, names)}Choose from ${names.join(', ')}, or define it under scene.materials.`;
      throw new KeyError(key, `${shown(given)} is not a known material.`, cure);
    }
    const name = spelling(given);
    const slab = this.named.get(name) ?? define(name, {}, key);
    this.named.set(name, slab);
    return slab;
  }
}

function define(name: string, definition: MaterialDefinition, key: KeyPath): Stock {
  const { base = spelling(name), permittivity, conductivity = 0, thickness, ...roughness } = definition;
  if (permittivity === undefined && !isItu(base)) {
    const cure = 'Give it a permittivity and a conductivity, or an ITU material as its base.';
    throw new KeyError(key, 'This material has no electrical properties.', cure);
  }
  const material = atKey(key, () =>
    permittivity === undefined
      ? { ...ituMaterial(base, roughness), name }
      : customMaterial({
          name,
          relativePermittivity: permittivity,
          conductivitySPerM: conductivity,
          ...roughness,
        }),
  );
  return {
    material,
    statedM: thickness,
    usualM: (isItu(base) ? USUAL_THICKNESS_M[base] : undefined) ?? OTHER_THICKNESS_M,
  };
}

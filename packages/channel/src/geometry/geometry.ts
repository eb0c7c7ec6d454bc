import { InputError, boundsOf, countOf, distance } from '@hornscan/core';
import type { SceneObject } from '../scene.js';
import { Bvh } from './bvh.js';
import { collectFacets } from './facets.js';
import { mergeCoplanar, type Face, type Patch } from './patches.js';

export const MAX_TRIANGLES = 500_000;

/** A scene's shape, made ready for tracing. It knows nothing of materials or antennas. */
export interface Geometry {
  readonly patches: readonly Patch[];
  readonly patchTree: Bvh<Patch>;
  readonly faceTree: Bvh<Face>;
  readonly diagonalM: number;
  /** How many triangles of each object were left out for having no area. */
  readonly degenerate: readonly number[];
}

const prepared = new WeakMap<readonly SceneObject[], { trianglesM: Float64Array[]; geometry: Geometry }>();

/** Kept for as long as the list of objects lives and its triangles stay the same. */
export function geometryOf(objects: readonly SceneObject[]): Geometry {
  const known = prepared.get(objects);
  const unchanged = (copy: Float64Array, index: number): boolean => {
    const { trianglesM } = objects[index];
    return copy.length === trianglesM.length && copy.every((value, i) => value === trianglesM[i]);
  };
  if (known?.trianglesM.length === objects.length && known.trianglesM.every(unchanged)) return known.geometry;
  const geometry = prepare(objects);
  prepared.set(objects, { trianglesM: objects.map((object) => object.trianglesM.slice()), geometry });
  return geometry;
}

function prepare(objects: readonly SceneObject[]): Geometry {
  const triangles = Math.floor(objects.reduce((sum, object) => sum + object.trianglesM.length / 9, 0));
  if (triangles > MAX_TRIANGLES) {
    throw new InputError(
      `The scene has ${countOf(triangles, 'triangle')}; the most is ${MAX_TRIANGLES.toLocaleString('en-US')}.`,
      'Simplify the meshes, or cut away what lies far from the link.',
    );
  }
  const { facets, degenerate } = collectFacets(objects);
  const patches = mergeCoplanar(facets);
  const { min, max } = boundsOf(patches.flatMap((patch) => patch.outline));
  return {
    patches,
    patchTree: new Bvh(patches, (patch) => patch.outline),
    faceTree: new Bvh(
      patches.flatMap((patch) => patch.faces),
      (face) => face.facet.corners,
    ),
    diagonalM: patches.length > 0 ? distance(min, max) : 0,
    degenerate,
  };
}

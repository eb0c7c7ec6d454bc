import { subtract } from '@hornscan/core';
import { facesAt, mirrorsOf } from '../geometry/layers.js';
import { imagesOf, type Chain, type CrossingsByLeg } from './chain.js';
import { OPAQUE_DB, type LinkInScene } from './link-in-scene.js';
import { absorbedDb } from './transmitted.js';

/** A sequence of reflections, with the slabs crossed between them. */
export interface SpecularPath {
  readonly chain: Chain;
  readonly crossingsByLeg: CrossingsByLeg;
}

/**
 * The other paths along the same line. Where furniture touches a wall, what passes its slab reflects from the wall and
 * passes the slab again, as it would across a hair's gap. Mirrors before `first` are left as they are.
 */
export function* deeperPaths(
  link: LinkInScene,
  { chain, crossingsByLeg }: SpecularPath,
  first = 0,
): Generator<SpecularPath> {
  const { pointsM, mirrors } = chain;
  const patches = mirrors.map((face) => face.patch);
  for (let i = first; i < mirrors.length; i++) {
    const faces = facesAt(link.geometry, patches[i], pointsM[i + 1]);
    if (faces.length < 2) continue;
    const stack = mirrorsOf(faces, subtract(pointsM[i + 1], imagesOf(pointsM[0], patches)[i]));
    for (let depth = 1; depth < stack.length; depth++) {
      const inward = stack.slice(0, depth).map((face) => ({ face, fraction: 1 }));
      const outward = inward.toReversed().map(({ face }) => ({ face, fraction: 0 }));
      const deeper = {
        chain: { pointsM, mirrors: mirrors.with(i, stack[depth]) },
        crossingsByLeg: crossingsByLeg
          .with(i, [...crossingsByLeg[i], ...inward])
          .with(i + 1, [...outward, ...crossingsByLeg[i + 1]]),
      };
      if (absorbedDb(link, deeper.crossingsByLeg.flat()) > OPAQUE_DB) break;
      yield deeper;
      yield* deeperPaths(link, deeper, i + 1);
    }
  }
}

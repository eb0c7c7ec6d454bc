import { add, scale, type Vec3 } from '@hornscan/core';
import { mediumAt, type Medium } from '../field/medium.js';
import { PackedSteps } from '../field/packed-steps.js';
import { geometryOf, type Geometry } from '../geometry/geometry.js';
import { absorptionDb } from '../materials/slab.js';
import type { Scene } from '../scene.js';
import { DEFAULT_CUTOFF_DB, type TraceOptions } from './options.js';

/** Slabs that together absorb more than this are opaque. */
export const OPAQUE_DB = 300;

/** Near parallel, so that both ends move to the same side of a plane that they share; otherwise arbitrary. */
const NUDGES_M: readonly Vec3[] = [
  [0.8147e-7, 0.5377e-7, 0.3188e-7],
  [1.3499e-7, 1.0933e-7, 0.7254e-7],
];

export interface Ends {
  readonly txM: Vec3;
  readonly rxM: Vec3;
}

/** Two antenna positions in a scene, ready to be traced. */
export interface LinkInScene extends Ends {
  readonly scene: Scene;
  readonly geometry: Geometry;
  readonly options: TraceOptions;
  /**
   * The antennas moved by about 0.1 µm, one way and the opposite way. Whether a path exists, and what it meets, is
   * decided for these, which no round coordinates can put on an edge or a corner. Its shape comes from the true ends.
   */
  readonly nudged: readonly [Ends, Ends];
  /** The least that each object absorbs anywhere in the band; infinite without transmission. */
  readonly absorptionDb: readonly number[];
  /** At the centre of the band. */
  readonly medium: Medium;
  readonly cutoffDb: number;
  /** The steps of every ray found so far. */
  readonly packedSteps: PackedSteps;
}

export function placeLink(scene: Scene, txM: Vec3, rxM: Vec3, options: TraceOptions): LinkInScene {
  // A nudge belongs to a position and not to a role, so that swapping the antennas gives the same paths.
  const txFirst = (txM[0] - rxM[0] || txM[1] - rxM[1] || txM[2] - rxM[2]) < 0;
  const nudge = (sign: number): Ends => ({
    txM: add(txM, scale(NUDGES_M[txFirst ? 0 : 1], sign)),
    rxM: add(rxM, scale(NUDGES_M[txFirst ? 1 : 0], sign)),
  });
  const { surfaces } = mediumAt(scene.objects, options, options.bandHz[0]);
  return {
    scene,
    geometry: geometryOf(scene.objects),
    options,
    txM,
    rxM,
    nudged: [nudge(1), nudge(-1)],
    absorptionDb: surfaces.map((slab) => (options.transmission ? absorptionDb(slab) : Infinity)),
    medium: mediumAt(scene.objects, options, (options.bandHz[0] + options.bandHz[1]) / 2),
    cutoffDb: Math.min(options.cutoffDb ?? DEFAULT_CUTOFF_DB, OPAQUE_DB),
    packedSteps: new PackedSteps(),
  };
}

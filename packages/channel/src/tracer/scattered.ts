import { cross, distance, normalize, randomStream, subtract, type Vec3 } from '@hornscan/core';
import { RayBuilder } from '../field/ray.js';
import type { Ray } from '../field/packed-steps.js';
import { crossingsBetween, facesAt, frontFace } from '../geometry/layers.js';
import type { Patch } from '../geometry/patches.js';
import { advance, commonPerpendicular, heightAbove } from '../geometry/plane.js';
import { IN_PLANE_M } from './beams.js';
import { clearsCutoff } from './cutoff.js';
import type { LinkInScene } from './link-in-scene.js';
import { absorbedDb, passThrough } from './transmitted.js';
import { DEFAULT_TILE_ANGLE_RAD } from './options.js';
import { MAX_PATHS, tooManyTiles } from './workload.js';
import { scatteringParameters } from '../scattering/coefficient.js';
import { forEachTile, type Tile } from '../scattering/tiles.js';

/** Keeps a tile's centre off the foot of a partition, where it would be seen from both sides. */
const OFF_CENTRE_M: Vec3 = [0.4629e-7, -0.7713e-7, 0.2887e-7];

/** One path for each tile of a rough surface that faces both antennas. */
export function traceScattered(link: LinkInScene, progress: (fraction: number) => void): Ray[] {
  const { geometry, options, scene } = link;
  const limits = {
    antennasM: [link.txM, link.rxM],
    angleRad: options.tileAngleRad ?? DEFAULT_TILE_ANGLE_RAD,
    sizeM: options.tileSizeM ?? Infinity,
  };
  const lit = geometry.patches
    .filter((patch) => facesBoth(link, patch))
    .map((patch) => ({
      patch,
      faces: patch.faces.filter(({ facet }) => scene.objects[facet.object].material.scattering > 0),
    }));
  const areaM2 = lit.flatMap(({ faces }) => faces).reduce((sum, face) => sum + face.facet.areaM2, 0);
  if (areaM2 / limits.sizeM ** 2 > MAX_PATHS) throw tooManyTiles(areaM2);
  const key = randomStream(options.seed, 'scattering').uniform() * 2 ** 32;
  const rays: Ray[] = [];
  let tiles = 0;
  lit.forEach(({ patch, faces }, index) => {
    progress(index / lit.length);
    if (faces.length === 0) return;
    forEachTile(patch, faces, limits, (tile) => {
      if (++tiles > MAX_PATHS) throw tooManyTiles(areaM2);
      const ray = scatteredRay(link, tile, key);
      // Judged as if it had one square metre, so that small tiles are not dropped for being small.
      if (ray && clearsCutoff(link, ray, 1 / tile.areaM2)) rays.push(ray);
    });
  });
  return rays;
}

function facesBoth({ txM, rxM }: LinkInScene, patch: Patch): boolean {
  const heightsM = [heightAbove(patch, txM), heightAbove(patch, rxM)];
  return Math.min(...heightsM) > IN_PLANE_M || Math.max(...heightsM) < -IN_PLANE_M;
}

function scatteredRay(link: LinkInScene, { face, centreM, areaM2 }: Tile, key: number): Ray | undefined {
  const { geometry, txM, rxM } = link;
  const { patch } = face;
  const { object } = face.facet;
  const inward = normalize(subtract(centreM, txM));
  const nudgedM = advance(centreM, cross(patch.normal, OFF_CENTRE_M), 1);
  const front = frontFace(facesAt(geometry, patch, nudgedM), inward);
  if (front && front.facet.object !== object) return undefined;
  const crossingsIn = crossingsBetween(geometry, link.nudged[0].txM, nudgedM, [patch]);
  if (absorbedDb(link, crossingsIn) > link.cutoffDb) return undefined;
  const crossingsOut = crossingsBetween(geometry, nudgedM, link.nudged[0].rxM, [patch]);
  if (absorbedDb(link, crossingsOut) > link.cutoffDb) return undefined;

  const outward = normalize(subtract(rxM, centreM));
  const inM = distance(txM, centreM);
  const outM = distance(centreM, rxM);
  const { normal } = patch;
  const axisIn = commonPerpendicular(inward, normal);
  const axisOut = commonPerpendicular(outward, normal);
  const tile = { normal, inward, outward, areaM2, inM, outM, randomBits: hashPoint(key, centreM) };
  const parameters = scatteringParameters(link.scene.objects[object].material, tile, axisIn, axisOut);
  const ray = new RayBuilder(link.packedSteps, inward);
  passThrough(ray, crossingsIn, txM, centreM);
  ray.deflect({ mechanism: 'scattering', object, pointM: centreM }, { outward, axisIn, axisOut, parameters });
  passThrough(ray, crossingsOut, centreM, rxM);
  return ray.finish(inM + outM);
}

/** 32 random bits that belong to a seed and a place, to a hundredth of a millimetre. */
function hashPoint(key: number, pointM: Vec3): number {
  let hash = key;
  for (const coordinateM of pointM) {
    hash ^= Math.floor(coordinateM * 1e5 + 0.318);
    hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
    hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
    hash ^= hash >>> 16;
  }
  return hash >>> 0;
}

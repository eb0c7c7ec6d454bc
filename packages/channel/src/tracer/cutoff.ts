import { dbToPower, distance } from '@hornscan/core';
import type { Ray } from '../field/packed-steps.js';
import { propagate } from '../field/propagate.js';
import { meanPower } from '../jones.js';
import type { LinkInScene } from './link-in-scene.js';

/** Whether a ray, its power multiplied by `weight`, is within the cutoff of free space from Tx to Rx. */
export function clearsCutoff(link: LinkInScene, ray: Ray, weight = 1): boolean {
  const field = propagate(link.packedSteps.values, ray.start, ray.end, link.medium);
  return (
    weight * meanPower(field) * (distance(link.txM, link.rxM) / ray.lengthM) ** 2 >= dbToPower(-link.cutoffDb)
  );
}

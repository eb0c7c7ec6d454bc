import { cross, dot, type Vec3 } from '@hornscan/core';
import { turnBasis, type Jones } from '../jones.js';
import type { Medium } from '../field/medium.js';
import type { Deflection } from '../field/ray.js';
import { commonPerpendicular, mirrorDirection } from '../geometry/plane.js';
import type { Material } from '../materials/material.js';
import { slabCoefficients, type Slab } from '../materials/slab.js';
import { divisorAt, lobeShape, ringPlace } from './lobe.js';

export interface TileView {
  readonly normal: Vec3;
  readonly inward: Vec3;
  readonly outward: Vec3;
  /** A·(r₁ + r₂)² / (r₁·r₂)²: the tile's spreading, relative to free space over the same length. */
  readonly reach: number;
  readonly randomBits: number;
}

const reflection = new Float64Array(4);

/**
 * A tile scatters the fraction S² of what it would reflect. Its TE and TM fields are weighted on the way in and on the
 * way out (see `solveDivisors`). Between the two they are turned as by a small mirror that faces halfway, and partly
 * crossed without loss.
 */
export function scatteringFrom(material: Material, view: TileView): Deflection {
  const { normal, inward, outward, reach, randomBits } = view;
  const axisIn = commonPerpendicular(inward, normal);
  const axisOut = commonPerpendicular(outward, normal);
  const mirrorAxis = commonPerpendicular(inward, outward);
  const cosIn = Math.abs(dot(normal, inward));
  const cosOut = Math.abs(dot(normal, outward));
  const lobe = lobeShape(dot(mirrorDirection(normal, inward), outward), material.directivity);
  const gain = material.scattering * Math.sqrt(reach * cosIn * cosOut * lobe);
  const phaseRad = (2 * Math.PI * randomBits) / 2 ** 32;
  const re = gain * Math.cos(phaseRad);
  const im = gain * Math.sin(phaseRad);
  const kept = Math.sqrt(1 - material.crossPolarization);
  const crossed = (randomBits & 1 ? 1 : -1) * Math.sqrt(material.crossPolarization);
  // In the order that `applyScattering` needs them.
  const parameters = [
    cosIn,
    ringPlace(cosIn),
    dot(axisIn, mirrorAxis),
    dot(cross(inward, axisIn), mirrorAxis),
    kept * re,
    kept * im,
    -crossed * im,
    crossed * re,
    dot(mirrorAxis, axisOut),
    dot(cross(outward, mirrorAxis), axisOut),
    cosOut,
    ringPlace(cosOut),
  ];
  return { outward, axisIn, axisOut, parameters };
}

export function applyScattering(
  field: Jones,
  packed: Float64Array,
  at: number,
  medium: Medium,
  object: number,
): void {
  const slab = medium.slabs[object];
  const divisors = medium.divisorsOf(object);
  weigh(field, slab, divisors, packed, at);
  turnBasis(field, packed[at + 2], packed[at + 3]);
  const keptRe = packed[at + 4];
  const keptIm = packed[at + 5];
  const crossedRe = packed[at + 6];
  const crossedIm = packed[at + 7];
  // The matrix is [−kept, crossed; −crossed, kept].
  for (let i = 0; i < 4; i += 2) {
    const teRe = field[i];
    const teIm = field[i + 1];
    const tmRe = field[i + 4];
    const tmIm = field[i + 5];
    field[i] = crossedRe * tmRe - crossedIm * tmIm - keptRe * teRe + keptIm * teIm;
    field[i + 1] = crossedRe * tmIm + crossedIm * tmRe - keptRe * teIm - keptIm * teRe;
    field[i + 4] = keptRe * tmRe - keptIm * tmIm - crossedRe * teRe + crossedIm * teIm;
    field[i + 5] = keptRe * tmIm + keptIm * tmRe - crossedRe * teIm - crossedIm * teRe;
  }
  turnBasis(field, packed[at + 8], packed[at + 9]);
  weigh(field, slab, divisors, packed, at + 10);
}

function weigh(field: Jones, slab: Slab, divisors: Float64Array, packed: Float64Array, at: number): void {
  slabCoefficients(slab, packed[at], false, reflection);
  const te = Math.sqrt((reflection[0] ** 2 + reflection[1] ** 2) / divisorAt(divisors, packed[at + 1], 0));
  const tm = Math.sqrt((reflection[2] ** 2 + reflection[3] ** 2) / divisorAt(divisors, packed[at + 1], 1));
  for (let i = 0; i < 4; i++) {
    field[i] *= te;
    field[i + 4] *= tm;
  }
}

import { signedAngleRad } from '@hornscan/core';
import { IDENTITY, ZERO, plusScaled, product, turned, type Jones } from '../jones.js';
import { surfaceMatrix, type Surface } from '../materials/surface.js';
import type { Route, SlabOnRoute, Wedge } from './routes.js';
import { utdField, utdTerm } from './utd.js';

/** Nearer to a boundary than this, the side is taken from the nudged antennas, as it is for the ray that ends there. */
const NEAR_BOUNDARY_RAD = 0.01;

/** Where a term keeps its numbers. Those of its slabs follow, one slab after another. */
const TERM = { WEIGHT: 0, DETOUR: 1, SLAB_COUNT: 2, SIZE: 3 } as const;
/** COS and SIN turn the edge's basis into the slab's. */
const SLAB = { OBJECT: 0, TRANSMIT: 1, COS_INCIDENCE: 2, COS: 3, SIN: 4, SIZE: 5 } as const;

/** How the two legs lie to the edge. */
interface Incidence {
  /** β is the angle of both legs to the edge. */
  readonly cosSkew: number;
  /** The UTD's L. */
  readonly distanceM: number;
  /** How far the first nudge turns the source and the observer about the edge. */
  readonly nudgeRad: readonly [number, number];
}

/**
 * Σ term·W on the basis e × k, where W is what the slabs do to the ray that ends at the term's boundary. There a term
 * is ∓½ of that ray, whatever the slabs are made of. `start` to `end` hold the `diffractionParameters`.
 */
export function diffractionMatrix(
  packed: Float64Array,
  start: number,
  end: number,
  surfaces: readonly Surface[],
  wavenumber: number,
): Jones {
  let sum = ZERO;
  for (let at = start; at < end;) {
    const term = utdField(packed[at + TERM.WEIGHT], packed[at + TERM.DETOUR], wavenumber);
    const next = at + TERM.SIZE + SLAB.SIZE * (packed[at + TERM.SLAB_COUNT] | 0);
    sum = plusScaled(sum, term, slabsMatrix(packed, at + TERM.SIZE, next, surfaces));
    at = next;
  }
  return sum;
}

/** W: for each slab, turn to its TE and TM, reflect or transmit, and turn back to the edge's basis. */
function slabsMatrix(packed: Float64Array, start: number, end: number, surfaces: readonly Surface[]): Jones {
  let matrix = IDENTITY;
  for (let at = start; at < end; at += SLAB.SIZE) {
    const transmit = packed[at + SLAB.TRANSMIT] === 1;
    const cos = packed[at + SLAB.COS];
    const sin = packed[at + SLAB.SIN];
    const slab = surfaceMatrix(
      surfaces[packed[at + SLAB.OBJECT] | 0],
      packed[at + SLAB.COS_INCIDENCE],
      transmit,
    );
    matrix = turned(product(slab, turned(matrix, cos, sin)), transmit ? cos : -cos, -sin);
  }
  return matrix;
}

/** All of `diffractionMatrix` that does not change with frequency. */
export function diffractionParameters(wedge: Wedge, incidence: Incidence): number[] {
  const parameters: number[] = [];
  for (const route of wedge.routes) writeTerms(parameters, route, wedge.wedgeIndex, incidence);
  return parameters;
}

/** The route was laid out for the nudged ends, and is taken back to the true ones. Its δ is π less its sweep. */
function writeTerms(parameters: number[], route: Route, wedgeIndex: number, incidence: Incidence): void {
  const { cosSkew, distanceM, nudgeRad } = incidence;
  const sweptMoreRad = route.senses[1] * nudgeRad[1] - route.senses[0] * nudgeRad[0];
  const sweptRad = route.sweptRad - sweptMoreRad;
  const startRad = route.senses[0] * nudgeRad[0];
  const offRad = signedAngleRad(Math.PI - sweptRad, 2 * Math.PI * wedgeIndex);
  const nudgedRad = offRad + (route.tie === 0 ? -sweptMoreRad : route.tie * Math.abs(sweptMoreRad));
  const side = Math.sign(Math.abs(offRad) < NEAR_BOUNDARY_RAD ? nudgedRad : offRad);
  const { weight, detourM } = utdTerm(Math.abs(offRad), side, wedgeIndex, distanceM);
  parameters.push(weight, detourM, route.slabsMet.length);
  for (const slab of route.slabsMet) writeSlab(parameters, slab, startRad, sweptRad, cosSkew);
  if (!route.replacement) return;
  parameters.push(-weight, detourM, route.replacement.length);
  for (const slab of route.replacement)
    writeSlab(parameters, slab, -startRad, 2 * Math.PI - sweptRad, cosSkew);
}

/**
 * Away from its boundary a route is no real ray, and its two ends see a slab at different angles. Their mean cosine
 * is exact on the boundary and the same from either end, which keeps the field both continuous and reciprocal.
 */
function writeSlab(
  parameters: number[],
  slab: SlabOnRoute,
  startRad: number,
  totalRad: number,
  cosSkew: number,
): void {
  const { object, transmit, sense } = slab;
  const sweptRad = slab.sweptRad + startRad;
  const along = (Math.cos(sweptRad) - Math.cos(totalRad - sweptRad)) / 2;
  const across = Math.sqrt(1 - along * along);
  const cosIncidence = across * Math.sqrt(1 - cosSkew * cosSkew);
  const first = sense * cosSkew * across;
  const size = Math.sqrt(first * first + along * along);
  parameters.push(
    object,
    Number(transmit),
    cosIncidence,
    size > 0 ? first / size : 1,
    size > 0 ? -along / size : 0,
  );
}

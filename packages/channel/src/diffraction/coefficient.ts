import { addScaled, createJones, turnBasis, type Jones } from '../jones.js';
import { applySlab, type Medium } from '../field/medium.js';
import type { SlabOnRoute, Route, Wedge } from './routes.js';
import { transition } from './transition.js';

/** Nearer to a boundary than this, the side is taken from the nudged antennas, as it is for the ray that ends there. */
const NEAR_BOUNDARY_RAD = 0.01;

/** How the two legs lie to the edge. */
export interface Incidence {
  /** β is the angle of both legs to the edge. */
  readonly cosSkew: number;
  /** L = s·s′·sin²β / (s + s′) */
  readonly distanceM: number;
  /** How far the first nudge turns the source and the observer about the edge. */
  readonly nudgeRad: readonly [number, number];
}

/** On the packed a term is its weight, √(L·a), the number of its slabs, then this many numbers for each. */
const SLAB_NUMBERS = 5;

const incident = createJones();
const part = createJones();
const value = new Float64Array(2);

/**
 * The UTD coefficient, on the basis e × k, times the spreading relative to free space over the same length.
 * Each route adds −cot(δ/2n)·|sin(δ/2)|/(2n)·transition(√(2kL)·|sin(δ/2)|) times what its slabs do, with δ = π − sweep.
 * That is ∓½ of the ray that ends at the boundary, whatever the slabs are made of.
 */
export function diffractionParameters(wedge: Wedge, incidence: Incidence): number[] {
  const parameters: number[] = [];
  for (const route of wedge.routes) writeTerms(parameters, route, wedge.wedgeIndex, incidence);
  return parameters;
}

export function applyDiffraction(
  field: Jones,
  packed: Float64Array,
  start: number,
  end: number,
  medium: Medium,
): void {
  for (let i = 0; i < 8; i++) {
    incident[i] = field[i];
    field[i] = 0;
  }
  const root = Math.sqrt(medium.wavenumber);
  for (let at = start; at < end;) {
    const weight = packed[at];
    transition(packed[at + 1] * root, value);
    const next = at + 3 + SLAB_NUMBERS * (packed[at + 2] | 0);
    for (let i = 0; i < 8; i++) part[i] = incident[i];
    for (at += 3; at < next; at += SLAB_NUMBERS) {
      const transmit = packed[at + 1] === 1;
      turnBasis(part, packed[at + 3], packed[at + 4]);
      applySlab(part, medium, packed[at] | 0, packed[at + 2], transmit);
      turnBasis(part, transmit ? packed[at + 3] : -packed[at + 3], -packed[at + 4]);
    }
    addScaled(field, part, weight * value[0], weight * value[1]);
  }
}

/** The route was laid out for the nudged ends, and is taken back to the true ones. */
function writeTerms(parameters: number[], route: Route, wedgeIndex: number, incidence: Incidence): void {
  const { cosSkew, distanceM, nudgeRad } = incidence;
  const sweptMoreRad = route.senses[1] * nudgeRad[1] - route.senses[0] * nudgeRad[0];
  const sweptRad = route.sweptRad - sweptMoreRad;
  const startRad = route.senses[0] * nudgeRad[0];
  const periodRad = 2 * Math.PI * wedgeIndex;
  const offRad = Math.PI - sweptRad - periodRad * Math.round((Math.PI - sweptRad) / periodRad);
  const nudgedRad = offRad + (route.tie === 0 ? -sweptMoreRad : route.tie * Math.abs(sweptMoreRad));
  const side = Math.sign(Math.abs(offRad) < NEAR_BOUNDARY_RAD ? nudgedRad : offRad);
  const sine = Math.abs(Math.sin(offRad / 2));
  const size =
    sine < 1e-12 && Math.abs(offRad) < 1 ? wedgeIndex : sine / Math.tan(Math.abs(offRad) / (2 * wedgeIndex));
  const weight = (-side * size) / (2 * wedgeIndex);
  const reach = Math.sqrt(2 * distanceM) * sine;
  parameters.push(weight, reach, route.slabsMet.length);
  for (const meeting of route.slabsMet) writeSlab(parameters, meeting, startRad, sweptRad, cosSkew);
  if (!route.replacement) return;
  parameters.push(-weight, reach, route.replacement.length);
  for (const meeting of route.replacement)
    writeSlab(parameters, meeting, -startRad, 2 * Math.PI - sweptRad, cosSkew);
}

/**
 * Away from its boundary a route is no real ray, and its two ends see a slab at different angles. Their mean cosine
 * is exact on the boundary and the same from either end, which keeps the field both continuous and reciprocal.
 */
function writeSlab(
  parameters: number[],
  meeting: SlabOnRoute,
  startRad: number,
  totalRad: number,
  cosSkew: number,
): void {
  const { object, transmit, sense } = meeting;
  const sweptRad = meeting.sweptRad + startRad;
  const along = (Math.cos(sweptRad) - Math.cos(totalRad - sweptRad)) / 2;
  const across = Math.sqrt(1 - along * along);
  const cosIncidence = across * Math.sqrt(1 - cosSkew * cosSkew);
  const first = sense * cosSkew * across;
  const size = Math.sqrt(first * first + along * along);
  // The last two turn the edge's basis into the slab's.
  parameters.push(
    object,
    Number(transmit),
    cosIncidence,
    size > 0 ? first / size : 1,
    size > 0 ? -along / size : 0,
  );
}

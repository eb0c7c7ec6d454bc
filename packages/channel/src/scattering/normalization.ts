import type { Polarized } from '../materials/fresnel.js';
import type { Roughness } from '../materials/material.js';
import type { Slab } from '../materials/slab.js';
import { lobeShape } from './lobe.js';
import { slabReflectance } from './reflectance.js';

/** The hemisphere is cut into rings of θ. */
const RINGS = 32;
const AZIMUTHS = 24;
/** Each round at least halves the error. A fixed number keeps the result smooth in frequency. */
const ROUNDS = 10;
const RING_RAD = Math.PI / (2 * RINGS);

/** D at the middle of each ring. */
export type Divisors = Polarized<Float64Array>;

/** How much of what leaves ring b feeds ring a: in the same polarisation (TE or TM), and in the other. */
interface Coupling {
  readonly same: Float64Array;
  readonly other: Float64Array;
}

const couplings = new Map<string, Coupling>();

/** Where a direction lies among the middles of the rings. */
export const ringPlace = (cos: number): number => Math.max(0, Math.acos(Math.min(1, cos)) / RING_RAD - 0.5);

/** D at a `ringPlace`. */
export function divisorAt(divisors: Float64Array, place: number): number {
  const ring = Math.min(RINGS - 2, place | 0);
  return divisors[ring] + (place - ring) * (divisors[ring + 1] - divisors[ring]);
}

/**
 * A tile's BRDF is g(θᵢ)·g(θₛ)·lobe. The same g on both sides makes it reciprocal. It scatters |R(θᵢ)|² in all, at
 * every incidence, if g = |R|²/D with D(θᵢ) = ∫ g(θₛ)·lobe·cos θₛ dΩ. Sinkhorn's iteration solves this pair.
 * A Lambertian conductor gets D = √π.
 */
export function solveDivisors(slab: Slab, roughness: Required<Roughness>): Divisors {
  const coupling = couplingOf(roughness);
  const reflected = reflectedPowers(slab);
  const g = { te: reflected.te.map(Math.sqrt), tm: reflected.tm.map(Math.sqrt) };
  const divisors = { te: new Float64Array(RINGS), tm: new Float64Array(RINGS) };
  for (let round = 0; round <= ROUNDS; round++) {
    integrateLobe(coupling, g, divisors);
    for (let ring = 0; ring < RINGS; ring++) {
      g.te[ring] = Math.sqrt((g.te[ring] * reflected.te[ring]) / divisors.te[ring]);
      g.tm[ring] = Math.sqrt((g.tm[ring] * reflected.tm[ring]) / divisors.tm[ring]);
    }
  }
  return divisors;
}

/** |R|² at the middle of each ring. The floor keeps a slab of air from giving 0/0. */
function reflectedPowers(slab: Slab): Polarized<Float64Array> {
  const powers = { te: new Float64Array(RINGS), tm: new Float64Array(RINGS) };
  for (let ring = 0; ring < RINGS; ring++) {
    const { te, tm } = slabReflectance(slab, Math.cos((ring + 0.5) * RING_RAD));
    powers.te[ring] = te + 1e-40;
    powers.tm[ring] = tm + 1e-40;
  }
  return powers;
}

/** Sets D to ∫ g·lobe·cos θₛ dΩ, as a sum over the rings. */
function integrateLobe(
  { same, other }: Coupling,
  { te, tm }: Polarized<Float64Array>,
  divisors: Divisors,
): void {
  for (let a = 0; a < RINGS; a++) {
    let teSum = 0;
    let tmSum = 0;
    for (let b = 0, at = a * RINGS; b < RINGS; b++, at++) {
      teSum += same[at] * te[b] + other[at] * tm[b];
      tmSum += other[at] * te[b] + same[at] * tm[b];
    }
    divisors.te[a] = teSum;
    divisors.tm[a] = tmSum;
  }
}

function couplingOf({ directivity, crossPolarization }: Required<Roughness>): Coupling {
  const key = `${directivity} ${crossPolarization}`;
  let coupling = couplings.get(key);
  if (!coupling) {
    if (couplings.size > 100) couplings.clear();
    couplings.set(key, (coupling = coupleRings(directivity, crossPolarization)));
  }
  return coupling;
}

/**
 * The normal and the two legs span a spherical triangle, with angles A and B at the legs (Napier's analogies). Of the
 * power that is not crossed, cos²(A + B) keeps its polarisation; of the crossed power, sin²(A − B).
 */
function coupleRings(directivity: number, crossed: number): Coupling {
  const same = new Float64Array(RINGS * RINGS);
  const other = new Float64Array(RINGS * RINGS);
  const halfTangents = Array.from({ length: AZIMUTHS }, (_, i) =>
    Math.tan(((i + 0.5) * Math.PI) / (2 * AZIMUTHS)),
  );
  const cosOfTwice = (tangent: number): number => (1 - tangent * tangent) / (1 + tangent * tangent);
  const projectedSr = (ring: number): number =>
    Math.PI * Math.sin((2 * ring + 1) * RING_RAD) * Math.sin(RING_RAD);
  for (let a = 0; a < RINGS; a++) {
    for (let b = 0; b <= a; b++) {
      const [sumRad, differenceRad] = [(a + b + 1) * RING_RAD, (a - b) * RING_RAD];
      const cosProduct = (Math.cos(differenceRad) + Math.cos(sumRad)) / 2;
      const sinProduct = (Math.cos(differenceRad) - Math.cos(sumRad)) / 2;
      const sumRatio = Math.cos(differenceRad / 2) / Math.cos(sumRad / 2);
      const differenceRatio = Math.sin(differenceRad / 2) / Math.sin(sumRad / 2);
      let all = 0;
      let kept = 0;
      for (const tangent of halfTangents) {
        const lobe = lobeShape(cosProduct + sinProduct * cosOfTwice(tangent), directivity) / AZIMUTHS;
        all += lobe;
        kept += lobe * (1 - crossed) * cosOfTwice(sumRatio * tangent) ** 2;
        kept += lobe * crossed * (1 - cosOfTwice(differenceRatio * tangent) ** 2);
      }
      same[a * RINGS + b] = kept * projectedSr(b);
      same[b * RINGS + a] = kept * projectedSr(a);
      other[a * RINGS + b] = (all - kept) * projectedSr(b);
      other[b * RINGS + a] = (all - kept) * projectedSr(a);
    }
  }
  return { same, other };
}

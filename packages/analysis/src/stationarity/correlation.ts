import type { Progress } from '@hornscan/core';
import type { Profile } from '../delay/profile.js';

/** A profile's unit, and its Σ P² in that unit. */
interface Level {
  readonly unit: number;
  readonly energy: number;
}

const BLOCK = 3;

/**
 * Similarity of two delay profiles, 0 to 1: c = Σ P P′ / max(Σ P², Σ P′²) (Tan et al. 2018, Eq. 2). A difference in
 * level lowers it too. `product` is Σ P P′, with each profile in its own unit.
 */
export function profileCorrelation(a: Level, b: Level, product: number): number {
  if (a.unit < b.unit) return profileCorrelation(b, a, product);
  // In the unit of the stronger profile, nothing can overflow.
  const gain = (b.unit / a.unit) ** 2;
  return Math.min(1, (gain * product) / Math.max(a.energy, gain * gain * b.energy));
}

/** Eq. 2 for every pair; `null` in the row and column of a direction that has no profile. */
export function correlationMatrix(
  profiles: readonly (Profile | null)[],
  progress?: Progress,
): (number | null)[][] {
  const present = profiles.filter((profile) => profile !== null);
  const count = present.length;
  const products = allProducts(
    present.map(({ power }) => power),
    progress,
  );
  const levels = present.map(({ unit }, place) => ({ unit, energy: products[place * count + place] }));
  let next = 0;
  const places = profiles.map((profile) => (profile ? next++ : -1));
  return places.map((a) =>
    places.map((b) =>
      a < 0 || b < 0 ? null : profileCorrelation(levels[a], levels[b], products[a * count + b]),
    ),
  );
}

/** The dot product of every pair, as a row-major matrix. */
function allProducts(powers: readonly Float64Array[], progress?: Progress): Float64Array {
  const count = powers.length;
  const products = new Float64Array(count * count);
  const block = new Float64Array(BLOCK * BLOCK);
  const padded = [...powers, powers[0], powers[0]];
  for (let top = 0; top < count; top += BLOCK) {
    for (let left = top; left < count; left += BLOCK) {
      blockProducts(padded, top, left, block);
      for (let row = top; row < Math.min(top + BLOCK, count); row++) {
        for (let column = left; column < Math.min(left + BLOCK, count); column++) {
          products[row * count + column] = products[column * count + row] =
            block[(row - top) * BLOCK + column - left];
        }
      }
    }
    progress?.(Math.floor(100 - 100 * (Math.max(0, count - top - BLOCK) / count) ** 2), 100);
  }
  return products;
}

/** Three profiles against three others. Nine independent sums from six loads keep the processor busy. */
// prettier-ignore
function blockProducts(powers: readonly Float64Array[], top: number, left: number, block: Float64Array): void {
  const a = powers[top], b = powers[top + 1], c = powers[top + 2];
  const p = powers[left], q = powers[left + 1], r = powers[left + 2];
  let ap = 0, aq = 0, ar = 0, bp = 0, bq = 0, br = 0, cp = 0, cq = 0, cr = 0;
  for (let bin = 0, bins = a.length; bin < bins; bin++) {
    const x = a[bin], y = b[bin], z = c[bin], u = p[bin], v = q[bin], w = r[bin];
    ap += x * u; aq += x * v; ar += x * w;
    bp += y * u; bq += y * v; br += y * w;
    cp += z * u; cq += z * v; cr += z * w;
  }
  block[0] = ap; block[1] = aq; block[2] = ar;
  block[3] = bp; block[4] = bq; block[5] = br;
  block[6] = cp; block[7] = cq; block[8] = cr;
}

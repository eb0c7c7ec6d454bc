import { SPEED_OF_LIGHT_M_PER_S, clamp, indices } from '@hornscan/core';
import { combineQuadruples, seriesMatrix } from './chebyshev.js';
import type { TurningEnd } from './ends.js';
import { RELATIVE_ERROR, harmlessErrors } from './error-budget.js';

const FIRST_DEGREE = 4;
const LAST_DEGREE = 128;

export interface Band {
  readonly lowHz: number;
  readonly highHz: number;
}

/** From −1 at the band's low end to 1 at its high end. Rounding never leaves the band, where materials may end. */
export function frequencyAt({ lowHz, highHz }: Band, x: number): number {
  return clamp((lowHz + highHz) / 2 + (x * (highHz - lowHz)) / 2, lowHz, highHz);
}

/** A path's incident field over the band, times f/f_centre, which makes free space flat. */
export interface PathFit {
  readonly path: number;
  /** Holds `terms` Chebyshev coefficients from `first` on, each re and im on θ̂, then on φ̂. */
  readonly series: Float64Array;
  readonly first: number;
  readonly terms: number;
  /** How many frequencies the path's gain through both antennas needs; 0 if it is too weak ever to matter. */
  readonly nodes: number;
}

/**
 * Samples the paths at 5, 9, 17, … frequencies, each set containing the one before, until every path's series has
 * died away. Returns nothing if some path changes too fast for that.
 */
export function fitBand(end: TurningEnd, band: Band): PathFit[] | undefined {
  const centreHz = frequencyAt(band, 0);
  const sampleAt = (index: number, degree: number, only?: readonly number[]): Sample => {
    const frequencyHz = frequencyAt(band, Math.cos((Math.PI * index) / degree));
    return { fields: end.incident(frequencyHz, 'quick', only), scale: frequencyHz / centreHz };
  };
  let samples = indices(FIRST_DEGREE + 1).map((index) => sampleAt(index, FIRST_DEGREE));
  const atCentre = samples[FIRST_DEGREE / 2].fields;
  let harmless: Float64Array | undefined;
  const limits = {
    harmlessError: (path: number) => (harmless ??= harmlessErrors(end, atCentre, centreHz))[path],
    antennaTail: antennaTail(end.antenna.pathSpreadM, band),
  };
  const fits: PathFit[] = [];
  let pending = indices(end.lengthM.length);
  for (let degree = FIRST_DEGREE; ; degree *= 2) {
    pending = fitPaths(pending, samples, limits, fits);
    if (pending.length === 0) return fits;
    if (degree === LAST_DEGREE) return undefined;
    samples = indices(2 * degree + 1).map((index) =>
      index % 2 === 0 ? samples[index / 2] : sampleAt(index, 2 * degree, pending),
    );
  }
}

interface Sample {
  readonly fields: Float64Array;
  readonly scale: number;
}

interface Limits {
  /** The first call is costly, and flat paths do without. */
  readonly harmlessError: (path: number) => number;
  readonly antennaTail: Float64Array;
}

/** Adds to `fits` the paths that these samples settle, and returns the others. */
function fitPaths(
  paths: readonly number[],
  samples: readonly Sample[],
  limits: Limits,
  fits: PathFit[],
): number[] {
  const terms = samples.length;
  const matrix = seriesMatrix(terms - 1);
  const series = new Float64Array(4 * terms * paths.length);
  const values = new Float64Array(4 * terms);
  const sizes = new Float64Array(terms);
  const unsettled: number[] = [];
  let first = 0;
  for (const path of paths) {
    gather(samples, path, values);
    let power = 0;
    for (let term = 0, at = first; term < terms; term++, at += 4) {
      combineQuadruples(matrix, term * terms, values, 0, terms, series, at);
      const square = series[at] ** 2 + series[at + 1] ** 2 + series[at + 2] ** 2 + series[at + 3] ** 2;
      sizes[term] = Math.sqrt(square);
      power += term === 0 ? square : square / 2;
    }
    const ownError = RELATIVE_ERROR * Math.sqrt(power);
    const isFlat = limits.antennaTail.length === 1 && sumFrom(sizes, 1) <= ownError;
    const allowed = isFlat ? ownError : Math.max(ownError, limits.harmlessError(path));
    // Several terms, since one alone may be small by chance.
    if (sumFrom(sizes, Math.max(3, terms - 3)) > allowed) {
      unsettled.push(path);
      continue;
    }
    fits.push({ path, series, first, terms, nodes: nodesNeeded(sizes, limits.antennaTail, allowed) });
    first += 4 * terms;
  }
  return unsettled;
}

function gather(samples: readonly Sample[], path: number, values: Float64Array): void {
  for (let index = 0; index < samples.length; index++) {
    const { fields, scale } = samples[index];
    for (let part = 0; part < 4; part++) values[4 * index + part] = scale * fields[4 * path + part];
  }
}

function sumFrom(values: Float64Array, first: number): number {
  let sum = 0;
  for (let index = first; index < values.length; index++) sum += values[index];
  return sum;
}

/**
 * Entry n bounds the terms of degree n and above in the series of the turning antenna's pattern. A path difference d
 * gives terms 2·J_n(πd·bandwidth/c); a power of the frequency gives a geometric series.
 */
function antennaTail(pathSpreadM: number, { lowHz, highHz }: Band): Float64Array {
  if (pathSpreadM === 0) return Float64Array.of(1);
  const halfSwingRad = (Math.PI * pathSpreadM * (highHz - lowHz)) / (2 * SPEED_OF_LIGHT_M_PER_S);
  const ratio = (highHz - lowHz) / (highHz + lowHz);
  const tail = [1];
  for (let degree = 1, bessel = 2; tail[degree - 1] > RELATIVE_ERROR / 100; degree++) {
    bessel *= halfSwingRad / degree;
    tail.push(Math.min(1, bessel + ratio ** degree));
  }
  return Float64Array.from(tail);
}

/** The fewest nodes that leave out no more than `allowed` of the product of the path's and the antenna's series. */
function nodesNeeded(sizes: Float64Array, antennaTail: Float64Array, allowed: number): number {
  for (let nodes = 0; ; nodes++) {
    let leftOut = 0;
    for (
      let term = Math.max(0, nodes + 1 - antennaTail.length);
      term < sizes.length && leftOut <= allowed;
      term++
    ) {
      // Half of the product of two Chebyshev terms falls on the sum of their degrees.
      leftOut += sizes[term] * (term >= nodes ? 1 : antennaTail[nodes - term] * (term === 0 ? 1 : 0.5));
    }
    if (!(leftOut > allowed)) return nodes;
  }
}

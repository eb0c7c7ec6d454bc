import { fftPlan, nextPowerOfTwo, type ComplexArray } from '@hornscan/core';
import { gaussLegendre } from '../numerics.js';

/**
 * A non-uniform FFT: each path is spread over a few bins of a delay grid, the grid is transformed, and the kernel's
 * own spectrum is divided out. The grid wraps, so delays beyond 1/step alias exactly as they do in the direct sum.
 */

const TAPS = 7;
const OVERSAMPLING = 2.5;
/** The kernel is the "exponential of a semicircle", exp(β·(√(1 − z²) − 1)). */
const BETA = 0.98 * Math.PI * TAPS * (1 - 0.5 / OVERSAMPLING);
const KERNEL_STEPS = 1024;
const PHASE_STEPS = 1024;

/** Evenly spaced frequencies. */
export interface EvenGrid {
  readonly firstHz: number;
  readonly stepHz: number;
  readonly points: number;
}

export const binsFor = (grid: EvenGrid): number => nextPowerOfTwo(OVERSAMPLING * grid.points);

const kernel = (z: number): number => Math.exp(BETA * (Math.sqrt(Math.max(0, 1 - z * z)) - 1));

let sharedTables: { taps: Float64Array; phasors: Float64Array } | undefined;

/** The taps for each fraction of a bin, and e^(−j2πx) for each fraction of a turn. */
function tables(): { taps: Float64Array; phasors: Float64Array } {
  if (sharedTables) return sharedTables;
  const taps = new Float64Array((KERNEL_STEPS + 2) * TAPS);
  for (let at = 0; at < taps.length; at++) {
    const fraction = Math.floor(at / TAPS) / KERNEL_STEPS;
    taps[at] = kernel(((at % TAPS) + 1 - fraction) / (TAPS / 2) - 1);
  }
  const phasors = new Float64Array(2 * PHASE_STEPS + 2);
  for (let step = 0; step <= PHASE_STEPS; step++) {
    phasors[2 * step] = Math.cos((2 * Math.PI * (step + 0.5)) / PHASE_STEPS);
    phasors[2 * step + 1] = -Math.sin((2 * Math.PI * (step + 0.5)) / PHASE_STEPS);
  }
  return (sharedTables = { taps, phasors });
}

/** What undoes the kernel at each frequency. */
export function kernelCorrection(grid: EvenGrid): Float64Array {
  const { points, weights } = gaussLegendre(24);
  const weighted = weights.map((weight, index) => weight * kernel(points[index]));
  const radPerPoint = (Math.PI * TAPS) / binsFor(grid);
  return new Float64Array(grid.points).map((_, point) => {
    const rad = radPerPoint * (point - (grid.points >> 1));
    let sum = 0;
    for (let index = 0; index < points.length / 2; index++)
      sum += weighted[index] * Math.cos(rad * points[index]);
    return 1 / (TAPS * sum);
  });
}

/** Sums paths for several sets of gains at once, since they share their delays. */
export class DelayGrid {
  private readonly bins: number;
  /** A row for each set, of re and im for each bin. A row's last bins wrap round to its first. */
  private readonly cells: Float64Array;
  private readonly spectrum: Float64Array;

  constructor(
    private readonly grid: EvenGrid,
    private readonly sets: number,
  ) {
    this.bins = binsFor(grid);
    this.cells = new Float64Array(2 * sets * (this.bins + TAPS));
    this.spectrum = new Float64Array(2 * this.bins);
  }

  /** `gains` holds re and im for each set of the first path, then of the second, and so on. */
  spread(delayS: Float64Array, count: number, gains: Float64Array): void {
    const { cells, bins } = this;
    const { firstHz, stepHz, points } = this.grid;
    const { taps, phasors } = tables();
    const carrierHz = firstHz + (points >> 1) * stepHz;
    const row = 2 * (bins + TAPS);
    for (let path = 0, from = 0; path < count; path++) {
      const turns = carrierHz * delayS[path];
      const phase = (turns - Math.floor(turns)) * PHASE_STEPS;
      const near = 2 * (phase | 0);
      const restRad = (phase - (phase | 0) - 0.5) * ((2 * Math.PI) / PHASE_STEPS);
      const restCos = 1 - 0.5 * restRad * restRad;
      const carrierRe = phasors[near] * restCos + phasors[near + 1] * restRad;
      const carrierIm = phasors[near + 1] * restCos - phasors[near] * restRad;

      const wraps = stepHz * delayS[path];
      const place = (wraps - Math.floor(wraps)) * bins + 0.5;
      const step = (place - (place | 0)) * KERNEL_STEPS;
      const tap = TAPS * (step | 0);
      const late = step - (step | 0);
      const w0 = taps[tap] + late * (taps[tap + TAPS] - taps[tap]);
      const w1 = taps[tap + 1] + late * (taps[tap + TAPS + 1] - taps[tap + 1]);
      const w2 = taps[tap + 2] + late * (taps[tap + TAPS + 2] - taps[tap + 2]);
      const w3 = taps[tap + 3] + late * (taps[tap + TAPS + 3] - taps[tap + 3]);
      const w4 = taps[tap + 4] + late * (taps[tap + TAPS + 4] - taps[tap + 4]);
      const w5 = taps[tap + 5] + late * (taps[tap + TAPS + 5] - taps[tap + 5]);
      const w6 = taps[tap + 6] + late * (taps[tap + TAPS + 6] - taps[tap + 6]);

      for (let at = 2 * (((place | 0) - (TAPS >> 1)) & (bins - 1)); at < cells.length; at += row, from += 2) {
        const re = gains[from] * carrierRe - gains[from + 1] * carrierIm;
        const im = gains[from] * carrierIm + gains[from + 1] * carrierRe;
        cells[at] += w0 * re;
        cells[at + 1] += w0 * im;
        cells[at + 2] += w1 * re;
        cells[at + 3] += w1 * im;
        cells[at + 4] += w2 * re;
        cells[at + 5] += w2 * im;
        cells[at + 6] += w3 * re;
        cells[at + 7] += w3 * im;
        cells[at + 8] += w4 * re;
        cells[at + 9] += w4 * im;
        cells[at + 10] += w5 * re;
        cells[at + 11] += w5 * im;
        cells[at + 12] += w6 * re;
        cells[at + 13] += w6 * im;
      }
    }
  }

  /**
   * Adds each set's spectrum to `response`, times that set's weight at each frequency, and empties the grid.
   * The weights must include the kernel's correction.
   */
  drainInto(response: ComplexArray, weights: readonly Float64Array[]): void {
    const { cells, bins, spectrum } = this;
    const { re, im } = response;
    const { points } = this.grid;
    for (let set = 0; set < this.sets; set++) {
      const first = 2 * set * (bins + TAPS);
      for (let at = first; at < first + 2 * TAPS; at++) cells[at] += cells[at + 2 * bins];
      fftPlan(bins).transform(spectrum, cells.subarray(first, first + 2 * bins));
      const weight = weights[set];
      for (let point = 0; point < points; point++) {
        const at = 2 * ((point - (points >> 1)) & (bins - 1));
        re[point] += weight[point] * spectrum[at];
        im[point] += weight[point] * spectrum[at + 1];
      }
    }
    cells.fill(0);
  }
}

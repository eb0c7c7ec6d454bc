import { TAPER_COSINE_TERMS, type Taper } from './taper.js';

/** Delay samples in one resolution cell (1 / bandwidth). More than two make sums over delay equal integrals. */
export const SAMPLES_PER_CELL = 3;
/** A path's delay is rounded to this fraction of a sample: 0.7 ps at 2 GHz. */
export const PHASES_PER_SAMPLE = 128;
const LONGEST_REACH = 100 * SAMPLES_PER_CELL;

/** |w|², the taper's power pulse, tabulated for every position of a path between two samples. */
export interface Pulse {
  /** Samples on either side beyond which the pulse stays under −60 dB. */
  readonly reach: number;
  /** The same for −30 dB. */
  readonly nearReach: number;
  /** Row p holds samples −reach … reach of a pulse centred p / PHASES_PER_SAMPLE after sample 0. */
  readonly table: Float64Array;
}

/** w at `cells` from its peak, in closed form: each cosine term of the taper is two shifted Dirichlet kernels. */
function pulseAmplitude(taper: Taper, points: number, cells: number): number {
  const dirichlet = (x: number): number => {
    const halfStepRad = (Math.PI * x) / (points - 1);
    const sine = Math.sin(halfStepRad);
    return Math.abs(sine) > 1e-9
      ? Math.sin(points * halfStepRad) / sine
      : (points * Math.cos(points * halfStepRad)) / Math.cos(halfStepRad);
  };
  const terms = TAPER_COSINE_TERMS[points < 3 ? 'none' : taper];
  return terms.reduce((sum, term, k) => sum + (term * (dirichlet(cells - k) + dirichlet(cells + k))) / 2, 0);
}

export function tabulatePulse(taper: Taper, points: number): Pulse {
  const peak = pulseAmplitude(taper, points, 0);
  const powerAt = (samples: number): number =>
    (pulseAmplitude(taper, points, samples / SAMPLES_PER_CELL) / peak) ** 2;
  const period = SAMPLES_PER_CELL * (points - 1);
  const reachOf = (level: number): number => {
    const longest = Math.min(LONGEST_REACH, period >> 1);
    let reach = longest;
    while (reach > 1 && powerAt(reach - 0.5) < level) reach--;
    return Math.min(longest, reach + 1);
  };
  const reach = reachOf(1e-6);
  const width = 2 * reach + 1;
  // The pulse is periodic. A row one sample longer than the period must not count that sample twice.
  const table = Float64Array.from({ length: PHASES_PER_SAMPLE * width }, (_, index) =>
    index % width < period
      ? powerAt((index % width) - reach - Math.floor(index / width) / PHASES_PER_SAMPLE)
      : 0,
  );
  return { reach, nearReach: reachOf(1e-3), table };
}

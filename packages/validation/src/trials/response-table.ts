import {
  complexArray,
  lagrangeWeights,
  largestMagnitude,
  sum,
  toDegrees,
  toRadians,
  type ChannelResponse,
  type ComplexArray,
} from '@hornscan/core';

/** The second is tried where the first is too coarse. Powers of two keep round angles on nodes. */
const SPACINGS_DEG = [1 / 4, 1 / 32];
const OFFSETS = [-3, -2, -1, 0, 1, 2, 3];

/** The interpolant's last two terms in Stirling's form, at their largest: half a spacing from the middle node. */
const LAST_TERMS = [
  [-1, 4, -5, 0, 5, -4, 1].map((weight) => (weight * 3) / 512),
  [1, -6, 15, -20, 15, -6, 1].map((weight) => weight / 1024),
];

/** Those terms must stay this far under the sweep. At a kink the error is a few times more (−80 dB), elsewhere far less. */
const TABLE_TOLERANCE = 1e-5;

/** Complex values that one spacing keeps: 128 MB. */
const MOST_VALUES = 8e6;

/** Whether a table can hold all that a scan of this size asks of it. */
export function tableFits(directions: number, points: number): boolean {
  return Math.min(directions * (OFFSETS.length + 2), 360 / SPACINGS_DEG[0] + 16) * points <= MOST_VALUES;
}

/**
 * The response of a link on one grid of frequencies and for one phase centre, interpolated over azimuth. Pointing
 * errors put every sweep at a new angle, and the exact response takes ten times as long as the rest of a trial.
 * Where the response is not smooth, the exact one is used. The answer never depends on what was asked before.
 */
export function tabulatedResponse(
  exact: ChannelResponse,
  frequencyHz: Float64Array,
  phaseCentreOffsetM: number,
): ChannelResponse {
  const sweepAt = (azimuthRad: number): ComplexArray =>
    exact({ azimuthRad, phaseCentreOffsetM }, frequencyHz);
  const tables = SPACINGS_DEG.map((spacingDeg) => new SweepTable(sweepAt, spacingDeg, frequencyHz.length));
  return (pointing, askedHz) => {
    // A horn that is still moving asks for the band piece by piece.
    if (askedHz.length !== frequencyHz.length) return exact(pointing, askedHz);
    for (const table of tables) {
      const sweep = table.interpolate(toDegrees(pointing.azimuthRad));
      if (sweep) return sweep;
    }
    return sweepAt(pointing.azimuthRad);
  };
}

/** The exact response on one grid of frequencies, computed once for each pointing. */
export function rememberedResponse(exact: ChannelResponse): ChannelResponse {
  const sweeps = new Map<string, ComplexArray>();
  return (pointing, frequencyHz) => {
    const key = [pointing.azimuthRad, pointing.phaseCentreOffsetM, frequencyHz[0], frequencyHz.length].join();
    const sweep = sweeps.get(key) ?? exact(pointing, frequencyHz);
    if (sweeps.size * frequencyHz.length < MOST_VALUES) sweeps.set(key, sweep);
    return copyOf(sweep);
  };
}

/** Sweeps at evenly spaced azimuths, computed on demand. */
class SweepTable {
  private readonly sweeps = new Map<number, ComplexArray>();
  private readonly smooth = new Map<number, boolean>();

  constructor(
    private readonly sweepAt: (azimuthRad: number) => ComplexArray,
    private readonly spacingDeg: number,
    private readonly points: number,
  ) {}

  /** Lagrange's polynomial through the seven nearest nodes; undefined where that cannot be trusted. */
  interpolate(azimuthDeg: number): ComplexArray | undefined {
    const position = azimuthDeg / this.spacingDeg;
    const node = Math.round(position);
    const fraction = position - node;
    if (Math.abs(fraction) < 1e-9) return copyOf(this.sweep(node));
    if (!this.isSmoothAround(node)) return undefined;
    return weightedSum(this.sweepsAround(node), lagrangeWeights(OFFSETS, fraction));
  }

  private isSmoothAround(node: number): boolean {
    let smooth = this.smooth.get(node);
    if (smooth === undefined) {
      const sweeps = this.sweepsAround(node);
      const doubt = sum(LAST_TERMS.map((weights) => largestPart(weightedSum(sweeps, weights))));
      smooth = doubt <= TABLE_TOLERANCE * largestPart(this.sweep(node));
      this.smooth.set(node, smooth);
    }
    return smooth;
  }

  private sweepsAround(node: number): ComplexArray[] {
    return OFFSETS.map((offset) => this.sweep(node + offset));
  }

  private sweep(node: number): ComplexArray {
    let sweep = this.sweeps.get(node);
    if (!sweep) {
      if (this.sweeps.size * this.points > MOST_VALUES) this.sweeps.clear();
      this.sweeps.set(node, (sweep = this.sweepAt(toRadians(node * this.spacingDeg))));
    }
    return sweep;
  }
}

/** Of seven sweeps, in one pass. */
function weightedSum(sweeps: readonly ComplexArray[], weights: readonly number[]): ComplexArray {
  const result = complexArray(sweeps[0].re.length);
  const [w0, w1, w2, w3, w4, w5, w6] = weights;
  for (const part of ['re', 'im'] as const) {
    const [s0, s1, s2, s3, s4, s5, s6] = sweeps.map((sweep) => sweep[part]);
    const out = result[part];
    for (let at = 0; at < out.length; at++) {
      out[at] =
        w0 * s0[at] + w1 * s1[at] + w2 * s2[at] + w3 * s3[at] + w4 * s4[at] + w5 * s5[at] + w6 * s6[at];
    }
  }
  return result;
}

function copyOf({ re, im }: ComplexArray): ComplexArray {
  return { re: re.slice(), im: im.slice() };
}

/** A norm that does not underflow far off a Gaussian beam. */
function largestPart({ re, im }: ComplexArray): number {
  return Math.max(largestMagnitude(re), largestMagnitude(im));
}

import { dbToPower, sum, sumOfSquares } from '@hornscan/core';
import type { DirectionalProfile, ProfiledScan } from '../delay/directional-profiles.js';
import type { Normalization } from '../settings.js';
import { windowAround } from './average.js';
import { profileCorrelation } from './correlation.js';

/** Noise alone passes this height above its mean in 0.2% of bins. */
const SIGNAL_MARGIN_DB = 8;

/** A profile that lists only its bins with signal. */
interface Signal {
  readonly bins: readonly number[];
  readonly power: readonly number[];
  readonly unit: number;
}

/**
 * Returns Eq. 2 as it would be without noise, as far as the scan can tell: on the bins that stand clear of the floor,
 * less the floor. Both directions must have an averaged profile. Few bins have signal, so the profiles are kept sparse.
 */
export function signalCorrelator({
  profiles,
  grid,
  axis,
  settings,
}: ProfiledScan): (a: number, b: number) => number {
  const signals = profiles.map((profile) => profile && signalOf(profile, settings.normalize));
  const dense = new Float64Array(axis.bins);
  const averages = new Map<number, Signal & { energy: number }>();

  function averageAt(index: number): Signal & { energy: number } {
    let average = averages.get(index);
    if (!average) {
      const members = windowAround(grid, index, settings.window)
        .map((member) => signals[member])
        .filter((signal) => signal !== null);
      averages.set(index, (average = sumOf(members, dense)));
    }
    return average;
  }

  return (first, second) => {
    const [a, b] = [averageAt(first), averageAt(second)];
    let product = 0;
    for (let place = 0; place < a.bins.length; place++) dense[a.bins[place]] = a.power[place];
    for (let place = 0; place < b.bins.length; place++) product += dense[b.bins[place]] * b.power[place];
    dense.fill(0);
    return product > 0 ? profileCorrelation(a, b, product) : 0;
  };
}

function signalOf(
  { power, peak, noiseFloor, unit }: DirectionalProfile,
  normalize: Normalization,
): Signal | null {
  const least = noiseFloor * dbToPower(SIGNAL_MARGIN_DB);
  const bins: number[] = [];
  for (let bin = 0; bin < power.length; bin++) if (power[bin] > least) bins.push(bin);
  if (bins.length === 0) return null;
  const signal = bins.map((bin) => power[bin] - noiseFloor);
  if (normalize === 'none') return { bins, power: signal, unit };
  const reference = normalize === 'peak' ? peak.power - noiseFloor : sum(signal);
  return { bins, power: signal, unit: 1 / Math.sqrt(reference) };
}

/** `dense` holds zeros, before and after. */
function sumOf(members: readonly Signal[], dense: Float64Array): Signal & { energy: number } {
  const unit = Math.max(0, ...members.map((member) => member.unit));
  const bins: number[] = [];
  for (const member of members) {
    const factor = (member.unit / unit) ** 2;
    for (let place = 0; place < member.bins.length; place++) {
      const power = factor * member.power[place];
      if (power > 0 && dense[member.bins[place]] === 0) bins.push(member.bins[place]);
      dense[member.bins[place]] += power;
    }
  }
  const power = bins.map((bin) => dense[bin]);
  dense.fill(0);
  return { bins, power, unit, energy: sumOfSquares(power) };
}

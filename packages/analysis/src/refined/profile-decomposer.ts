import { minimum, modulo, sum } from '@hornscan/core';
import type { DirectionalProfile, ProfiledScan } from '../delay/directional-profiles.js';
import { strongestProfile } from '../parameters/types.js';
import { HALF_POWER_WIDTHS, pulseAt } from '../phase-centre/pulse.js';
import {
  LEAST_OF_STRONGEST,
  LEAST_SNR,
  strongestFirst,
  type Component,
  type Decomposer,
} from './components.js';

/** The half-power width of Hann's pulse. */
const PULSE_WIDTH_CELLS = 1.44;

/**
 * For scans whose pulse is not known: given profiles and impulse responses. Each peak is one component, with the
 * samples between the dips on either side as its shape.
 */
export function profileDecomposer(profiled: ProfiledScan): Decomposer {
  const { axis, profiles } = profiled;
  const strongest = strongestProfile(profiled);
  const width = (strongest && pulseAt(strongest.power, strongest.peak.bin))?.width ?? 0;
  return {
    samples: axis.bins,
    sampleS: axis.binS,
    samplesPerCell: Math.max(1, (HALF_POWER_WIDTHS * width) / PULSE_WIDTH_CELLS),
    decompose(direction, noisePower) {
      const profile = profiles[direction];
      if (!profile) return { components: [], leftoverPower: 0 };
      const components = strongestFirst(peaksOf(profile, noisePower));
      const keptPower = sum(components.map(({ power, shape }) => power * sum(shape.table)));
      // Only what lies two standard deviations above the noise counts as signal.
      const noiseSum = noisePower * (axis.gate.bins + 2 * Math.sqrt(axis.gate.bins));
      return { components, leftoverPower: Math.max(0, sum(profile.power) - keptPower - noiseSum) };
    },
  };
}

function peaksOf({ power, peak }: DirectionalProfile, noisePower: number): Component[] {
  const bins = power.length;
  const least = Math.min(power[peak.bin], Math.max(LEAST_SNR * noisePower, LEAST_OF_STRONGEST * peak.power));
  // From the lowest bin round to it again, so that no peak is cut in two.
  const first = power.indexOf(minimum(power));
  const at = (place: number): number => power[(first + place) % bins];
  const peaks: Component[] = [];
  for (let from = 0, to = 0; from < bins; from = ++to) {
    while (to + 1 < bins && at(to + 1) >= at(to)) to++;
    const top = to;
    while (to + 1 < bins && at(to + 1) < at(to)) to++;
    if (at(top) < least) continue;
    const height = Math.max(at(top) - noisePower, at(top) / 2);
    const table = Float64Array.from({ length: to - from + 1 }, (_, place) =>
      from + place === top ? 1 : Math.max(0, at(from + place) - noisePower) / height,
    );
    const shape = { table, phases: 1, centre: top - from, before: top - from, after: to - top };
    peaks.push({ delaySamples: modulo(first + top, bins), power: at(top), shape });
  }
  return peaks;
}

import { TAPERS, taperWeights } from './taper.js';
import { describe, expect, it } from 'vitest';
import { PHASES_PER_SAMPLE, SAMPLES_PER_CELL, tabulatePulse } from './pulse.js';

/** |w|² by the plain sum over frequencies, at a distance from the peak in samples. */
function plainPulse(taper, points) {
  const weights = taperWeights(taper, points);
  return (samples) => {
    const stepRad = (2 * Math.PI * samples) / (SAMPLES_PER_CELL * (points - 1));
    const sum = (wave) => weights.reduce((total, weight, n) => total + weight * wave(n * stepRad), 0);
    return (sum(Math.cos) ** 2 + sum(Math.sin) ** 2) / points ** 2;
  };
}

describe.each(TAPERS)('the pulse of the %s taper', (taper) => {
  it.each([2, 4, 5, 101])('is the plain sum over %i frequencies, for one period at most', (points) => {
    const { table, reach } = tabulatePulse(taper, points);
    const [pulse, width] = [plainPulse(taper, points), 2 * reach + 1];
    for (const phase of [0, 37, PHASES_PER_SAMPLE - 1]) {
      const errors = table.subarray(phase * width, (phase + 1) * width).map((power, k) => {
        const inPeriod = k < SAMPLES_PER_CELL * (points - 1);
        return Math.abs(power - (inPeriod ? pulse(k - reach - phase / PHASES_PER_SAMPLE) : 0));
      });
      expect(Math.max(...errors)).toBeLessThan(1e-9);
    }
  });

  it('is cut only where it stays under −60 dB, or under −30 dB for a weak path', () => {
    const { reach, nearReach } = tabulatePulse(taper, 101);
    const pulse = plainPulse(taper, 101);
    const powers = Array.from({ length: (SAMPLES_PER_CELL * 100) / 2 + 1 }, (_, sample) => pulse(sample));
    expect(Math.max(...powers.slice(reach + 1))).toBeLessThan(1e-6);
    expect(Math.max(...powers.slice(nearReach + 1))).toBeLessThan(1e-3);
  });
});

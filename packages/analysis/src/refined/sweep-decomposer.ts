import {
  complexRow,
  modulo,
  noiseGainPerBin,
  PHASES_PER_SAMPLE,
  SAMPLES_PER_CELL,
  sum,
  tabulatePulse,
  type Scan,
} from '@hornscan/core';
import type { ProfiledScan } from '../delay/directional-profiles.js';
import { delayBetween, LEAST_SNR, strongestFirst, type Decomposer, type Shape } from './components.js';
import { SinusoidFitter } from './sinusoid-fitter.js';

/** Sinusoids of repeated sweeps that lie this near are one path. */
const SAME_PATH_CELLS = 0.25;

/** Fits each sweep with sinusoids. Each is one component with the taper's pulse, so that they add in power. */
export function sweepDecomposer(scan: Scan, { grid, axis, profiles, settings }: ProfiledScan): Decomposer {
  const points = scan.frequencyHz.length;
  const samples = SAMPLES_PER_CELL * (points - 1);
  const fitter = new SinusoidFitter(points);
  const { table, reach, nearReach } = tabulatePulse(settings.taper, points);
  const shape: Shape = {
    table,
    phases: PHASES_PER_SAMPLE,
    centre: reach,
    before: nearReach,
    after: nearReach,
  };
  const pulseSum = sum(table.subarray(0, 2 * reach + 1));
  const noiseGain = noiseGainPerBin(settings.taper, points);
  return {
    samples,
    sampleS: axis.resolutionS / SAMPLES_PER_CELL,
    samplesPerCell: SAMPLES_PER_CELL,
    decompose(direction, noisePower) {
      const rows = grid.rows[direction];
      const noisePerPoint = noisePower / noiseGain;
      const found: { delaySamples: number; power: number; shape: Shape }[] = [];
      let residualPower = 0;
      for (const row of rows) {
        const sweep = complexRow(scan.s21, row, points);
        const fit = fitter.fit(
          sweep,
          profiles[direction]?.unit ?? 1,
          LEAST_SNR * noisePerPoint * fitter.noiseGain,
        );
        const earlier = [...found];
        residualPower += fit.residualPower / rows.length;
        for (const { delayCells, re, im } of fit.sinusoids) {
          const delaySamples = SAMPLES_PER_CELL * delayCells;
          const power = (re * re + im * im) / rows.length;
          const gapTo = (other: { delaySamples: number }): number =>
            delayBetween(other.delaySamples, delaySamples, samples);
          const same = earlier.find((other) => Math.abs(gapTo(other)) < SAME_PATH_CELLS * SAMPLES_PER_CELL);
          if (!same) found.push({ delaySamples, power, shape });
          else if (power > 0) {
            same.power += power;
            same.delaySamples = modulo(same.delaySamples + (gapTo(same) * power) / same.power, samples);
          }
        }
      }
      const components = strongestFirst(found);
      const droppedPower = sum(found.slice(components.length).map(({ power }) => power));
      // Only what lies two standard deviations above the noise counts as signal.
      const unfittedPower = Math.max(0, residualPower - noisePerPoint * (1 + 2 / Math.sqrt(points)));
      return { components, leftoverPower: (droppedPower + unfittedPower) * pulseSum };
    },
  };
}

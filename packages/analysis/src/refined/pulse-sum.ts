import { modulo, parabolicPeak } from '@hornscan/core';
import type { Shape } from './components.js';

/** A power delay profile that is zero but for the listed samples. */
export interface SparseProfile {
  readonly samples: Int32Array;
  readonly powers: Float64Array;
  readonly peakPower: number;
  readonly totalPower: number;
  /** Σ P², as in Eq. 2. */
  readonly energy: number;
}

/** Adds pulses in power on a circular delay axis. Its profiles share one buffer, and last until `reset`. */
export class PulseSum {
  private readonly dense: Float64Array;
  private readonly samples: Int32Array;
  private readonly powers: Float64Array;
  private first = 0;
  private next = 0;

  /** `capacity` is the most samples that all the profiles hold together. */
  constructor(length: number, capacity: number) {
    this.dense = new Float64Array(length);
    this.samples = new Int32Array(capacity);
    this.powers = new Float64Array(capacity);
  }

  reset(): void {
    this.first = this.next = 0;
  }

  add({ table, phases, centre, before, after }: Shape, delaySamples: number, power: number): void {
    const { dense, samples } = this;
    const place = Math.round(delaySamples * phases);
    const whole = Math.floor(place / phases);
    const peakEntry = (place - whole * phases) * (table.length / phases) + centre;
    let sample = modulo(whole - before, dense.length);
    for (let entry = peakEntry - before; entry <= peakEntry + after; entry++) {
      const added = power * table[entry];
      if (dense[sample] === 0 && added > 0) samples[this.next++] = sample;
      dense[sample] += added;
      if (++sample === dense.length) sample = 0;
    }
  }

  /** The sum of the pulses since the last one was taken. */
  take(): SparseProfile {
    const { dense } = this;
    const samples = this.samples.subarray(this.first, this.next);
    const powers = this.powers.subarray(this.first, this.next);
    let [top, totalPower, energy] = [samples.at(0) ?? 0, 0, 0];
    for (let index = 0; index < samples.length; index++) {
      const power = (powers[index] = dense[samples[index]]);
      totalPower += power;
      energy += power * power;
      if (power > dense[top]) top = samples[index];
    }
    const amplitudeAt = (steps: number): number => Math.sqrt(dense[modulo(top + steps, dense.length)]);
    const peakPower = parabolicPeak(amplitudeAt(-1), amplitudeAt(0), amplitudeAt(1)).height ** 2;
    for (const sample of samples) dense[sample] = 0;
    this.first = this.next;
    return { samples, powers, peakPower, totalPower, energy };
  }
}

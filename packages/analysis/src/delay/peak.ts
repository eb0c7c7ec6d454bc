import { indexOfMaximum, modulo, parabolicPeak } from '@hornscan/core';

export interface Peak {
  /** The largest bin. */
  readonly bin: number;
  /** Where the peak lies between samples, from −0.5 to 0.5 bins. */
  readonly offset: number;
  readonly power: number;
}

/** The strongest component, from a parabola through the three amplitudes around the largest. Delay is circular. */
export function findPeak(power: Float64Array): Peak {
  const bin = indexOfMaximum(power);
  const amplitudeAt = (steps: number): number => Math.sqrt(power[modulo(bin + steps, power.length)]);
  const { offset, height } = parabolicPeak(amplitudeAt(-1), amplitudeAt(0), amplitudeAt(1));
  return { bin, offset, power: offset === 0 ? power[bin] : height ** 2 };
}

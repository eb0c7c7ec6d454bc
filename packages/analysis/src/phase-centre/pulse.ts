import { modulo, parabolicPeak } from '@hornscan/core';

/** The Gaussian through three evenly spaced samples of power around a peak. Lengths are in samples. */
export interface Pulse {
  readonly position: number;
  readonly power: number;
  /** The standard deviation; 0 for a peak that one sample holds alone. */
  readonly width: number;
}

/** A Gaussian's half-power width over its standard deviation. */
export const HALF_POWER_WIDTHS = Math.sqrt(8 * Math.LN2);

/** Its position is counted from the middle sample. */
export function gaussianThrough(left: number, middle: number, right: number): Pulse {
  const [logLeft, logMiddle, logRight] = [Math.log(left), Math.log(middle), Math.log(right)];
  if (!Number.isFinite(logLeft + logRight)) return { position: 0, power: middle, width: 0 };
  const { offset, height } = parabolicPeak(logLeft, logMiddle, logRight);
  return { position: offset, power: Math.exp(height), width: (2 * logMiddle - logLeft - logRight) ** -0.5 };
}

/** The pulse that peaks at `bin`, if one does. Delay is circular. */
export function pulseAt(power: Float64Array, bin: number): Pulse | null {
  const left = power[modulo(bin - 1, power.length)];
  const middle = power[modulo(bin, power.length)];
  const right = power[modulo(bin + 1, power.length)];
  if (!(middle >= left && middle >= right && 2 * middle > left + right)) return null;
  const pulse = gaussianThrough(left, middle, right);
  return { ...pulse, position: bin + pulse.position };
}

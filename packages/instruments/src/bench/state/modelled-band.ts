import { complexArray, formatFrequency, InputError, type ChannelResponse } from '@hornscan/core';
import type { HardwareOptions } from '../../model/hardware-model.js';
import type { Mistakes } from './mistakes.js';

/**
 * A VNA always returns a trace, also after a preset to its whole range, where a room's materials are not
 * known. Such a sweep has a signal only within the scenario's band.
 */
export function answeringEverywhere(
  { channel, sweep }: HardwareOptions,
  mistakes: Mistakes,
): ChannelResponse {
  return (pointing, frequencyHz) => {
    try {
      return channel(pointing, frequencyHz);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const band = `${formatFrequency(frequencyHz[0])} to ${formatFrequency(frequencyHz[frequencyHz.length - 1])}`;
      mistakes.note('outsideModel', `${band}. ${error.problem}`);
    }
    const s21 = complexArray(frequencyHz.length);
    const isInBand = (pointHz: number): boolean => pointHz >= sweep.start && pointHz <= sweep.stop;
    const first = frequencyHz.findIndex(isInBand);
    if (first < 0) return s21;
    const { re, im } = channel(pointing, frequencyHz.filter(isInBand));
    s21.re.set(re, first);
    s21.im.set(im, first);
    return s21;
  };
}

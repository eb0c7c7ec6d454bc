import { linspace } from '@hornscan/core';

export interface SweepSettings {
  /** Hz. */
  readonly start: number;
  /** Hz. */
  readonly stop: number;
  readonly points: number;
  /** Hz. */
  readonly ifBandwidth: number;
  /** dBm at the signal generator, ahead of the cables. */
  readonly power: number;
  readonly averages: number;
}

/** The sweep of Tan et al. 2018. */
export const DEFAULT_SWEEP: SweepSettings = {
  start: 59e9,
  stop: 61e9,
  points: 401,
  ifBandwidth: 1e3,
  power: 13,
  averages: 1,
};

export function sweepFrequenciesHz(sweep: Pick<SweepSettings, 'start' | 'stop' | 'points'>): Float64Array {
  return linspace(sweep.start, sweep.stop, sweep.points);
}

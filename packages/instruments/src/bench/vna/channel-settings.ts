import { bandCentreHz, linspace } from '@hornscan/core';
import { sweepFrequenciesHz, type SweepSettings } from '../../model/sweep-settings.js';

/** A change to any of these restarts the channel's sweep and its average. */
export interface ChannelSettings {
  readonly start: number;
  readonly stop: number;
  readonly points: number;
  readonly type: 'LINear' | 'LOGarithmic' | 'CW';
  readonly cwHz: number;
  readonly ifBandwidth: number;
  /** 0 for the fastest. */
  readonly slowedToS: number;
  readonly averaging: boolean;
  readonly averageCount: number;
  readonly averageMode: 'SWEep' | 'POINt';
}

export const PRESET_SETTINGS: ChannelSettings = {
  start: 10e6,
  stop: 67e9,
  points: 201,
  type: 'LINear',
  cwHz: 1e9,
  ifBandwidth: 100e3,
  slowedToS: 0,
  averaging: false,
  averageCount: 1,
  averageMode: 'SWEep',
};

export function settingsFor(sweep: SweepSettings): ChannelSettings {
  const { start, stop, points, ifBandwidth, averages } = sweep;
  const average = { averaging: averages > 1, averageCount: averages };
  return { ...PRESET_SETTINGS, start, stop, points, ifBandwidth, cwHz: bandCentreHz(sweep), ...average };
}

/** How many measurements make up the average of this kind; 1 if it is not in use. */
export function averagesBy(mode: ChannelSettings['averageMode'], settings: ChannelSettings): number {
  return settings.averaging && settings.averageMode === mode ? settings.averageCount : 1;
}

export function frequenciesOf(settings: ChannelSettings): Float64Array {
  const { type, start, stop, points, cwHz } = settings;
  if (type === 'LINear') return sweepFrequenciesHz(settings);
  if (type === 'CW') return new Float64Array(points).fill(cwHz);
  return linspace(0, 1, points).map((fraction) => start * (stop / start) ** fraction);
}

export const IF_BANDWIDTHS_HZ = [
  1, 2, 3, 5, 7, 10, 15, 20, 30, 50, 70, 100, 150, 200, 300, 500, 700, 1e3, 1.5e3, 2e3, 3e3, 5e3, 7e3, 10e3,
  15e3, 20e3, 30e3, 50e3, 70e3, 100e3, 150e3, 200e3, 280e3, 360e3, 600e3, 1e6, 1.5e6, 2e6, 3e6, 5e6, 7e6,
  10e6, 15e6,
];

import { dbToPower } from '@hornscan/core';
import type { Impairments } from './impairments.js';
import type { SweepSettings } from './sweep-settings.js';

const NOISE_FLOOR_BANDWIDTH_HZ = 10;
const TRACE_NOISE_BANDWIDTH_HZ = 1e3;

/** The receiver noise in one point of a sweep, re |S21|² = 1. */
export function noisePowerPerPoint(
  sweep: Pick<SweepSettings, 'ifBandwidth' | 'power' | 'averages'>,
  { noiseFloor, cableLoss }: Impairments,
): number {
  if (noiseFloor === 'none') return 0;
  const bandwidthRatio = sweep.ifBandwidth / NOISE_FLOOR_BANDWIDTH_HZ;
  return (dbToPower(noiseFloor + cableLoss - sweep.power) * bandwidthRatio) / sweep.averages;
}

/** Trace noise, re its stated value: √(IF bandwidth / 1 kHz / averages). */
export function traceNoiseScale(ifBandwidthHz: number, averages: number): number {
  return Math.sqrt(ifBandwidthHz / TRACE_NOISE_BANDWIDTH_HZ / averages);
}

import { complexArray, type ComplexArray, type Progress, type Scan } from '@hornscan/core';
import type { Sounder } from './sounder.js';

interface ScanHooks {
  readonly progress?: Progress;
  /** Told the frequencies before the first move. */
  readonly onPrepared?: (frequencyHz: Float64Array) => void | Promise<void>;
  /** Sweeps that an earlier run finished, by direction. They are not measured again. */
  readonly finished?: ReadonlyMap<number, ComplexArray>;
  /** Gets each new sweep. The positioner does not move on until this is done. */
  readonly onSweep?: (direction: number, s21: ComplexArray) => void | Promise<void>;
  /** Runs the set-up, or the work on one direction. It may run it again after a failure. */
  readonly attempt?: <T>(work: () => Promise<T>) => Promise<T>;
}

/** The scan loop: move, settle, sweep, read. */
export async function runScan(
  sounder: Sounder,
  azimuthDeg: Float64Array,
  hooks: ScanHooks = {},
): Promise<Scan> {
  const attempt = hooks.attempt ?? ((work) => work());
  const frequencyHz = await attempt(() => sounder.prepare());
  await hooks.onPrepared?.(frequencyHz);
  const s21 = complexArray(azimuthDeg.length * frequencyHz.length);
  for (let direction = 0; direction < azimuthDeg.length; direction++) {
    let sweep = hooks.finished?.get(direction);
    if (!sweep) {
      sweep = await attempt(() => measureDirection(sounder, azimuthDeg[direction]));
      await hooks.onSweep?.(direction, sweep);
    }
    s21.re.set(sweep.re, direction * frequencyHz.length);
    s21.im.set(sweep.im, direction * frequencyHz.length);
    hooks.progress?.(direction + 1, azimuthDeg.length);
  }
  return { azimuthDeg, frequencyHz, s21 };
}

async function measureDirection(sounder: Sounder, azimuthDeg: number): Promise<ComplexArray> {
  await sounder.moveTo(azimuthDeg);
  await sounder.settle();
  await sounder.sweep();
  return sounder.read();
}

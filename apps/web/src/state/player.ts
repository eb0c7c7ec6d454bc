/** Replays the scan: the horn visits each direction in turn, and the results appear behind it. */
import { clamp } from '@hornscan/core';
import { batch, signal } from '@preact/signals';
import { azimuthDeg, direction, measurement } from './workspace.js';

const [SCAN_MS, SHORTEST_STEP_MS, LONGEST_STEP_MS] = [9000, 40, 400];

export const isPlaying = signal(false);
let timer: ReturnType<typeof setInterval> | undefined;

export function pause(): void {
  clearInterval(timer);
  isPlaying.value = false;
}

/** Plays on from the horn's direction, or from the start if the horn is at the end. */
export function play(): void {
  const count = measurement.value?.analysis.azimuthDeg.length ?? 0;
  const stepMs = clamp(SCAN_MS / count, SHORTEST_STEP_MS, LONGEST_STEP_MS);
  const stride = Math.max(1, Math.round((count * stepMs) / SCAN_MS));
  const visit = (index: number): void => {
    const azimuthsDeg = measurement.value?.analysis.azimuthDeg ?? [0];
    batch(() => {
      azimuthDeg.value = azimuthsDeg[Math.min(index, azimuthsDeg.length - 1)];
      if (index >= azimuthsDeg.length - 1) pause();
    });
  };
  pause();
  timer = setInterval(() => visit(direction.value + stride), stepMs);
  isPlaying.value = true;
  if (direction.value === count - 1) visit(0);
}

/** Turns the horn by hand, which ends the replay. */
export function turnTo(angleDeg: number): void {
  pause();
  azimuthDeg.value = Number(angleDeg.toFixed(3));
}

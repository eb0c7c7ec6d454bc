import { formatDegrees } from '@hornscan/core';
import type { BenchState } from '../state/bench-state.js';
import type { SweepBatch } from './sweep-batch.js';

/** Notes a sweep during which the horn was not at rest, once. */
export function noteMotionMistake({ mistakes }: BenchState, batch: SweepBatch): void {
  const { track, conditions, azimuthDeg } = batch;
  if (batch.motionNoted || track.state === 'still') return;
  batch.motionNoted = true;
  if (track.state === 'settling') mistakes.note('sweptWhileSettling', `at ${formatDegrees(azimuthDeg)}`);
  else {
    const fromDeg = track.azimuthDegAt(conditions.run.startS);
    mistakes.note('sweptWhileMoving', `from ${formatDegrees(fromDeg)} to ${formatDegrees(azimuthDeg)}`);
  }
}

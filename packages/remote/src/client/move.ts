import { setTimeout as sleep } from 'node:timers/promises';
import { rounded, signedAngleDeg } from '@hornscan/core';
import type { PositionerClient } from './positioner-client.js';

interface MoveLimits {
  readonly toleranceDeg: number;
  /** A positioner that covers no new ground for this long has stalled. */
  readonly timeoutS: number;
  readonly pollS: number;
  readonly signal: AbortSignal;
}

/** Moves, and waits until the positioner rests within the tolerance. Its speed need not be known. */
export async function moveAndWait(
  positioner: PositionerClient,
  targetDeg: number,
  limits: MoveLimits,
): Promise<void> {
  const { toleranceDeg, timeoutS, pollS, signal } = limits;
  await positioner.seek(targetDeg);
  let previousDeg = NaN;
  let [lowestDeg, highestDeg] = [Infinity, -Infinity];
  let deadlineMs = 0;
  for (;;) {
    const { azimuthDeg, moving = azimuthDeg !== previousDeg } = await positioner.poll();
    // A positioner that turns without end may report the same direction by another number.
    if (!moving && Math.abs(signedAngleDeg(azimuthDeg - targetDeg)) <= toleranceDeg) return;
    // Only new ground counts as progress, or a flickering reading would put off the deadline for ever.
    if (azimuthDeg < lowestDeg || azimuthDeg > highestDeg) deadlineMs = performance.now() + timeoutS * 1000;
    if (performance.now() > deadlineMs) {
      throw positioner.connection.failure(
        `stalled at ${rounded(azimuthDeg, 2)}° on its way to ${rounded(targetDeg, 2)}°`,
      );
    }
    [lowestDeg, highestDeg] = [Math.min(lowestDeg, azimuthDeg), Math.max(highestDeg, azimuthDeg)];
    previousDeg = azimuthDeg;
    await sleep(pollS * 1000, undefined, { signal });
  }
}

import { clamp } from '@hornscan/core';
import type { Impairments } from './impairments.js';

/** One move of the positioner at constant speed, and the rest that follows it. */
export interface Motion {
  readonly startS: number;
  readonly endS: number;
  /** Angles of the drive, which is what the controller reads. */
  readonly fromDeg: number;
  readonly toDeg: number;
  /** Where the horn lay within the gears' play at the start. */
  readonly slackFromDeg: number;
  readonly errorFromDeg: number;
  readonly errorToDeg: number;
}

const SWINGS_WHILE_SETTLING = 3;

/** Where the horn truly points: drive + slack + pointing error + swing + pointing offset. */
export function hornDeg(motion: Motion, timeS: number, impairments: Impairments): number {
  const offDeg =
    slackDeg(motion, timeS, impairments) +
    pointingErrorDeg(motion, timeS) +
    swingDeg(motion, timeS, impairments);
  return driveDeg(motion, timeS) + (offDeg + impairments.pointingOffset);
}

export function driveDeg(motion: Motion, timeS: number): number {
  return blend(motion.fromDeg, motion.toDeg, fractionDone(motion, timeS));
}

/** Horn less drive. The horn stays put until the drive has taken up the play, and then trails it. */
export function slackDeg(motion: Motion, timeS: number, { backlash }: Impairments): number {
  const turnedDeg = driveDeg(motion, timeS) - motion.fromDeg;
  return clamp(motion.slackFromDeg - turnedDeg, -backlash / 2, backlash / 2);
}

/** It passes from one stop's draw to the next one's, so that the horn never jumps. */
export function pointingErrorDeg(motion: Motion, timeS: number): number {
  return blend(motion.errorFromDeg, motion.errorToDeg, fractionDone(motion, timeS));
}

/** overshoot × (1 − u)² × sin(2π × swings × u), at the fraction u of the settling time. */
function swingDeg(motion: Motion, timeS: number, { overshoot, settleTime }: Impairments): number {
  if (timeS <= motion.endS || timeS >= motion.endS + settleTime) return 0;
  const fraction = (timeS - motion.endS) / settleTime;
  const envelopeDeg = Math.sign(motion.toDeg - motion.fromDeg) * overshoot * (1 - fraction) ** 2;
  return envelopeDeg * Math.sin(2 * Math.PI * SWINGS_WHILE_SETTLING * fraction);
}

/** Where the drive stops when it is sent to `azimuthDeg`. */
export function reachableDeg(azimuthDeg: number, resolutionDeg: number): number {
  if (resolutionDeg === 0) return azimuthDeg;
  const nearestDeg = Math.round(azimuthDeg / resolutionDeg) * resolutionDeg;
  // 3 × 0.1 is not 0.3: an angle on the grid is reached exactly.
  return Math.abs(nearestDeg - azimuthDeg) < 1e-9 ? azimuthDeg : nearestDeg;
}

function fractionDone({ startS, endS }: Motion, timeS: number): number {
  return timeS >= endS ? 1 : timeS <= startS ? 0 : (timeS - startS) / (endS - startS);
}

/** Exact at both ends. */
function blend(from: number, to: number, fraction: number): number {
  return fraction === 1 ? to : from + (to - from) * fraction;
}

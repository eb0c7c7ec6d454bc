import { InputError, clamp, rounded, signedAngleDeg, toDegrees } from '@hornscan/core';
import {
  circularAxis,
  fractionOf,
  gainsAlong,
  hermite,
  intervalOf,
  monotoneSlopes,
  phaseBetween,
  phasesAlong,
} from './axis.js';
import type { Interpolant, PatternCut, PatternCuts } from './data.js';

/** Both cuts pass through the boresight, so they may differ there only by a measurement's error. */
const LARGEST_MISMATCH_DB = 3;

interface Curve {
  /** The angles at which nothing was measured, and the floor stands in. */
  readonly blanksDeg: readonly number[];
  gainDb(angleDeg: number): number;
  phaseRad(angleDeg: number): number;
}

/** A cut from 0° to one side only stands for both sides. */
function bothSides(cut: PatternCut): PatternCut {
  const oneSided = cut.angleDeg.includes(0) && cut.angleDeg.every((angle) => angle >= 0 && angle <= 180);
  if (!oneSided) return cut;
  return {
    angleDeg: [...cut.angleDeg, ...cut.angleDeg.map((angle) => -angle)],
    gainDb: [...cut.gainDb, ...cut.gainDb],
    phaseDeg: cut.phaseDeg && [...cut.phaseDeg, ...cut.phaseDeg],
  };
}

function curveOf(given: PatternCut, floorDb: number): Curve {
  const cut = bothSides(given);
  const axis = circularAxis(cut.angleDeg);
  const angles = axis.angleDeg;
  const gains = gainsAlong(axis, cut.gainDb, floorDb);
  const slopes = monotoneSlopes(angles, gains);
  const phases = phasesAlong(axis, cut.phaseDeg);
  return {
    blanksDeg: angles.filter((_, at) => axis.sample[at] < 0),
    gainDb(angleDeg) {
      const at = intervalOf(angles, angleDeg);
      const width = angles[at + 1] - angles[at];
      return hermite(
        gains[at],
        gains[at + 1],
        width * slopes[at],
        width * slopes[at + 1],
        fractionOf(angles, at, angleDeg),
      );
    },
    phaseRad(angleDeg) {
      const at = intervalOf(angles, angleDeg);
      return phaseBetween(phases[at], phases[at + 1], fractionOf(angles, at, angleDeg));
    },
  };
}

/** The angle in the same plane on the other side of ±90°. */
const behind = (angleDeg: number): number => (angleDeg < 0 ? -180 : 180) - angleDeg;
const angleOfSine = (sine: number): number => toDegrees(Math.asin(clamp(sine, -1, 1)));

/**
 * The product of the two cuts in the direction cosines y and z, as a rectangular aperture's pattern is; in front
 * and behind apart, and blended off the principal planes. Along either plane it gives that plane's cut.
 */
export function cutsInterpolant(cuts: PatternCuts, floorDb: number): Interpolant {
  const horizontal = curveOf(cuts.horizontal, floorDb);
  const vertical = curveOf(cuts.vertical, floorDb);
  checkCrossing(horizontal.gainDb(0), vertical.gainDb(0));
  // An elevation cut that stops at the poles lends its shape to the rear.
  const hasRear = cuts.vertical.angleDeg.some((angle) => Math.abs(signedAngleDeg(angle)) > 90);
  const verticalBehind = hasRear ? behind : (angleDeg: number): number => angleDeg;
  const frontDb = (horizontal.gainDb(0) + vertical.gainDb(0)) / 2;
  const rearDb = hasRear ? (horizontal.gainDb(180) + vertical.gainDb(180)) / 2 : vertical.gainDb(0);
  const isPartial =
    horizontal.blanksDeg.length > 0 || vertical.blanksDeg.some((angle) => Math.abs(angle) <= 90);
  const leastDb = isPartial ? floorDb : -Infinity;
  const frontPhaseRad = vertical.phaseRad(0);
  const rearPhaseRad = vertical.phaseRad(verticalBehind(0));

  function gainDb(x: number, y: number, z: number): number {
    const leftDeg = angleOfSine(y);
    const upDeg = angleOfSine(z);
    const front = productDb(horizontal.gainDb(leftDeg), vertical.gainDb(upDeg), frontDb, leastDb);
    const rear = productDb(
      horizontal.gainDb(behind(leftDeg)),
      vertical.gainDb(verticalBehind(upDeg)),
      rearDb,
      leastDb,
    );
    return rear + frontFraction(x, y, z) * (front - rear);
  }
  function phaseRad(x: number, y: number, z: number): number {
    const leftDeg = angleOfSine(y);
    const upDeg = angleOfSine(z);
    const front = horizontal.phaseRad(leftDeg) + vertical.phaseRad(upDeg) - frontPhaseRad;
    const rear =
      horizontal.phaseRad(behind(leftDeg)) + vertical.phaseRad(verticalBehind(upDeg)) - rearPhaseRad;
    return phaseBetween(rear, front, frontFraction(x, y, z));
  }
  return cuts.horizontal.phaseDeg || cuts.vertical.phaseDeg
    ? { isPartial, gainDb, phaseRad }
    : { isPartial, gainDb };
}

/** Dividing by a null at the crossing must raise no lobe that neither cut shows, and a floor must not count twice. */
function productDb(horizontalDb: number, verticalDb: number, crossingDb: number, leastDb: number): number {
  const levelDb = Math.min(horizontalDb + verticalDb - crossingDb, Math.max(horizontalDb, verticalDb));
  return Math.max(levelDb, Math.min(leastDb, horizontalDb, verticalDb));
}

/** 1 on the front halves of the principal planes, 0 on their rear halves, and continuous between them. */
function frontFraction(x: number, y: number, z: number): number {
  const length = Math.sqrt(x * x + (y * z) ** 4);
  return length > 0 ? (1 + x / length) / 2 : 1;
}

function checkCrossing(horizontalDb: number, verticalDb: number): void {
  if (Math.abs(horizontalDb - verticalDb) <= LARGEST_MISMATCH_DB) return;
  throw new InputError(
    `At 0° the horizontal cut has ${rounded(horizontalDb)} dB, but the vertical cut has ${rounded(verticalDb)} dB.`,
    'Both pass through the boresight. Measure their angles from it, and put them on one scale.',
  );
}

import { formatScanAngle, InputError, modulo, SCAN_LIMITS, sum } from '@hornscan/core';

/** Angles closer than this are the same angle. */
export const SAME_ANGLE_DEG = 1e-6;

/** Of two grids that fit, the finer is taken for an encoder's own resolution if its step is no more than this. */
const COARSEST_ENCODER_DEG = 0.2;

/** Each reading lies near `originDeg + stepDeg × slot`, and the lowest slot is 0. */
export interface GridFit {
  readonly originDeg: number;
  readonly stepDeg: number;
  readonly slots: readonly number[];
}

/** How far an encoder's reading may lie from its grid direction. */
const toleranceDeg = (stepDeg: number): number => Math.min(stepDeg / 4, 1);

/** The even grid that the readings lie on, or the error that names a reading off it. They hold two angles or more. */
export function fitGrid(readingsDeg: readonly number[]): GridFit | InputError {
  const sorted = readingsDeg.toSorted((a, b) => a - b);
  const gapsDeg = sorted.slice(1).map((angleDeg, index) => angleDeg - sorted[index]);
  const fits = stepGuesses(gapsDeg)
    .map((guessDeg) => leastSquares(readingsDeg, slotsByStep(readingsDeg, sorted, guessDeg)))
    .filter((fit) => worstErrorDeg(readingsDeg, fit) <= toleranceDeg(fit.stepDeg) && isDense(fit));
  const chosen = fits.findLast((fit) => fit.stepDeg > COARSEST_ENCODER_DEG) ?? fits.at(0);
  if (chosen) return simplest(readingsDeg, chosen);
  return offGrid(sorted, gapsDeg);
}

/**
 * Possible steps, coarsest first. Sorted by size, the gaps between readings fall into classes (holes, steps, the
 * scatter among repeats), and each class ends where the next gap is much smaller.
 */
function stepGuesses(gapsDeg: readonly number[]): number[] {
  const falling = gapsDeg.filter((gapDeg) => gapDeg > SAME_ANGLE_DEG).sort((a, b) => b - a);
  const guesses: number[] = [];
  let first = 0;
  falling.forEach((gapDeg, index) => {
    if (index + 1 < falling.length && falling[index + 1] > 0.7 * gapDeg) return;
    guesses.push(falling[(first + index + 1) >> 1]);
    first = index + 1;
  });
  return guesses;
}

/** Counts steps from each reading to the next, so that an error in the step does not add up along the scan. */
function slotsByStep(readingsDeg: readonly number[], sorted: readonly number[], guessDeg: number): number[] {
  const gapsDeg = sorted.map((angleDeg, index) => (index > 0 ? angleDeg - sorted[index - 1] : 0));
  // The scatter among repeats shortens the gaps between directions, and the sum of both makes up for it.
  const nearGapsDeg = gapsDeg.filter((gapDeg) => gapDeg < 1.5 * guessDeg);
  const stepDeg = sum(nearGapsDeg) / nearGapsDeg.filter((gapDeg) => gapDeg >= guessDeg / 2).length;
  const slotOf = new Map<number, number>();
  let slot = 0;
  sorted.forEach((angleDeg, index) => slotOf.set(angleDeg, (slot += Math.round(gapsDeg[index] / stepDeg))));
  return readingsDeg.map((angleDeg) => slotOf.get(angleDeg) ?? 0);
}

function leastSquares(readingsDeg: readonly number[], slots: readonly number[]): GridFit {
  const meanSlot = sum(slots) / slots.length;
  const meanDeg = sum(readingsDeg) / slots.length;
  const stepDeg =
    sum(slots.map((slot, index) => (slot - meanSlot) * (readingsDeg[index] - meanDeg))) /
    sum(slots.map((slot) => (slot - meanSlot) ** 2));
  return { originDeg: meanDeg - stepDeg * meanSlot, stepDeg, slots };
}

export function worstErrorDeg(
  readingsDeg: readonly number[],
  { originDeg, stepDeg, slots }: GridFit,
): number {
  return Math.max(
    ...readingsDeg.map((angleDeg, index) => Math.abs(angleDeg - originDeg - stepDeg * slots[index])),
  );
}

/** Any angles fit a grid that is fine enough. A real one has neighbours at half of its directions or more. */
function isDense({ slots }: GridFit): boolean {
  const taken = new Set(slots);
  const withNeighbour = [...taken].filter((slot) => taken.has(slot + 1)).length;
  return 2 * withNeighbour >= taken.size - 1 && Math.max(...taken) <= SCAN_LIMITS.directions;
}

/** The grid that was most likely commanded: the roundest numbers that fit about as well as the best. */
function simplest(readingsDeg: readonly number[], best: GridFit): GridFit {
  const { slots } = best;
  const bestErrorDeg = worstErrorDeg(readingsDeg, best);
  const lastSlot = Math.max(...slots);
  const exact = bestErrorDeg < SAME_ANGLE_DEG && lastSlot > 1;
  const allowedDeg = exact
    ? SAME_ANGLE_DEG
    : Math.min(toleranceDeg(best.stepDeg), Math.max(3 * bestErrorDeg, Math.min(best.stepDeg / 50, 0.1)));
  const wholeTurnStepDeg = 360 / Math.round(360 / best.stepDeg);
  const [whole, tenths, ...finer] = roundings(best.stepDeg);
  const steps =
    lastSlot * best.stepDeg >= 180 ? [wholeTurnStepDeg, whole, tenths] : [whole, tenths, wholeTurnStepDeg];
  for (const stepDeg of [...steps, ...finer].filter((step) => step > 0)) {
    const meanOriginDeg = best.originDeg + ((best.stepDeg - stepDeg) * sum(slots)) / slots.length;
    // A step such as 360° / 7 is typed short, and must still close the circle.
    const slackDeg = stepDeg === wholeTurnStepDeg && (lastSlot + 1.5) * stepDeg > 360 ? stepDeg / 50 : 0;
    const onStepsDeg = stepDeg * Math.round(meanOriginDeg / stepDeg);
    const fits = [onStepsDeg, ...roundings(meanOriginDeg)].map((originDeg) => ({
      originDeg,
      stepDeg,
      slots,
    }));
    const fit =
      fits.find((candidate) => worstErrorDeg(readingsDeg, candidate) <= allowedDeg) ??
      fits.find((candidate) => worstErrorDeg(readingsDeg, candidate) <= slackDeg);
    if (fit) return fit;
  }
  return best;
}

function roundings(value: number): number[] {
  return [0, 1, 2, 3, 4, 9].map((decimals) => Number(value.toFixed(decimals)));
}

function offGrid(sorted: readonly number[], gapsDeg: readonly number[]): InputError {
  const rising = gapsDeg.filter((gapDeg) => gapDeg > SAME_ANGLE_DEG).sort((a, b) => a - b);
  const usualDeg = rising[rising.length >> 1];
  const errorsDeg = gapsDeg.map((gapDeg) => Math.abs(modulo(gapDeg + usualDeg / 2, usualDeg) - usualDeg / 2));
  const worstDeg = Math.max(...errorsDeg);
  const index = errorsDeg.findIndex((errorDeg) => errorDeg >= 0.9 * worstDeg);
  return new InputError(
    `The azimuths are not on an even grid: ${formatScanAngle(sorted[index + 1])} follows ${formatScanAngle(sorted[index])}, ` +
      `where the usual step is ${formatScanAngle(usualDeg)}.`,
    `The window and the ASR count equal steps. Correct or leave out the stray directions; a reading may be ${formatScanAngle(toleranceDeg(usualDeg))} off.`,
  );
}

import { countOf, formatScanAngle, InputError, modulo, signedAngleDeg } from '@hornscan/core';
import { directionsInWords } from '../wording.js';
import { fitGrid, SAME_ANGLE_DEG, worstErrorDeg, type GridFit } from './fit-grid.js';

/** A hole up to this wide is a part of the circle that was missed, and not the outside of a sector. */
const WIDEST_MISSED_DEG = 30;
const LARGEST_ANGLE_DEG = 1e6;

/** A scan's directions on an even, rising grid. */
export interface DirectionGrid {
  readonly azimuthDeg: readonly number[];
  /** 0 for one direction alone. */
  readonly stepDeg: number;
  readonly fullCircle: boolean;
  /** For each direction, the scan's rows that measured it: none if it is missing, several if it was repeated. */
  readonly rows: readonly (readonly number[])[];
  readonly warnings: readonly string[];
}

type Layout = Omit<DirectionGrid, 'warnings'>;

/** Puts azimuths as they were recorded (any order or range, with repeats, holes and encoder scatter) on their grid. */
export function arrangeDirections(recordedDeg: ArrayLike<number>): DirectionGrid {
  const readingsDeg = Array.from(recordedDeg);
  const bad = readingsDeg.findIndex((angleDeg) => !(Math.abs(angleDeg) <= LARGEST_ANGLE_DEG));
  if (bad >= 0) {
    throw new InputError(
      `The azimuth of sweep ${bad + 1} is ${readingsDeg[bad]}.`,
      'Give every sweep its angle in degrees.',
    );
  }
  const layout = layoutOf(readingsDeg);
  return { ...layout, warnings: warningsAbout(layout, readingsDeg) };
}

/** The index of the direction `steps` further on, or −1 beyond the edge of a sector. */
export function stepFrom(grid: DirectionGrid, index: number, steps: number): number {
  const count = grid.azimuthDeg.length;
  if (grid.fullCircle) return modulo(index + steps, count);
  return index + steps >= 0 && index + steps < count ? index + steps : -1;
}

function layoutOf(readingsDeg: readonly number[]): Layout {
  if (
    readingsDeg.every((angleDeg) => Math.abs(signedAngleDeg(angleDeg - readingsDeg[0])) <= SAME_ANGLE_DEG)
  ) {
    return {
      azimuthDeg: readingsDeg.slice(0, 1),
      stepDeg: 0,
      fullCircle: false,
      rows: [[...readingsDeg.keys()]],
    };
  }
  const unwrappedDeg = unwrapped(readingsDeg);
  const fit = fitGrid(unwrappedDeg);
  // A step that does not divide 360° shows only in the angles as they were given.
  const asGiven = fitGrid(readingsDeg);
  const isWide = spanDeg(unwrappedDeg) > 180;
  if (fit instanceof InputError) {
    if (asGiven instanceof InputError) throw isWide ? asGiven : fit;
    return sector(asGiven);
  }
  if (
    !(asGiven instanceof InputError) &&
    isWide &&
    isExact(readingsDeg, asGiven) &&
    !isExact(unwrappedDeg, fit)
  ) {
    return sector(asGiven);
  }
  const holeWasInside = spanDeg(unwrappedDeg) < spanDeg(readingsDeg) - SAME_ANGLE_DEG;
  if (closesCircle(fit, holeWasInside)) return circle(fit);
  return sector(isWide && !(asGiven instanceof InputError) ? asGiven : fit);
}

function spanDeg(anglesDeg: readonly number[]): number {
  return Math.max(...anglesDeg) - Math.min(...anglesDeg);
}

function isExact(anglesDeg: readonly number[], fit: GridFit): boolean {
  return worstErrorDeg(anglesDeg, fit) <= SAME_ANGLE_DEG;
}

/** The same directions as one unbroken stretch, cut at the widest hole. Angles that are one already stay as given. */
function unwrapped(readingsDeg: readonly number[]): readonly number[] {
  const sorted = readingsDeg.map((angleDeg) => modulo(angleDeg, 360)).sort((a, b) => a - b);
  const holesDeg = sorted.map(
    (angleDeg, index) => angleDeg - (index > 0 ? sorted[index - 1] : sorted[sorted.length - 1] - 360),
  );
  const widestDeg = Math.max(...holesDeg);
  if (spanDeg(readingsDeg) <= 360 - widestDeg + SAME_ANGLE_DEG) return readingsDeg;
  const first = holesDeg.indexOf(widestDeg);
  return readingsDeg.map(
    (angleDeg) => modulo(angleDeg, 360) - (first > 0 && modulo(angleDeg, 360) >= sorted[first] ? 360 : 0),
  );
}

function closesCircle({ stepDeg, slots }: GridFit, holeWasInside: boolean): boolean {
  const count = Math.round(360 / stepDeg);
  if (Math.abs(count * stepDeg - 360) > SAME_ANGLE_DEG) return false;
  const holeDeg = (count - 1 - Math.max(...slots)) * stepDeg;
  return holeDeg <= WIDEST_MISSED_DEG + SAME_ANGLE_DEG || (holeWasInside && holeDeg + stepDeg < 180);
}

function circle({ originDeg, stepDeg, slots }: GridFit): Layout {
  const count = Math.round(360 / stepDeg);
  const shift = Math.floor((originDeg + SAME_ANGLE_DEG) / stepDeg);
  const fit = {
    originDeg: originDeg - shift * stepDeg,
    stepDeg,
    slots: slots.map((slot) => modulo(slot + shift, count)),
  };
  return { ...filled(fit, count), fullCircle: true };
}

function sector(fit: GridFit): Layout {
  return { ...filled(fit, Math.max(...fit.slots) + 1), fullCircle: false };
}

function filled({ originDeg, stepDeg, slots }: GridFit, count: number): Omit<Layout, 'fullCircle'> {
  const rows = Array.from({ length: count }, (): number[] => []);
  slots.forEach((slot, row) => rows[slot].push(row));
  return { azimuthDeg: rows.map((_, slot) => tidyDeg(originDeg + slot * stepDeg)), stepDeg, rows };
}

/** Removes the last bits of rounding, so that three steps of 0.1° are 0.3°. */
export function tidyDeg(angleDeg: number): number {
  return Math.round(angleDeg * 1e9) / 1e9 + 0;
}

function warningsAbout(
  { azimuthDeg, stepDeg, fullCircle, rows }: Layout,
  readingsDeg: readonly number[],
): string[] {
  const warnings: string[] = [];
  const missing = directionsInWords(azimuthDeg, (index) => rows[index].length === 0);
  if (missing) warnings.push(`The scan is missing ${missing}. No window or ASR bridges the gap.`);
  const repeated = directionsInWords(azimuthDeg, (index) => rows[index].length > 1);
  if (repeated)
    warnings.push(`The scan measured ${repeated} more than once. The repeats are averaged in power.`);
  const errorsDeg = rows.flatMap((own, index) =>
    own.map((row) => Math.abs(signedAngleDeg(readingsDeg[row] - azimuthDeg[index]))),
  );
  const moved = errorsDeg.filter((errorDeg) => errorDeg > 1e-3);
  if (moved.length > 0) {
    warnings.push(
      `Moved ${countOf(moved.length, 'azimuth')} onto a grid of ${formatScanAngle(stepDeg)}, by at most ${formatScanAngle(Math.max(...moved))}.`,
    );
  }
  if (!fullCircle && azimuthDeg.length * stepDeg > 360) {
    warnings.push(
      `A step of ${formatScanAngle(stepDeg)} does not divide 360°, so the scan is treated as a sector and does not wrap round.`,
    );
  }
  return warnings;
}

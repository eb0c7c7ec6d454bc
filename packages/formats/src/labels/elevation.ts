import { InputError, rounded } from '@hornscan/core';
import type { Reading } from '../input/input.js';
import { someOf } from '../text/number.js';

/** Readings closer than this are an encoder's scatter about one elevation. */
const SAME_CUT_DEG = 0.2;

/** The items at the one elevation that is there, or at the one that was asked for. */
export function chooseElevation<T extends { readonly elevationDeg?: number }>(
  items: readonly T[],
  { options }: Reading,
): T[] {
  const asked = options.elevation;
  const readings = items.flatMap(({ elevationDeg }) => elevationDeg ?? []).sort((a, b) => a - b);
  if (readings.length === 0 && asked !== undefined) {
    throw new InputError(
      '--elevation was given, but the data records no elevation.',
      'Leave it out. In an array, pick the cut with --slice.',
    );
  }
  const cuts: number[][] = [];
  for (const reading of readings) {
    const cut = cuts.at(-1);
    if (cut && reading - cut[0] <= 2 * SAME_CUT_DEG && reading - cut[cut.length - 1] <= SAME_CUT_DEG)
      cut.push(reading);
    else cuts.push([reading]);
  }
  if (asked === undefined && cuts.length < 2) return [...items];
  const distance = (cut: readonly number[]): number => Math.abs(cut[cut.length >> 1] - (asked ?? 0));
  const [nearest] = cuts.toSorted((a, b) => distance(a) - distance(b));
  if (asked !== undefined && distance(nearest) <= SAME_CUT_DEG) {
    return items.filter(
      ({ elevationDeg = NaN }) => elevationDeg >= nearest[0] && elevationDeg <= nearest[nearest.length - 1],
    );
  }
  const nameOf = (cut: readonly number[]): string => rounded(cut[cut.length >> 1], 2);
  const held = `the elevations ${someOf(
    cuts.map((cut) => `${nameOf(cut)}°`),
    20,
  )}`;
  throw new InputError(
    asked === undefined
      ? `The scan has ${held}, and one is read at a time.`
      : `The scan has no elevation ${asked}°, only ${held}.`,
    `Pick one, as in --elevation ${nameOf(nearest)}.`,
  );
}

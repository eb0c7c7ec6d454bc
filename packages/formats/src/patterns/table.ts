import { InputError } from '@hornscan/core';

export interface CutTable {
  readonly angleDeg: number[];
  readonly gainDb: number[];
  readonly phaseDeg?: number[];
}

/** One row for each elevation, and in it one value for each azimuth. */
export interface GridTable {
  readonly azimuthDeg: number[];
  readonly elevationDeg: number[];
  readonly gainDb: number[][];
  readonly phaseDeg?: number[][];
}

/** An antenna's pattern as plain data, which survives JSON. */
export type PatternTable = { readonly horizontal: CutTable; readonly vertical: CutTable } | GridTable;

/** What a file says of one direction. */
export interface Reading {
  readonly gainDb: number;
  readonly phaseDeg?: number;
  /** Finding a line takes time, so it is done only for a message. */
  readonly line: () => number;
}

/** Adds a reading. A direction may come twice only if it says the same. */
export function record(readings: Map<number, Reading>, angleDeg: number, reading: Reading): void {
  const earlier = readings.get(angleDeg);
  if (!earlier) readings.set(angleDeg, reading);
  else if (earlier.gainDb !== reading.gainDb) {
    throw new InputError(
      `line ${reading.line()} gives another gain for the direction of line ${earlier.line()}.`,
      'Keep one frequency and one polarisation in the file.',
    );
  }
}

/** Removes the noise of a conversion from radians, and the sign of zero. */
export const tidyDeg = (angleDeg: number): number => Math.round(angleDeg * 1e6) / 1e6 + 0;

export function cutOf(
  points: Iterable<readonly [angleDeg: number, reading: Reading]>,
  plane: string,
): CutTable {
  const readings = new Map<number, Reading>();
  for (const [angleDeg, reading] of points) record(readings, angleDeg, reading);
  if (readings.size < 3) {
    throw new InputError(
      `The ${plane} cut has fewer than 3 angles.`,
      'Give a horizontal and a vertical cut, or a full grid.',
    );
  }
  const sorted = [...readings].sort(([a], [b]) => a - b);
  const cut = {
    angleDeg: sorted.map(([angleDeg]) => angleDeg),
    gainDb: sorted.map(([, { gainDb }]) => gainDb),
  };
  return sorted[0][1].phaseDeg === undefined
    ? cut
    : { ...cut, phaseDeg: sorted.map(([, { phaseDeg }]) => phaseDeg ?? 0) };
}

import { toRadians, type ComplexArray, type Recording, type ScanNotes } from '@hornscan/core';
import type { Domain } from './input.js';

/** One direction's data, as a file gave it. A power delay profile has linear power in `re`, and an empty `im`. */
export interface Trace extends ComplexArray {
  /** The file that it came from, if the scan has several. */
  readonly file?: string;
  /** Where it starts in a table. */
  readonly lineNumber?: () => number;
  readonly azimuthDeg?: number;
  readonly elevationDeg?: number;
  /** Frequencies in hertz, or delays in seconds; empty if the options are to give them. */
  readonly axis: Float64Array;
}

/** What every reader returns. */
export interface Contents {
  readonly domain: Domain;
  readonly traces: readonly Trace[];
  readonly notes: ScanNotes;
  /** For impulse responses: the sweep that they were made from, if it is known. */
  readonly bandHz?: Float64Array;
  /** The traces have the angles of `--angles` already. */
  readonly hasGivenAngles?: boolean;
  readonly extras?: Omit<Recording, 'scan'>;
}

export function fromPolar(magnitude: Float64Array, phaseDeg: Float64Array): ComplexArray {
  return {
    re: magnitude.map((value, index) => value * Math.cos(toRadians(phaseDeg[index]))),
    im: magnitude.map((value, index) => value * Math.sin(toRadians(phaseDeg[index]))),
  };
}

export function parameterNotes(parameter: string): ScanNotes {
  return parameter === 'S21' || parameter === '' ? {} : { parameter };
}

/** All directions on one rising axis. The axis is empty for impulse responses that only their band describes. */
export interface Grid {
  readonly azimuthDeg: Float64Array;
  readonly axis: Float64Array;
  readonly values: ComplexArray;
}

import type { ComplexArray } from './complex.js';

/** What a lab would note down beside its sweeps. */
export interface ScanNotes {
  /** From Tx to Rx. */
  readonly distanceM?: number;
  /** Delay that calibration left in the sweeps. */
  readonly cableDelayS?: number;
  /** How far above the horizontal the turning antenna aims. */
  readonly tiltDeg?: number;
  /** How far above the horizontal the other antenna lies, seen from the turning one. */
  readonly slopeDeg?: number;
  /** The measured term, if it is not S21. */
  readonly parameter?: string;
  /** The sweeps came from impulse responses, so they get no further taper unless one is asked for. */
  readonly fromImpulseResponse?: boolean;
  /** Only these delays were kept: outside them the sweeps hold no noise to estimate a floor from. */
  readonly delayGateS?: readonly [start: number, stop: number];
}

/** One sweep for each direction, in the order measured. */
export interface Scan {
  readonly azimuthDeg: Float64Array;
  readonly frequencyHz: Float64Array;
  /** Row-major, azimuth × frequency. Includes both antenna gains. */
  readonly s21: ComplexArray;
  readonly notes?: ScanNotes;
}

/** One power delay profile for each direction, from a sounder that keeps no phase. */
export interface ProfileScan {
  readonly azimuthDeg: Float64Array;
  readonly delayS: Float64Array;
  /** Linear power, row-major, azimuth × delay. */
  readonly power: Float64Array;
  readonly notes?: ScanNotes;
}

export function isProfileScan(scan: Scan | ProfileScan): scan is ProfileScan {
  return 'power' in scan;
}

/** Named arrays as files store them. Names are snake_case and carry their unit; NaN stands for "no value". */
export type Columns = Readonly<Record<string, Float64Array | readonly string[]>>;

/** A series as a column: NaN for no value, and 0 or 1 for a flag. */
export function numberColumn(values: readonly (number | boolean | null)[]): Float64Array {
  return Float64Array.from(values, (value) => Number(value ?? NaN));
}

/** All that a campaign file holds. Measured data has the scan alone. */
export interface Recording {
  readonly scan: Scan | ProfileScan;
  /** The resolved scenario, as JSON: all that is needed to generate the scan again. */
  readonly scenario?: string;
  readonly paths?: Columns;
  readonly truth?: Columns;
}

/** Where the turning antenna really points. */
export interface Pointing {
  /** Scan azimuth: 0 aims at the other antenna, and it grows counter-clockwise seen from above. */
  readonly azimuthRad: number;
  /** How far the phase centre lies ahead of the turning axis, horizontally along the boresight. */
  readonly phaseCentreOffsetM: number;
}

/** All that the instruments know of the channel. The caller owns the arrays that it returns. */
export type ChannelResponse = (pointing: Pointing, frequencyHz: Float64Array) => ComplexArray;

/** Reports that `done` of `total` pieces of long work are finished. */
export type Progress = (done: number, total: number) => void;

/** The largest scan that is simulated, read or analysed. */
export const SCAN_LIMITS = { directions: 7_200, points: 100_001, values: 50_000_000 } as const;

/** The two ways round from a direction. Forward is counter-clockwise. */
export const HEADINGS = ['forward', 'backward'] as const;
export type Heading = (typeof HEADINGS)[number];
/** As the keys of a result spell them: `asrForwardDeg`. */
export const HEADING_KEYS = { forward: 'Forward', backward: 'Backward' } as const;

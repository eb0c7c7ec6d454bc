import type { Heading } from '@hornscan/core';
import type { AnalysisSettings } from './settings.js';

/** One value for each direction; `null` where there is none. */
export type Series = readonly (number | null)[];

/** 1: line of sight. 2: outage. 3: a reflection or other indirect path. */
export type DirectionType = 1 | 2 | 3;

/** What was analysed, after the directions were put in order. */
export interface ScanOutline {
  /** `null` for one direction alone. */
  readonly stepDeg: number | null;
  /** The last direction neighbours the first. */
  readonly fullCircle: boolean;
  /** Directions of `azimuthDeg` that were not measured. */
  readonly missingDeg: readonly number[];
  /** Frequencies in a sweep, or delays in a given profile. */
  readonly points: number;
  /** `null` if the input was power delay profiles. */
  readonly bandHz: readonly [start: number, stop: number] | null;
  readonly delayResolutionNs: number;
  readonly delayRangeNs: number;
}

/** One ASR of the set that covers the scan. It reaches counter-clockwise from `startDeg` to `endDeg`, maybe across 0°. */
export interface Region {
  readonly startDeg: number;
  readonly endDeg: number;
  readonly widthDeg: number;
  /** A forward region was measured from its start, and a backward one from its end. */
  readonly heading: Heading;
  readonly censored: boolean;
  readonly noiseLimited: boolean;
  readonly outage: boolean;
}

/** Neighbours of one type, counter-clockwise from `startDeg` to `endDeg` inclusive, maybe across 0°. */
export interface Sector {
  readonly type: DirectionType;
  readonly startDeg: number;
  readonly endDeg: number;
  readonly directions: number;
}

export interface LineOfSight {
  /** Within the delay range; `null` if there is no line of sight. */
  readonly delayNs: number | null;
  /** The `losDelay` setting, the distance noted with the scan, or the scan's strongest component. */
  readonly source: 'setting' | 'distance' | 'assumed';
}

/** Plain data, and the document that `analyze --json` prints. Arrays run along `azimuthDeg`. */
export interface Analysis {
  readonly settings: AnalysisSettings;
  readonly scan: ScanOutline;
  /** An even, rising grid: within 0° to 360° for a full circle; a sector may start below 0°. */
  readonly azimuthDeg: readonly number[];
  /** Eq. 2 for every pair of directions. */
  readonly correlation: readonly Series[];
  readonly asrForwardDeg: Series;
  readonly asrBackwardDeg: Series;
  /** The ASR is a lower bound: its run met an edge or a gap, or went the whole way round. */
  readonly censoredForward: readonly boolean[];
  readonly censoredBackward: readonly boolean[];
  /** The run ended because the signal sank into the noise, not because the channel changed. */
  readonly noiseLimitedForward: readonly boolean[];
  readonly noiseLimitedBackward: readonly boolean[];
  /** The run starts in outage or crosses it, so it says nothing about the room. */
  readonly outageForward: readonly boolean[];
  readonly outageBackward: readonly boolean[];
  readonly regions: readonly Region[];
  /** The mean of |S21|² over the band. */
  readonly powerDb: Series;
  /** The mean noise power in one bin of the delay profile. */
  readonly noiseFloorDb: Series;
  /** The strongest component of the delay profile. */
  readonly peakPowerDb: Series;
  readonly peakDelayNs: Series;
  readonly rmsDelaySpreadNs: Series;
  readonly kFactorDb: Series;
  /** The power outside the strongest component was too small to measure, so K is a lower bound. */
  readonly censoredKFactor: readonly boolean[];
  readonly type: readonly (DirectionType | null)[];
  readonly sectors: readonly Sector[];
  readonly los: LineOfSight;
  readonly warnings: readonly string[];
}

/** The power delay profiles before any normalisation or averaging. */
export interface DelayProfiles {
  /** The same grid as the analysis has. */
  readonly azimuthDeg: readonly number[];
  readonly delayS: Float64Array;
  /** Linear power, one profile a direction; all zeros for a missing direction. */
  readonly power: readonly Float64Array[];
}

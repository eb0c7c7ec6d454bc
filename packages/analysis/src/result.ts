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

/** ASRs as far as a sounder can follow them. A direction that is not heard has none. */
export interface ObservedAsrs {
  readonly asrForwardDeg: Series;
  readonly asrBackwardDeg: Series;
  /** Outage, a gap, the scan's edge or the full circle ended the run, and Eq. 2 did not: the ASR is a lower bound. */
  readonly openForward: readonly boolean[];
  readonly openBackward: readonly boolean[];
}

/** One refined ASR of the set that covers the heard directions. It reaches counter-clockwise from `startDeg` to `endDeg`. */
export interface RefinedRegion extends Pick<Region, 'startDeg' | 'endDeg' | 'widthDeg' | 'heading'> {
  /** The 90% interval of its width. */
  readonly lowDeg: number;
  readonly highDeg: number | null;
  readonly open: boolean;
  /** The turn from which a side or back lobe carries the run; `null` if none does. */
  readonly sideLobeFromDeg: number | null;
}

/** The refined estimator's ASRs, each with its 90% interval. */
export interface RefinedAsrs extends ObservedAsrs {
  readonly lowForwardDeg: Series;
  readonly lowBackwardDeg: Series;
  /** Also `null` where the interval has no upper bound, as for every open run. */
  readonly highForwardDeg: Series;
  readonly highBackwardDeg: Series;
  /** A path that leaks through the horn's side or back lobes carries the run, so another horn would give another ASR. */
  readonly sideLobeForward: readonly boolean[];
  readonly sideLobeBackward: readonly boolean[];
  /** The turn from the run's start at which that begins; 0 if the run starts there, and `null` if it is not flagged. */
  readonly sideLobeFromForwardDeg: Series;
  readonly sideLobeFromBackwardDeg: Series;
  readonly regions: readonly RefinedRegion[];
}

/** Where the turning horn's phase centre lies, by the delay of a path as the horn turns. */
export interface PhaseCentre {
  /** Ahead of the turning axis; negative if behind it, and `null` if the scan does not tell. */
  readonly offsetM: number | null;
  /** Half the width of its 90% interval. */
  readonly uncertaintyM: number | null;
  /** The offset moves delays by enough of the pulse's width to change the paper's ASRs. A scan may show that and still give no offset. */
  readonly matters: boolean;
  /** The slope that `offsetM` takes the link to have if the scan notes none: the horn's noted tilt, or 0. Otherwise `null`. */
  readonly assumedSlopeDeg: number | null;
  /** Why there is no offset, as a sentence. */
  readonly reason: string | null;
}

/** Plain data, and the document that `analyze --json` prints. Arrays run along `azimuthDeg`. */
export interface Analysis extends PaperAnalysis {
  readonly refined: RefinedAsrs;
  readonly phaseCentre: PhaseCentre;
}

/** The paper's estimator, and the parameters of each direction. */
export interface PaperAnalysis {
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

import type { AnalysisSettings, DelayProfiles, PaperAnalysis } from '@hornscan/analysis';
import type { Ray, Truth } from '@hornscan/campaign';
import type { ProfileScan, Scan } from '@hornscan/core';
import type { FloorPlan, Scenario } from '@hornscan/scenario';

/** One line of a ray's budget. The lines add up to the ray's power. */
export interface StoryLine {
  readonly kind: 'antenna' | 'spreading' | 'air' | 'people' | 'surface' | 'polarization';
  readonly label: string;
  readonly gainDb: number;
}

/** A ray with the horn at one azimuth. */
export interface LabRay extends Ray {
  readonly lengthM: number;
  /** Where its peak lies in the D-CIR: after the cables, and folded into the sweep's delay range. */
  readonly peakDelayNs: number;
  readonly story: readonly StoryLine[];
}

/** All that the plan and the 3-D view draw, but the rays. */
export interface Room {
  readonly scenario: Scenario;
  readonly plan: FloorPlan;
  readonly surfaces: readonly { readonly name: string; readonly trianglesM: Float64Array }[];
  readonly zeroAzimuthDeg: number;
  /** The turning antenna's gain at each whole degree from its boresight, in the plane of the turn. */
  readonly patternDbi: readonly number[];
  /** The turning antenna's half-power width in its H-plane. */
  readonly beamwidthDeg: number;
}

/** A quick look at a scenario that is being dragged. */
export interface Preview {
  readonly room: Room;
  readonly rays: readonly LabRay[];
}

export interface Measurement {
  readonly scan: Scan | ProfileScan;
  /** Without the refined estimator, which would hold up the rest. */
  readonly analysis: PaperAnalysis;
  readonly profiles: DelayProfiles;
  /** The profiles that Eq. 2 compares. */
  readonly averaged: DelayProfiles;
  /** About the set-up or the files. The analysis has its own. */
  readonly warnings: readonly string[];
  /** Measured data has none. */
  readonly simulation?: {
    readonly room: Room;
    /** Along the analysis's azimuths, so that turning the horn needs no work. */
    readonly rays: readonly (readonly LabRay[])[];
    readonly labTimeS: number;
  };
}

/** Along the analysis's azimuths. */
export interface GroundTruth {
  readonly truth: Truth;
  /** From each direction to each of `curveAzimuthDeg`; NaN where there is no power. */
  readonly curves: readonly Float32Array[];
  readonly curveAzimuthDeg: readonly number[];
}

/** A measured scan, and the settings that it is analysed with. */
export interface MeasuredData {
  readonly name: string;
  readonly scan: Scan | ProfileScan;
  readonly settings: AnalysisSettings;
  readonly warnings: readonly string[];
}

export interface DroppedFile {
  /** With its folders, which may give its angle. */
  readonly path: string;
  readonly file: Blob;
}

export type End = 'tx' | 'rx';

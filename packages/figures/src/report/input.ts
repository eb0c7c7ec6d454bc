// These types are public, so they must not lead to the chart library's, which users do not have.
import type { Analysis, AnalysisSettings, DelayProfiles, PaperAnalysis } from '@hornscan/analysis';
import type { Ray } from '@hornscan/campaign';
import type { Fact } from '../page/blocks.js';
import type { RoomView } from '../room/view.js';
import type { Comparison, CorrelationCurve } from '../shown/results.js';
import type { ScanScores } from '../wording/truth.js';

interface ReportRoom extends RoomView {
  /** The strongest rays with the horn at one azimuth, to be marked in the D-CIRs. */
  readonly raysAt?: (azimuthDeg: number) => readonly Ray[];
  /** What the cables add to each ray's delay. */
  readonly cableDelayNs?: number;
}

/** Measured data needs only the title, the analysis and the profiles. */
export interface ReportInput {
  readonly title: string;
  readonly analysis: Analysis;
  readonly profiles: DelayProfiles;
  readonly truth?: Comparison & { readonly settings?: AnalysisSettings };
  readonly scores?: ScanScores;
  /** From azimuth 0°. */
  readonly trueCorrelation?: CorrelationCurve;
  /** The paper's estimator on perfect sweeps. */
  readonly ideal?: PaperAnalysis;
  readonly site?: ReportRoom;
  /** Rows for the table of the set-up. */
  readonly facts?: readonly Fact[];
  readonly scenarioText?: string;
  /** Besides the analysis's own. */
  readonly warnings?: readonly string[];
}

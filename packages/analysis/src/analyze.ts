import { isProfileScan, type ProfileScan, type Progress, type Scan } from '@hornscan/core';
import { profileScan, type ProfiledScan } from './delay/directional-profiles.js';
import { tidyDeg } from './input/directions.js';
import { condensedParameters } from './parameters/condensed.js';
import { directionTypes, findLineOfSight, sectorsOf } from './parameters/types.js';
import { findPhaseCentre } from './phase-centre/phase-centre.js';
import { refinedAsrs } from './refined/refined.js';
import type { Analysis, PaperAnalysis, ScanOutline } from './result.js';
import type { AnalysisSettings } from './settings.js';
import { angularAverages } from './stationarity/average.js';
import { correlationMatrix } from './stationarity/correlation.js';
import { runFlagger, type FlaggedRun } from './stationarity/flags.js';
import { coveringRegions } from './stationarity/regions.js';
import { stationaryRun, type Sense } from './stationarity/runs.js';
import { phaseCentreWarnings, warningsAbout } from './warnings.js';

/**
 * Finds a scan's ASRs by the A-APDP estimator (Tan et al. 2018) and by the refined one, and each direction's delay
 * spread, K-factor and type.
 * The sweeps may come in any order; the result runs along an even, rising grid of azimuths.
 */
export function analyze(
  scan: Scan | ProfileScan,
  settings?: Partial<AnalysisSettings>,
  progress?: Progress,
): Analysis {
  const profiled = profileScan(scan, settings);
  const half =
    (before: 0 | 1): Progress =>
    (done, total) =>
      progress?.(before * total + done, 2 * total);
  const paper = paperAnalysisOf(profiled, half(0));
  const phaseCentre = findPhaseCentre(profiled);
  const warnings = [...paper.warnings, ...phaseCentreWarnings(phaseCentre)];
  return { ...paper, warnings, refined: refinedAsrs(profiled, phaseCentre, half(1)), phaseCentre };
}

/** The same without the refined estimator, which takes most of the time. */
export function analyzeAsPaper(
  scan: Scan | ProfileScan,
  settings?: Partial<AnalysisSettings>,
): PaperAnalysis {
  return paperAnalysisOf(profileScan(scan, settings));
}

function paperAnalysisOf(profiled: ProfiledScan, progress?: Progress): PaperAnalysis {
  const { grid } = profiled;
  const los = findLineOfSight(profiled);
  const type = directionTypes(profiled, los);
  const parameters = condensedParameters(profiled, los);
  const correlation = correlationMatrix(angularAverages(profiled), progress);
  const flagged = runFlagger(profiled, type);
  const runs = (sense: Sense): (FlaggedRun | null)[] =>
    correlation.map((row, start) => {
      const run = stationaryRun(row, grid, start, sense, profiled.settings.asl);
      return run && flagged(run);
    });
  const [forward, backward] = [runs(1), runs(-1)];
  const widthDeg = (run: FlaggedRun | null): number | null => run && tidyDeg(run.steps * grid.stepDeg);
  const analysis = {
    settings: profiled.settings,
    scan: outlineOf(profiled),
    azimuthDeg: grid.azimuthDeg,
    correlation,
    asrForwardDeg: forward.map(widthDeg),
    asrBackwardDeg: backward.map(widthDeg),
    censoredForward: forward.map((run) => run?.failsAt === null),
    censoredBackward: backward.map((run) => run?.failsAt === null),
    noiseLimitedForward: forward.map((run) => run?.noiseLimited ?? false),
    noiseLimitedBackward: backward.map((run) => run?.noiseLimited ?? false),
    outageForward: forward.map((run) => run?.outage ?? false),
    outageBackward: backward.map((run) => run?.outage ?? false),
    regions: coveringRegions(grid, forward, backward),
    ...parameters,
    type,
    sectors: sectorsOf(grid, type),
    los,
  };
  return { ...analysis, warnings: warningsAbout(profiled, analysis) };
}

function outlineOf({ scan, grid, axis }: ProfiledScan): ScanOutline {
  const points = isProfileScan(scan) ? scan.delayS.length : scan.frequencyHz.length;
  return {
    stepDeg: grid.azimuthDeg.length > 1 ? tidyDeg(grid.stepDeg) : null,
    fullCircle: grid.fullCircle,
    missingDeg: grid.azimuthDeg.filter((_, index) => grid.rows[index].length === 0),
    points,
    bandHz: isProfileScan(scan) ? null : [scan.frequencyHz[0], scan.frequencyHz[points - 1]],
    delayResolutionNs: 1e9 * axis.resolutionS,
    delayRangeNs: 1e9 * axis.bins * axis.binS,
  };
}

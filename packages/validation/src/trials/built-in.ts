import { analyze, analyzeAsPaper, type AnalysisSettings } from '@hornscan/analysis';
import type { ProfileScan, Scan } from '@hornscan/core';
import { trialOf, type Trial } from './estimate.js';

/** The paper's estimator on a scan, along `gridDeg`. The refined one takes many times as long, and runs only if asked. */
export function builtInTrial(
  scan: Scan | ProfileScan,
  settings: AnalysisSettings,
  gridDeg: readonly number[],
  withRefined: boolean,
): Trial {
  if (!withRefined) return trialOf(analyzeAsPaper(scan, settings), gridDeg, gridDeg);
  const analysis = analyze(scan, settings);
  return {
    ...trialOf(analysis, gridDeg, gridDeg),
    refined: trialOf(analysis.refined, analysis.azimuthDeg, gridDeg),
  };
}

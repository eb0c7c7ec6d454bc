export { analyze, analyzeAsPaper } from './analyze.js';
export { analysisColumns } from './columns.js';
export { averagedDelayProfiles, delayProfiles } from './delay-profiles.js';
export { profileScan } from './delay/directional-profiles.js';
export { arrangeDirections } from './input/directions.js';
export { losToleranceS } from './parameters/types.js';
export { findPhaseCentre } from './phase-centre/phase-centre.js';
export type * from './result.js';
export * from './settings.js';

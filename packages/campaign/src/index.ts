export { generate, toRecording, type Campaign } from './generate.js';
export { columnsAsMeasured } from './measured-order.js';
export { scanScenario, type ScanOptions } from './scan-scenario.js';
export {
  describeInteractions,
  listPaths,
  pathColumns,
  recordColumns,
  type PathRecord,
} from './tracing/path-list.js';
export { strongestRays, type Ray } from './tracing/rays.js';
export {
  aliasingWarning,
  farFieldDistanceM,
  latestArrivalS,
  pointsAgainstAliasing,
} from './tracing/set-up-warnings.js';
export { traceKey, traceScenario, type ScenePaths } from './tracing/trace.js';
export { createTracedScenario, withAntennas, type TracedScenario } from './tracing/traced-scenario.js';
export { groundTruth, trueCorrelation, type Truth } from './truth/ground-truth.js';
export { TrueChannel } from './truth/true-channel.js';
export { haveSameTruth, truthColumns, truthFromColumns } from './truth/truth-columns.js';

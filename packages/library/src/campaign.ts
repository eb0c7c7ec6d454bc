import { createTracedScenario, scanScenario, type TracedScenario } from '@hornscan/campaign';

export {
  createTracedScenario,
  generate,
  groundTruth,
  listPaths,
  scanScenario,
  toRecording,
  traceScenario,
  type Campaign,
  type PathRecord,
  type TracedScenario,
  type Truth,
} from '@hornscan/campaign';
export {
  buildScene,
  parseScenario,
  PRESET_NAMES,
  presetScenario,
  resolveScenario,
  scenarioToYaml,
  withSetting,
  type Scenario,
  type ScenarioAssets,
} from '@hornscan/scenario';
export {
  plan,
  reportContent,
  scoreEstimate,
  validate,
  type Estimate,
  type Estimator,
  type Plan,
  type PlanOptions,
  type ValidateOptions,
  type Validation,
} from '@hornscan/validation';

/** @deprecated Use `TracedScenario`. */
export type Site = TracedScenario;
/** @deprecated Use `createTracedScenario`. */
export const createSite = createTracedScenario;
/** @deprecated Use `scanScenario`. */
export const measureSite = scanScenario;

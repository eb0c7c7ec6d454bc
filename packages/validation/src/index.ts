export { plan, PLAN_DEFAULTS, PLAN_TRIALS, planWith, type PlanOptions } from './planning/plan.js';
export { reportContent } from './report-content.js';
export type { KeyIn, Outcome, Plan } from './planning/result.js';
export { scoreBeside, scoreEstimate } from './score.js';
export { validationColumns, variationColumns } from './scoring/columns.js';
export { ObservedTally, type EstimatedAsrs, type ObservedScore } from './scoring/observed-tally.js';
export type {
  Budget,
  EstimatorScores,
  EstimatorSummary,
  ObservableScores,
  ParameterStatistics,
  ScoredEstimator,
  Summary,
  Validation,
  Variation,
} from './scoring/result.js';
export { ESTIMATORS, type Estimate, type Estimator, type EstimatorName } from './trials/estimate.js';
export { expectedProfiles } from './trials/expected-profiles.js';
export type { Answer, RunTasks, Task } from './trials/tasks.js';
export { TrialRunner } from './trials/trial-runner.js';
export {
  DEFAULT_REFINED_TRIALS,
  DEFAULT_TRIALS,
  MOST_TRIALS,
  validate,
  validateWith,
  withAnalysis,
  type ScoreOptions,
  type ValidateOptions,
} from './validate.js';
export type { Vary } from './vary.js';

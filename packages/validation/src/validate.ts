import { resolveSettings, type AnalysisSettings } from '@hornscan/analysis';
import { haveSameTruth, type TracedScenario, type Truth } from '@hornscan/campaign';
import { estimatorsIn, InputError, type Progress } from '@hornscan/core';
import { withSetting, type Scenario } from '@hornscan/scenario';
import { BUDGET_TRIALS, budgetSeries, errorBudget } from './budget/budget.js';
import type { Limits } from './scoring/asr-tally.js';
import { findingsOf } from './scoring/findings.js';
import type { ScoredEstimator, Validation, Variation, VariationRow } from './scoring/result.js';
import { Scorecard } from './scoring/scorecard.js';
import {
  checkEstimatorName,
  trialBy,
  type Estimator,
  type EstimatorName,
  type Trial,
} from './trials/estimate.js';
import { labTimeS } from './trials/set-up.js';
import { Simulator } from './trials/simulator.js';
import type { RunTasks } from './trials/tasks.js';
import { TrialRunner } from './trials/trial-runner.js';
import { settingName, variantsOf, type Variant, type Vary } from './vary.js';

/** The refined estimator takes some twenty times as long as the paper's. */
export const DEFAULT_TRIALS = { paper: 200, own: 200, refined: 40 } as const;
export const MOST_TRIALS = 1_000_000;

/** Beside the paper's estimator. This many trials fix the refined one's fractions to a point or two. */
export const DEFAULT_REFINED_TRIALS = 8;

/** Up to this many, exact sweeps are quicker than a table of them. */
const FEW_TRIALS = 3;

export interface ScoreOptions {
  /** An ASR this close to the truth counts as right. By default `maxErrorDeg`, or else one step. */
  readonly toleranceDeg?: number;
  /** Adds a pass-or-fail `check` of the RMSE. */
  readonly maxErrorDeg?: number;
}

export interface ValidateOptions extends ScoreOptions {
  /** 200 by default, or 40 for `estimator: 'refined'`. Trial k depends only on the scenario's seed and on k. */
  readonly trials?: number;
  /** Beside the paper's estimator, the refined one runs in only this many of the trials: 8 by default, and 0 for none. */
  readonly refinedTrials?: number;
  /** They replace the scenario's analysis settings. */
  readonly settings?: Partial<AnalysisSettings>;
  /** The one that the check and the budget are about; `paper` by default. Your own function takes the place of both. */
  readonly estimator?: EstimatorName | Estimator;
  /** False leaves out the error budget, which takes up to a hundred trials more. */
  readonly budget?: boolean;
  /** Each setting is varied alone, on the same draws. */
  readonly vary?: readonly Vary[];
  /** The scenario's truth, if you have it. It is worked out anew if it is for other settings. */
  readonly truth?: Truth;
  readonly progress?: Progress;
}

/** Scans a traced scenario again and again with the virtual instruments, and compares each estimate with the truth. */
export function validate(traced: TracedScenario, options: ValidateOptions = {}): Promise<Validation> {
  const own = typeof options.estimator === 'function' ? options.estimator : undefined;
  return validateWith(new TrialRunner(traced, own).runTasks, traced, options);
}

/** The same, with the work done by `run`, whose trial runners hold this scenario. */
export async function validateWith(
  run: RunTasks,
  traced: TracedScenario,
  options: ValidateOptions,
): Promise<Validation> {
  const { vary = [], estimator: given = 'paper' } = options;
  if (typeof given !== 'function') checkEstimatorName(given);
  const estimator = typeof given === 'function' ? 'own' : given;
  const { trials = DEFAULT_TRIALS[estimator] } = options;
  checkWholeNumber('trials', trials, MOST_TRIALS);
  const refinedTrials = refinedTrialsOf(estimator, trials, options.refinedTrials);
  const scenario = withAnalysis(traced.scenario, options.settings);
  const limits = limitsOf(options, scenario.scan.step);
  const variants = vary.map((each) => variantsOf(scenario, each));
  const budgetTrials = options.budget === false ? 0 : Math.min(trials, BUDGET_TRIALS[estimator]);
  const simulator = new Simulator(traced.scenario, run, options.progress, trials <= FEW_TRIALS);
  simulator.expect(trials * (1 + variants.flat().length) + budgetTrials * budgetSeries(scenario.impairments));

  const truth =
    options.truth?.observable && haveSameTruth(options.truth.settings, scenario.analysis)
      ? options.truth
      : undefined;
  const study = { simulator, trials, refinedTrials, limits, estimator } as const;
  const { scores, ...basis } = await monteCarlo(study, scenario, truth);
  const budget = budgetTrials > 0 && (await errorBudget(simulator, { ...basis, scenario, limits, scores }));
  const variations: Variation[] = [];
  for (const [index, { setting }] of vary.entries()) {
    const rows = await variationRows(study, variants[index]);
    variations.push({ setting: settingName(setting), rows });
  }
  const result = {
    settings: scenario.analysis,
    seed: scenario.seed,
    labTimeS: labTimeS(scenario),
    ...scores,
    ...(budget && { budget }),
    ...(variations.length > 0 && { variations }),
  };
  return { ...result, findings: findingsOf(result), warnings: traced.warnings };
}

function refinedTrialsOf(estimator: ScoredEstimator, trials: number, given?: number): number {
  if (estimator === 'paper') {
    checkWholeNumber('refinedTrials', given ?? 0, MOST_TRIALS, 0);
    return Math.min(trials, given ?? DEFAULT_REFINED_TRIALS);
  }
  if (given === undefined || (estimator === 'own' && given === 0))
    return estimator === 'refined' ? trials : 0;
  throw new InputError(
    "The refined trials are counted apart only beside the paper's estimator.",
    'Leave that count out, and give the number of trials.',
  );
}

interface Study {
  readonly simulator: Simulator;
  readonly trials: number;
  readonly refinedTrials: number;
  readonly limits: Limits;
  readonly estimator: ScoredEstimator;
}

async function monteCarlo(
  { simulator, trials: count, refinedTrials, limits, estimator }: Study,
  scenario: Scenario,
  truth?: Truth,
) {
  const [target, ideal] = await Promise.all([
    simulator.target(scenario, truth),
    simulator.once('ideal', scenario),
  ]);
  const scorecard = new Scorecard(target, limits, estimator, ideal);
  const trials: Trial[] = [];
  for await (const trial of simulator.trials(scenario, { seed: scenario.seed, count }, refinedTrials)) {
    scorecard.add(trial);
    if (trials.length < BUDGET_TRIALS[estimator])
      trials.push(estimator === 'own' ? trial : trialBy(estimator, trial));
  }
  return { scores: scorecard.scores, target, ideal, trials };
}

async function variationRows(study: Study, variants: readonly Variant[]): Promise<VariationRow[]> {
  const rows: VariationRow[] = [];
  for (const { label, value, scenario } of variants) {
    const { summary, check, observable: all } = (await monteCarlo(study, scenario)).scores;
    const observable = all && {
      visibility: all.visibility,
      ...Object.fromEntries(estimatorsIn(all).map(([name, scores]) => [name, scores.summary])),
    };
    rows.push({ label, value, labTimeS: labTimeS(scenario), summary, observable, ...(check && { check }) });
  }
  return rows;
}

/** The scenario with other analysis settings, checked against its scan. */
export function withAnalysis(scenario: Scenario, settings: Partial<AnalysisSettings> = {}): Scenario {
  if (Object.keys(settings).length === 0) return scenario;
  const { analysis } = withSetting(scenario, 'analysis', resolveSettings(settings, scenario.analysis));
  return { ...scenario, analysis };
}

export function limitsOf({ toleranceDeg, maxErrorDeg }: ScoreOptions, stepDeg: number): Limits {
  for (const [name, angleDeg] of Object.entries({ toleranceDeg, maxErrorDeg })) {
    if (angleDeg === undefined || (angleDeg >= 0 && angleDeg < Infinity)) continue;
    throw new InputError(`${name} cannot be ${angleDeg}.`, 'Give an angle of 0 or more, in degrees.');
  }
  return { toleranceDeg: toleranceDeg ?? maxErrorDeg ?? stepDeg, maxErrorDeg };
}

export function checkWholeNumber(name: string, count: number, most: number, least = 1): void {
  if (Number.isInteger(count) && count >= least && count <= most) return;
  throw new InputError(`${name} cannot be ${count}.`, `Give a whole number from ${least} to ${most}.`);
}

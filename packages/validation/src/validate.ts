import { resolveSettings, type AnalysisSettings } from '@hornscan/analysis';
import { haveSameTruth, type TracedScenario, type Truth } from '@hornscan/campaign';
import { InputError, type Progress } from '@hornscan/core';
import { withSetting, type Scenario } from '@hornscan/scenario';
import { BUDGET_TRIALS, budgetSeries, errorBudget } from './budget/budget.js';
import type { Limits } from './scoring/asr-tally.js';
import { findingsOf } from './scoring/findings.js';
import type { Validation, Variation, VariationRow } from './scoring/result.js';
import { Scorecard } from './scoring/scorecard.js';
import type { Estimator, Trial } from './trials/estimate.js';
import { labTimeS } from './trials/set-up.js';
import { Simulator } from './trials/simulator.js';
import type { RunTasks } from './trials/tasks.js';
import { TrialRunner } from './trials/trial-runner.js';
import { settingName, variantsOf, type Variant, type Vary } from './vary.js';

export const DEFAULT_TRIALS = 200;
export const MOST_TRIALS = 1_000_000;

/** Up to this many, exact sweeps are quicker than a table of them. */
const FEW_TRIALS = 3;

export interface ScoreOptions {
  /** An ASR this close to the truth counts as right. By default `maxErrorDeg`, or else one step. */
  readonly toleranceDeg?: number;
  /** Adds a pass-or-fail `check` of the RMSE. */
  readonly maxErrorDeg?: number;
}

export interface ValidateOptions extends ScoreOptions {
  /** 200 by default. Trial k depends only on the scenario's seed and on k. */
  readonly trials?: number;
  /** They replace the scenario's analysis settings. */
  readonly settings?: Partial<AnalysisSettings>;
  /** Your own estimator, in place of `analyze`. */
  readonly estimator?: Estimator;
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
  return validateWith(new TrialRunner(traced, options.estimator).runTasks, traced, options);
}

/** The same, with the work done by `run`, whose trial runners hold this scenario. */
export async function validateWith(
  run: RunTasks,
  traced: TracedScenario,
  options: ValidateOptions,
): Promise<Validation> {
  const { trials = DEFAULT_TRIALS, vary = [] } = options;
  checkWholeNumber('trials', trials, MOST_TRIALS);
  const scenario = withAnalysis(traced.scenario, options.settings);
  const limits = limitsOf(options, scenario.scan.step);
  const variants = vary.map((each) => variantsOf(scenario, each));
  const budgetTrials = options.budget === false ? 0 : Math.min(trials, BUDGET_TRIALS);
  const simulator = new Simulator(traced.scenario, run, options.progress, trials <= FEW_TRIALS);
  simulator.expect(trials * (1 + variants.flat().length) + budgetTrials * budgetSeries(scenario.impairments));

  const truth =
    options.truth && haveSameTruth(options.truth.settings, scenario.analysis) ? options.truth : undefined;
  const { scores, ...basis } = await monteCarlo(simulator, scenario, trials, limits, truth);
  const ownEstimator = options.estimator !== undefined;
  const budget =
    budgetTrials > 0 &&
    (await errorBudget(simulator, { ...basis, scenario, limits, summary: scores.summary, ownEstimator }));
  const variations: Variation[] = [];
  for (const [index, { setting }] of vary.entries()) {
    const rows = await variationRows(simulator, variants[index], trials, limits);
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

async function monteCarlo(
  simulator: Simulator,
  scenario: Scenario,
  count: number,
  limits: Limits,
  truth?: Truth,
) {
  const [target, ideal] = await Promise.all([
    simulator.target(scenario, truth),
    simulator.once('ideal', scenario),
  ]);
  const scorecard = new Scorecard(target, limits, ideal);
  const trials: Trial[] = [];
  for await (const trial of simulator.trials(scenario, scenario.seed, count)) {
    scorecard.add(trial);
    if (trials.length < BUDGET_TRIALS) trials.push(trial);
  }
  return { scores: scorecard.scores, target, ideal, trials };
}

async function variationRows(
  simulator: Simulator,
  variants: readonly Variant[],
  trials: number,
  limits: Limits,
): Promise<VariationRow[]> {
  const rows: VariationRow[] = [];
  for (const { label, value, scenario } of variants) {
    const { summary, check } = (await monteCarlo(simulator, scenario, trials, limits)).scores;
    rows.push({ label, value, labTimeS: labTimeS(scenario), summary, ...(check && { check }) });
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

import type { AnalysisSettings } from '@hornscan/analysis';
import { aliasingWarning, type TracedScenario } from '@hornscan/campaign';
import { formatDuration, InputError, type Progress } from '@hornscan/core';
import { scanAzimuthsDeg, type Scenario } from '@hornscan/scenario';
import { checkEstimatorName, type EstimatorName } from '../trials/estimate.js';
import { labTimeS, scanWithStep } from '../trials/set-up.js';
import { Simulator } from '../trials/simulator.js';
import type { RunTasks } from '../trials/tasks.js';
import { TrialRunner } from '../trials/trial-runner.js';
import { checkWholeNumber, withAnalysis } from '../validate.js';
import { candidateGrid, withSetUp, type CandidateGrid, type Choices } from './candidate-grid.js';
import { setUpChecks } from './checks.js';
import { bestSetUp, quickestSetUp } from './decide.js';
import { planFindings } from './findings.js';
import { keyInOf } from './key-in.js';
import { withPoints } from './points.js';
import type { Goal, Plan } from './result.js';
import { Search } from './search.js';
import { FRESH_SEEDS, SetUpEvaluator } from './set-up-evaluator.js';
import { StagedProgress } from './staged-progress.js';

export const PLAN_DEFAULTS = {
  toleranceDeg: 5,
  share: 0.9,
  maxLabTimeS: 8 * 3600,
  trials: FRESH_SEEDS,
} as const;
export const PLAN_TRIALS = { min: 4, max: 1000 } as const;

export interface PlanOptions extends Choices {
  /** `paper` by default. */
  readonly estimator?: EstimatorName;
  /** How far from the truth an ASR may lie. With `timeBudgetS` it may be left out, and is then 5°. */
  readonly toleranceDeg?: number;
  /** Asks for the best set-up that takes at most this long, in place of the quickest that reaches the goal. */
  readonly timeBudgetS?: number;
  /** Of the sweep. By default the scenario's, or more if the room's delays would alias. */
  readonly points?: number;
  /** The fraction of the ASRs that must be usable, from 0 to 1; 0.9 by default. */
  readonly share?: number;
  /** Eight hours by default. */
  readonly maxLabTimeS?: number;
  /** Fresh seeds on which the choice is confirmed; by default 24, or 12 for the refined estimator. */
  readonly trials?: number;
  /** They replace the scenario's analysis settings. A `window` among them is kept, and not searched. */
  readonly settings?: Partial<AnalysisSettings>;
  readonly progress?: Progress;
}

/** Finds the points, step, IF bandwidth, averaging and window with which a scenario's ASRs can be believed. */
export function plan(traced: TracedScenario, options: PlanOptions): Promise<Plan> {
  return planWith(new TrialRunner(traced).runTasks, traced, options);
}

/** The same, with the work done by `run`, whose trial runners hold this scenario. */
export async function planWith(run: RunTasks, traced: TracedScenario, options: PlanOptions): Promise<Plan> {
  const goal = goalOf(options);
  const { trials = PLAN_DEFAULTS.trials[goal.estimator], settings } = options;
  checkWholeNumber('trials', trials, PLAN_TRIALS.max, PLAN_TRIALS.min);
  const asGiven = withAnalysis(traced.scenario, settings);
  const scenario = withPoints(traced, asGiven, options.points);
  const windows = options.windows ?? (settings?.window === undefined ? undefined : [settings.window]);
  const grid = candidateGrid(traced, scenario, goal, { ...options, windows });
  checkTime(scenario, grid, goal);

  const stagedProgress = new StagedProgress(options.progress);
  const simulator = new Simulator(traced.scenario, run, () => stagedProgress.tick());
  const truth = await simulator.truth(scenario, everyDirectionDeg(scenario, grid));
  if (truth.asrForwardDeg.every((asrDeg) => asrDeg === null)) {
    throw new InputError(
      'No power reaches Rx in any direction, so there is no ASR to plan for.',
      'Run `hornscan trace`, and move the antennas or allow more reflections.',
    );
  }
  const evaluator = new SetUpEvaluator(simulator, goal, truth, trials);
  const search = new Search(scenario, grid, evaluator);
  // Aliasing is part of the truth, so other points have another.
  const given = await evaluator.screen(
    asGiven,
    scenario === asGiven ? truth : await simulator.truth(asGiven),
  );
  const decide = goal.aim === 'best' ? bestSetUp : quickestSetUp;
  const { choice, quicker, givenOnFreshSeeds, closest, obstacle, alternatives } = await decide(
    search,
    stagedProgress,
  );
  const result = {
    ...goal,
    reached: obstacle === undefined,
    choice: choice?.outcome ?? null,
    scenario: choice?.scenario ?? null,
    keyIn: choice ? keyInOf(choice.scenario) : null,
    quicker: quicker ?? null,
    closest: closest?.outcome ?? null,
    obstacle: obstacle ?? null,
    alternatives,
    given,
    givenOnFreshSeeds: givenOnFreshSeeds ?? null,
    candidates: search.candidates,
    checks: setUpChecks(traced, (choice ?? closest)?.scenario ?? scenario),
  };
  const [before, after] = [asGiven, scenario].map((each) => aliasingWarning(each, traced.link));
  const warnings = [...traced.warnings.filter((warning) => warning !== before), ...(after ? [after] : [])];
  return { ...result, findings: planFindings(result, scenario.impairments), warnings };
}

function goalOf(options: PlanOptions): Goal {
  checkQuestion(options);
  const {
    estimator = 'paper',
    toleranceDeg = PLAN_DEFAULTS.toleranceDeg,
    share = PLAN_DEFAULTS.share,
    timeBudgetS,
  } = options;
  const maxLabTimeS = timeBudgetS ?? options.maxLabTimeS ?? PLAN_DEFAULTS.maxLabTimeS;
  if (!(toleranceDeg > 0 && toleranceDeg <= 360)) {
    throw new InputError(
      `The tolerance cannot be ${toleranceDeg}.`,
      'Give an angle above 0 and up to 360 degrees.',
    );
  }
  if (!(share > 0 && share <= 1))
    throw new InputError(`The share cannot be ${share}.`, 'Give a number above 0 and up to 1.');
  if (!(maxLabTimeS > 0 && maxLabTimeS < Infinity)) {
    throw new InputError(`The longest lab time cannot be ${maxLabTimeS} s.`, 'Give a time above 0.');
  }
  return {
    estimator,
    aim: timeBudgetS === undefined ? 'quickest' : 'best',
    toleranceDeg,
    share,
    maxLabTimeS,
  };
}

function checkQuestion({
  estimator = 'paper',
  toleranceDeg,
  timeBudgetS,
  maxLabTimeS,
  windows,
}: PlanOptions): void {
  checkEstimatorName(estimator);
  if (toleranceDeg === undefined && timeBudgetS === undefined)
    throw new InputError('A plan needs a goal.', 'Give toleranceDeg, timeBudgetS or both.');
  if (timeBudgetS !== undefined && maxLabTimeS !== undefined)
    throw new InputError('timeBudgetS and maxLabTimeS both limit the time.', 'Give one of them.');
  if (estimator === 'refined' && windows)
    throw new InputError(
      'The refined estimator has no averaging window to choose.',
      'Leave the windows out.',
    );
}

function checkTime(scenario: Scenario, { stepsDeg, ladder }: CandidateGrid, { maxLabTimeS }: Goal): void {
  const leastS = Math.min(
    ...stepsDeg.map((stepDeg) => labTimeS(withSetUp(scenario, { ...ladder[0], stepDeg, window: 1 }))),
  );
  if (leastS <= maxLabTimeS) return;
  throw new InputError(
    `The quickest set-up takes ${formatDuration(leastS)}, and only ${formatDuration(maxLabTimeS)} is allowed.`,
    'Allow more time, scan a narrower sector, or raise impairments.speed.',
  );
}

function everyDirectionDeg(scenario: Scenario, { stepsDeg }: CandidateGrid): number[] {
  const scans = [scenario.scan, ...stepsDeg.map((stepDeg) => scanWithStep(scenario.scan, stepDeg))];
  return [...new Set(scans.flatMap((scan) => [...scanAzimuthsDeg({ scan })]))];
}

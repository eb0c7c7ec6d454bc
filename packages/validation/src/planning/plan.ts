import type { AnalysisSettings } from '@hornscan/analysis';
import type { TracedScenario } from '@hornscan/campaign';
import { formatDuration, InputError, type Progress } from '@hornscan/core';
import { scanAzimuthsDeg, type Scenario } from '@hornscan/scenario';
import { labTimeS, scanWithStep } from '../trials/set-up.js';
import { Simulator } from '../trials/simulator.js';
import type { RunTasks } from '../trials/tasks.js';
import { TrialRunner } from '../trials/trial-runner.js';
import { checkWholeNumber, withAnalysis } from '../validate.js';
import { candidateGrid, withSetUp, type CandidateGrid, type Choices } from './candidate-grid.js';
import { setUpChecks } from './checks.js';
import { decide } from './decide.js';
import { planFindings } from './findings.js';
import type { Plan } from './result.js';
import { Search } from './search.js';
import { SetUpEvaluator, type Goal } from './set-up-evaluator.js';
import { StagedProgress } from './staged-progress.js';

export const PLAN_DEFAULTS = { share: 0.9, maxLabTimeS: 8 * 3600, trials: 24 } as const;
export const PLAN_TRIALS = { min: 4, max: 1000 } as const;

export interface PlanOptions extends Choices {
  /** How far from the truth an ASR may lie. */
  readonly toleranceDeg: number;
  /** The fraction of the ASRs that must be usable, from 0 to 1; 0.9 by default. */
  readonly share?: number;
  /** Eight hours by default. */
  readonly maxLabTimeS?: number;
  /** Fresh seeds on which the choice is confirmed; 24 by default. */
  readonly trials?: number;
  /** They replace the scenario's analysis settings. A `window` among them is kept, and not searched. */
  readonly settings?: Partial<AnalysisSettings>;
  readonly progress?: Progress;
}

/** Finds the quickest step, IF bandwidth, averaging and window with which a scenario's ASRs can be believed. */
export function plan(traced: TracedScenario, options: PlanOptions): Promise<Plan> {
  return planWith(new TrialRunner(traced).runTasks, traced, options);
}

/** The same, with the work done by `run`, whose trial runners hold this scenario. */
export async function planWith(run: RunTasks, traced: TracedScenario, options: PlanOptions): Promise<Plan> {
  const { trials = PLAN_DEFAULTS.trials, settings } = options;
  checkWholeNumber('trials', trials, PLAN_TRIALS.max, PLAN_TRIALS.min);
  const goal = goalOf(options);
  const scenario = withAnalysis(traced.scenario, settings);
  const windows = options.windows ?? (settings?.window === undefined ? undefined : [settings.window]);
  const grid = candidateGrid(traced, scenario, goal.toleranceDeg, { ...options, windows });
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
  const given = await evaluator.screen(scenario);
  const { choice, closest, obstacle, alternatives } = await decide(search, evaluator, grid, stagedProgress);
  const result = {
    ...goal,
    reached: choice !== undefined,
    choice: choice?.outcome ?? null,
    scenario: choice?.scenario ?? null,
    closest: closest?.outcome ?? null,
    obstacle: obstacle ?? null,
    alternatives,
    given,
    candidates: search.candidates,
    checks: setUpChecks(traced, (choice ?? closest)?.scenario ?? scenario),
  };
  return { ...result, findings: planFindings(result), warnings: traced.warnings };
}

function goalOf(options: PlanOptions): Goal {
  const { toleranceDeg, share = PLAN_DEFAULTS.share, maxLabTimeS = PLAN_DEFAULTS.maxLabTimeS } = options;
  if (!(toleranceDeg > 0 && toleranceDeg <= 360)) {
    throw new InputError(
      `The tolerance cannot be ${toleranceDeg}.`,
      'Give an angle above 0 and up to 360 degrees.',
    );
  }
  if (!(share > 0 && share <= 1))
    throw new InputError(`The share cannot be ${share}.`, 'Give a number above 0 and up to 1.');
  if (!(maxLabTimeS > 0 && maxLabTimeS < Infinity)) {
    throw new InputError(`The longest lab time cannot be ${maxLabTimeS}.`, 'Give a time above 0.');
  }
  return { toleranceDeg, share, maxLabTimeS };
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

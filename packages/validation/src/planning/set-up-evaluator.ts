import type { Truth } from '@hornscan/campaign';
import { deriveSeed, HEADINGS, RunningStatistics } from '@hornscan/core';
import { scanAzimuthsDeg, type Scenario } from '@hornscan/scenario';
import { activeCauses } from '../budget/budget.js';
import { AsrTally } from '../scoring/asr-tally.js';
import { againstWholeTruth } from '../scoring/usable.js';
import { SAME_END_DEG } from '../scoring/visibility.js';
import type { EstimatorName, Trial } from '../trials/estimate.js';
import { labTimeS } from '../trials/set-up.js';
import type { Simulator } from '../trials/simulator.js';
import { targetOf, type Target } from '../trials/target.js';
import { setUpOf } from './candidate-grid.js';
import type { Goal, Outcome } from './result.js';

/** A set-up's campaigns on fresh seeds. */
export interface Confirmation {
  readonly scenario: Scenario;
  readonly outcome: Outcome;
  readonly trials: readonly ScoredTrial[];
  /** The same campaigns under another tolerance. */
  at(toleranceDeg: number): Outcome;
}

type ScoredTrial = readonly [trial: Trial, target: Target];

/** The refined estimator is many times slower. */
export const FRESH_SEEDS = { paper: 24, refined: 12 } as const;
const SCREENING_TRIALS = { paper: { first: 2, further: 6 }, refined: { first: 1, further: 2 } } as const;
/** A set-up that falls this far short in its first trials gets no more. */
const HOPELESS_SHORTFALL = 0.12;
/** Several set-ups are confirmed at once, so the margin must be more than one test would need. */
const STANDARD_ERRORS = 3;
/** A second look brings a set-up's fresh seeds to this many times as many. */
const SECOND_LOOK = 3;

/** The fraction that a set-up can be trusted to give on seeds that it has not seen. */
export function assuredFraction({ usableShare, usableShareError }: Outcome): number {
  return usableShare - STANDARD_ERRORS * usableShareError + 1e-12;
}

/** `other` is better than `chosen`, or falls short by at most two standard errors of their difference. */
export function isAsGood(other: Outcome, chosen: Outcome): boolean {
  const error = Math.hypot(other.usableShareError, chosen.usableShareError);
  return chosen.usableShare - other.usableShare <= 2 * error + 1e-12;
}

/** A third of the way on to a full fraction, which leaves room for the margin that confirmation asks. */
export function comfortableFraction({ share }: Goal): number {
  return (2 * share + 1) / 3;
}

/**
 * Simulates set-ups of one scenario, and holds them against the goal. That is set by the truth for either estimator:
 * the observable truth grows easier with more noise and with a coarser step, so it would reward both.
 */
export class SetUpEvaluator {
  private readonly screened = new Map<string, Promise<Outcome>>();
  private rounds = 0;

  /** @param truth At the directions of every step. */
  constructor(
    readonly simulator: Simulator,
    readonly goal: Goal,
    private readonly truth: Truth,
    readonly freshSeeds: number,
  ) {}

  /** For the same goal and room. */
  withEstimator(estimator: EstimatorName): SetUpEvaluator {
    const freshSeeds = Math.min(this.freshSeeds, FRESH_SEEDS[estimator]);
    const other = new SetUpEvaluator(this.simulator, { ...this.goal, estimator }, this.truth, freshSeeds);
    other.rounds = this.rounds;
    return other;
  }

  holds(outcome: Outcome): boolean {
    return assuredFraction(outcome) >= this.goal.share;
  }

  /** It does not hold yet, but would after a second look if its mean stayed as it is. */
  isPromising(outcome: Outcome): boolean {
    const usableShareError = outcome.usableShareError / Math.sqrt(SECOND_LOOK);
    return !this.holds(outcome) && this.holds({ ...outcome, usableShareError });
  }

  /** The same set-ups on more fresh seeds, with those that they have had. */
  async secondLook(confirmed: readonly Confirmation[], truth = this.truth): Promise<Confirmation[]> {
    const scenarios = confirmed.map(({ scenario }) => scenario);
    const more = await this.confirm(scenarios, truth, (SECOND_LOOK - 1) * this.freshSeeds);
    return confirmed.map(({ scenario, trials }, index) =>
      this.confirmationOf(scenario, [...trials, ...more[index].trials]),
    );
  }

  /** A few trials in the room as it was traced. Every set-up meets the same draws. */
  screen(scenario: Scenario, truth = this.truth): Promise<Outcome> {
    const key = JSON.stringify([scenario.scan, scenario.sweep, scenario.analysis, scenario.impairments]);
    let outcome = this.screened.get(key);
    if (!outcome) this.screened.set(key, (outcome = this.runTrials(scenario, truth)));
    return outcome;
  }

  /** The first of ever quieter set-ups that reaches `fraction` in a few trials, or −1. Less noise is taken never to hurt. */
  async bisect(
    ladder: readonly Scenario[],
    fraction: number,
    truth = this.truth,
    seen?: Set<Outcome>,
  ): Promise<number> {
    const passes = async (rung: number): Promise<boolean> => {
      const outcome = await this.screen(ladder[rung], truth);
      seen?.add(outcome);
      return outcome.usableShare >= fraction;
    };
    let [failing, passing] = [-1, ladder.length - 1];
    if (passing < 0 || !(await passes(passing))) return -1;
    while (passing - failing > 1) {
      const middle = (failing + passing) >> 1;
      if (await passes(middle)) passing = middle;
      else failing = middle;
    }
    return passing;
  }

  /** Whole campaigns, on seeds that no earlier call has used. */
  async confirm(
    scenarios: readonly Scenario[],
    truth = this.truth,
    count = this.freshSeeds,
  ): Promise<Confirmation[]> {
    const round = this.rounds++;
    const seeds = Array.from({ length: count }, (_, index) =>
      deriveSeed(scenarios[0].seed, 'plan confirmation', round, index),
    );
    const answers = await this.simulator.campaigns(scenarios, seeds, this.goal.estimator);
    return scenarios.map((scenario, index) => {
      const trials = answers.map((answer): ScoredTrial => [
        answer.trials[index],
        this.targetFor(scenario, answer.truth ?? truth),
      ]);
      return this.confirmationOf(scenario, trials);
    });
  }

  outcomeOf(scenario: Scenario, trials: readonly Trial[], truth = this.truth): Outcome {
    const target = this.targetFor(scenario, truth);
    return outcomeOf(
      scenario,
      trials.map((trial) => [trial, target]),
      this.goal,
    );
  }

  targetFor(scenario: Scenario, truth = this.truth): Target {
    return targetOf(truth, scanAzimuthsDeg(scenario), scenario.analysis.window);
  }

  private confirmationOf(scenario: Scenario, trials: readonly ScoredTrial[]): Confirmation {
    const at = (toleranceDeg: number): Outcome => outcomeOf(scenario, trials, { ...this.goal, toleranceDeg });
    return { scenario, trials, outcome: at(this.goal.toleranceDeg), at };
  }

  private async runTrials(scenario: Scenario, truth: Truth): Promise<Outcome> {
    const { estimator, share } = this.goal;
    const { first, further } = SCREENING_TRIALS[estimator];
    const seed = deriveSeed(scenario.seed, 'plan search');
    const isExact = activeCauses(scenario.impairments).length === 0;
    const trials = await this.simulator.allTrials(scenario, { seed, count: isExact ? 1 : first }, estimator);
    const outcome = this.outcomeOf(scenario, trials, truth);
    if (isExact || outcome.usableShare < share - HOPELESS_SHORTFALL) return outcome;
    const more = await this.simulator.allTrials(scenario, { seed, count: further, first }, estimator);
    return this.outcomeOf(scenario, [...trials, ...more], truth);
  }
}

function outcomeOf(scenario: Scenario, trials: readonly ScoredTrial[], goal: Goal): Outcome {
  const isRefined = goal.estimator === 'refined';
  const tally = new AsrTally(trials[0][1], goal);
  const sideLobes = new RunningStatistics(2);
  let endedByEdge = 0;
  for (const [trial, target] of trials) {
    const scored = againstWholeTruth(goal.estimator, trial, target);
    tally.add(...scored);
    endedByEdge += runsEndedByEdge(...scored);
    for (const flag of HEADINGS.flatMap((heading) => trial[heading]?.sideLobe ?? []))
      sideLobes.add(Number(flag));
  }
  return {
    ...setUpOf(scenario),
    points: scenario.sweep.points,
    labTimeS: labTimeS(scenario),
    trials: trials.length,
    usableShare: tally.fraction('usable'),
    usableShareError: tally.usableFractions.standardError,
    worstUsableShare: tally.usableFractions.quantile(0) ?? 0,
    outageShare: tally.fraction('outage') + (isRefined ? tally.fraction('missing') : 0),
    noiseLimitedShare: tally.fraction('noiseLimited'),
    edgeFraction: endedByEdge / Math.max(1, tally.counts.all),
    sideLobeFraction: isRefined ? sideLobes.mean : null,
    errorDeg: tally.errorQuantileDeg(goal.share),
    rmseDeg: tally.errorsDeg.rms,
  };
}

function runsEndedByEdge(trial: Trial, target: Target): number {
  if (target.fullCircle) return 0;
  return HEADINGS.flatMap((heading) => {
    const [runs, truth] = [trial[heading], target[heading]];
    return (runs?.asrDeg ?? []).filter(
      (asrDeg, index) =>
        asrDeg !== null &&
        truth.asrDeg[index] !== null &&
        runs?.censored[index] &&
        asrDeg >= (truth.reachDeg[index] ?? Infinity) - SAME_END_DEG,
    );
  }).length;
}

import type { Truth } from '@hornscan/campaign';
import { deriveSeed } from '@hornscan/core';
import { scanAzimuthsDeg, type Scenario } from '@hornscan/scenario';
import { AsrTally, tallyOf } from '../scoring/asr-tally.js';
import type { Trial } from '../trials/estimate.js';
import { labTimeS } from '../trials/set-up.js';
import type { Simulator } from '../trials/simulator.js';
import { targetOf, type Target } from '../trials/target.js';
import { setUpOf } from './candidate-grid.js';
import type { Outcome } from './result.js';

export interface Goal {
  readonly toleranceDeg: number;
  readonly share: number;
  readonly maxLabTimeS: number;
}

/** A set-up's campaigns on fresh seeds. */
export interface Confirmation {
  readonly scenario: Scenario;
  readonly outcome: Outcome;
  /** The same campaigns under another tolerance. */
  at(toleranceDeg: number): Outcome;
}

const FIRST_TRIALS = 2;
const FURTHER_TRIALS = 6;
/** A set-up that falls this far short in its first trials gets no more. */
const HOPELESS_SHORTFALL = 0.12;
/** Several set-ups are confirmed at once, so the margin must be more than one test would need. */
const STANDARD_ERRORS = 3;

/** The fraction that a set-up can be trusted to give on seeds that it has not seen. */
export function assuredFraction({ usableShare, usableShareError }: Outcome): number {
  return usableShare - STANDARD_ERRORS * usableShareError + 1e-12;
}

/** A third of the way on to a full fraction, which leaves room for the margin that confirmation asks. */
export function comfortableFraction({ share }: Goal): number {
  return (2 * share + 1) / 3;
}

/** Simulates set-ups of one scenario, and holds them against the goal. */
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

  /** A few trials in the room as it was traced. Every set-up meets the same draws. */
  screen(scenario: Scenario, truth = this.truth): Promise<Outcome> {
    const key = JSON.stringify([scenario.scan, scenario.sweep, scenario.analysis, scenario.impairments]);
    let outcome = this.screened.get(key);
    if (!outcome) this.screened.set(key, (outcome = this.runTrials(scenario, truth)));
    return outcome;
  }

  /** Whole campaigns, on seeds that no earlier call has used. */
  async confirm(scenarios: readonly Scenario[], truth = this.truth): Promise<Confirmation[]> {
    const round = this.rounds++;
    const seeds = Array.from({ length: this.freshSeeds }, (_, index) =>
      deriveSeed(scenarios[0].seed, 'plan confirmation', round, index),
    );
    const answers = await this.simulator.campaigns(scenarios, seeds);
    return scenarios.map((scenario, index) => {
      const at = (toleranceDeg: number): Outcome => {
        const tally = new AsrTally(this.targetFor(scenario, truth), { toleranceDeg });
        for (const answer of answers)
          tally.add(answer.trials[index], this.targetFor(scenario, answer.truth ?? truth));
        return outcomeOf(scenario, tally, this.goal.share);
      };
      return { scenario, outcome: at(this.goal.toleranceDeg), at };
    });
  }

  outcomeOf(scenario: Scenario, trials: readonly Trial[], truth = this.truth): Outcome {
    const { toleranceDeg, share } = this.goal;
    return outcomeOf(scenario, tallyOf(trials, this.targetFor(scenario, truth), { toleranceDeg }), share);
  }

  targetFor(scenario: Scenario, truth = this.truth): Target {
    return targetOf(truth, scanAzimuthsDeg(scenario), scenario.analysis.window);
  }

  private async runTrials(scenario: Scenario, truth: Truth): Promise<Outcome> {
    const { simulator, goal } = this;
    const seed = deriveSeed(scenario.seed, 'plan search');
    const tally = new AsrTally(this.targetFor(scenario, truth), { toleranceDeg: goal.toleranceDeg });
    for await (const trial of simulator.trials(scenario, { seed, count: FIRST_TRIALS })) tally.add(trial);
    if (tally.fraction('usable') >= goal.share - HOPELESS_SHORTFALL) {
      for await (const trial of simulator.trials(scenario, { seed, count: FURTHER_TRIALS, first: FIRST_TRIALS }))
        tally.add(trial);
    }
    return outcomeOf(scenario, tally, goal.share);
  }
}

function outcomeOf(scenario: Scenario, tally: AsrTally, goalFraction: number): Outcome {
  return {
    ...setUpOf(scenario),
    labTimeS: labTimeS(scenario),
    trials: tally.usableFractions.count,
    usableShare: tally.fraction('usable'),
    usableShareError: tally.usableFractions.standardError,
    worstUsableShare: tally.usableFractions.quantile(0) ?? 0,
    outageShare: tally.fraction('outage'),
    noiseLimitedShare: tally.fraction('noiseLimited'),
    errorDeg: tally.errorQuantileDeg(goalFraction),
    rmseDeg: tally.errorsDeg.rms,
  };
}

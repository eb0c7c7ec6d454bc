import type { Truth } from '@hornscan/campaign';
import { InputError } from '@hornscan/core';
import { IMPAIRMENT_CAUSES } from '@hornscan/instruments';
import type { Scenario } from '@hornscan/scenario';
import { remedyFor } from '../budget/advice.js';
import { steppedOverShare } from '../budget/budget.js';
import { labTimeS, withBandwidth } from '../trials/set-up.js';
import { setUpOf, withSetUp } from './candidate-grid.js';
import type { Alternative, Obstacle, Outcome } from './result.js';
import { bestFirst } from './search.js';
import {
  assuredFraction,
  comfortableFraction,
  type Confirmation,
  type SetUpEvaluator,
} from './set-up-evaluator.js';

const GAINS_DB = [3, 6, 10, 15, 20, 25, 30, 40, 50, 60];
const MOST_GAIN_DB = GAINS_DB[GAINS_DB.length - 1];
const TOLERANCES_DEG = [
  0.5, 1, 1.5, 2, 3, 4, 5, 6, 8, 10, 12, 15, 20, 25, 30, 40, 50, 60, 75, 90, 120, 150, 180,
];
/** With less, the goal is no longer the one that was asked for. */
const LEAST_FRACTION = 0.05;

/** Below these, confirming would take minutes. */
const FINER_STEPS_DEG = [10, 5, 2, 1];

/** A lower cable loss is more dynamic range, and changes nothing else. */
function withGain(scenario: Scenario, gainDb: number): Scenario {
  return {
    ...scenario,
    impairments: { ...scenario.impairments, cableLoss: scenario.impairments.cableLoss - gainDb },
  };
}

/** The first of `quietest` that would reach the goal with far more dynamic range, with each gain to confirm. */
export async function withMoreRange(
  evaluator: SetUpEvaluator,
  quietest: readonly (readonly Scenario[])[],
): Promise<Scenario[]> {
  for (const group of quietest) {
    if (group.length === 0 || group[0].impairments.noiseFloor === 'none') continue;
    const outcomes = await Promise.all(
      group.map((scenario) => evaluator.screen(withGain(scenario, MOST_GAIN_DB))),
    );
    const best = outcomes.toSorted(bestFirst)[0];
    const isLast = group === quietest.at(-1);
    if (best.usableShare >= (isLast ? evaluator.goal.share : comfortableFraction(evaluator.goal))) {
      return GAINS_DB.map((gainDb) => withGain(group[outcomes.indexOf(best)], gainDb));
    }
  }
  return [];
}

/** @param confirmed What `withMoreRange` gave, on fresh seeds. */
export function rangeAlternative(
  evaluator: SetUpEvaluator,
  confirmed: readonly Confirmation[],
): Alternative | undefined {
  const index = confirmed.findIndex(({ outcome }) => assuredFraction(outcome) >= evaluator.goal.share);
  return index < 0
    ? undefined
    : { change: 'dynamicRangeDb', value: GAINS_DB[index], outcome: confirmed[index].outcome };
}

/** The least change of the tolerance, and of the fraction, with which the closest set-up holds. */
export function goalAlternatives({ goal }: SetUpEvaluator, closest: Confirmation): Alternative[] {
  const alternatives: Alternative[] = [];
  const toleranceDeg = TOLERANCES_DEG.find(
    (each) => each > goal.toleranceDeg && assuredFraction(closest.at(each)) >= goal.share,
  );
  if (toleranceDeg)
    alternatives.push({ change: 'toleranceDeg', value: toleranceDeg, outcome: closest.at(toleranceDeg) });
  const fraction = Math.floor(100 * assuredFraction(closest.outcome)) / 100;
  if (fraction >= LEAST_FRACTION)
    alternatives.push({ change: 'share', value: fraction, outcome: closest.outcome });
  return alternatives;
}

/** Takes away noise and fading, and looks for the coarsest of `setUps` that then reaches the goal. */
export async function findObstacle(
  evaluator: SetUpEvaluator,
  setUps: readonly Scenario[],
  rangeHelps: boolean,
): Promise<Obstacle> {
  const { simulator, goal } = evaluator;
  const unfaded = await Promise.all(
    setUps.map(async (scenario) => {
      const trial = await simulator.once('expected', scenario);
      return { scenario, trial, usableShare: evaluator.outcomeOf(scenario, [trial]).usableShare };
    }),
  );
  const {
    scenario,
    trial,
    usableShare: withoutFadingShare,
  } = unfaded.find((each) => each.usableShare >= comfortableFraction(goal)) ??
  unfaded.reduce((a, b) => (b.usableShare > a.usableShare ? b : a));
  const idealShare = evaluator.outcomeOf(scenario, [await simulator.once('ideal', scenario)]).usableShare;
  const withoutNoise =
    withoutFadingShare < goal.share
      ? 'method'
      : idealShare < comfortableFraction(goal) && idealShare < withoutFadingShare
        ? 'fading'
        : 'instruments';
  return {
    cause: rangeHelps ? 'noise' : withoutNoise,
    stepDeg: scenario.scan.step,
    window: scenario.analysis.window,
    idealShare,
    withoutFadingShare,
    steppedOverShare: steppedOverShare(trial, evaluator.targetFor(scenario)),
  };
}

/** The one error of the instruments without which a set-up of the ladder holds. */
export async function instrumentAlternative(
  evaluator: SetUpEvaluator,
  ladder: readonly Scenario[],
): Promise<Alternative | undefined> {
  for (const cause of IMPAIRMENT_CAUSES.filter((each) => each !== 'noise')) {
    const remedies = ladder.flatMap((scenario) => remedyFor(cause, scenario) ?? []);
    const quietest = remedies.at(-1);
    if (!quietest || (await evaluator.screen(quietest.scenario)).usableShare < evaluator.goal.share) continue;
    const outcome = await quickestConfirmed(
      evaluator,
      remedies.map(({ scenario }) => scenario),
    );
    return outcome && { change: 'instrument', value: quietest.change, outcome };
  }
  return undefined;
}

/** A wider band resolves more of the paths that fade against each other. */
export function bandwidthAlternative(
  evaluator: SetUpEvaluator,
  ladder: readonly Scenario[],
): Promise<Alternative | undefined> {
  const bandwidthHz = ladder[0].sweep.stop - ladder[0].sweep.start;
  return firstHolding(evaluator, ladder, 'bandwidthHz', [2 * bandwidthHz, 4 * bandwidthHz], withBandwidth);
}

export function stepAlternative(
  evaluator: SetUpEvaluator,
  ladder: readonly Scenario[],
  finestDeg: number,
): Promise<Alternative | undefined> {
  const stepsDeg = FINER_STEPS_DEG.filter((stepDeg) => stepDeg <= finestDeg / 2).slice(0, 2);
  return firstHolding(evaluator, ladder, 'stepDeg', stepsDeg, (scenario, stepDeg) =>
    withSetUp(scenario, { ...setUpOf(scenario), stepDeg }),
  );
}

/** Tries values of a setting that has a truth of its own: first on perfect sweeps, and then on fresh seeds. */
async function firstHolding(
  evaluator: SetUpEvaluator,
  ladder: readonly Scenario[],
  change: Alternative['change'],
  values: readonly number[],
  withValue: (scenario: Scenario, value: number) => Scenario,
): Promise<Alternative | undefined> {
  const { goal, simulator } = evaluator;
  try {
    for (const value of values) {
      const inTime = ladder
        .map((each) => withValue(each, value))
        .filter((each) => labTimeS(each) <= goal.maxLabTimeS);
      if (inTime.length === 0) return undefined;
      const [truth, ideal] = await Promise.all([
        simulator.truth(inTime[0]),
        simulator.once('ideal', inTime[0]),
      ]);
      if (evaluator.outcomeOf(inTime[0], [ideal], truth).usableShare < goal.share) continue;
      const outcome = await quickestConfirmed(evaluator, inTime, truth);
      if (outcome) return { change, value, outcome };
    }
  } catch (error) {
    // The band has left the range of an antenna or a material.
    if (!(error instanceof InputError)) throw error;
  }
  return undefined;
}

/** Every third rung is near enough for an offer. */
async function quickestConfirmed(
  evaluator: SetUpEvaluator,
  ladder: readonly Scenario[],
  truth?: Truth,
): Promise<Outcome | undefined> {
  const confirmed = await evaluator.confirm(
    ladder.filter((_, rung) => (ladder.length - 1 - rung) % 3 === 0),
    truth,
  );
  return confirmed.find(({ outcome }) => assuredFraction(outcome) >= evaluator.goal.share)?.outcome;
}

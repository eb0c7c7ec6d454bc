import type { Truth } from '@hornscan/campaign';
import { bandSpanHz, InputError } from '@hornscan/core';
import type { ImpairmentCause } from '@hornscan/instruments';
import type { Scenario } from '@hornscan/scenario';
import { labTimeS } from '../trials/set-up.js';
import { finerStep, GAINS_DB, moreRange, putRight, widerBand, type Change } from './changes.js';
import type { Alternative, Obstacle, Outcome } from './result.js';
import { assuredFraction, type Confirmation, type SetUpEvaluator } from './set-up-evaluator.js';

const TOLERANCES_DEG = [
  0.5, 1, 1.5, 2, 3, 4, 5, 6, 8, 10, 12, 15, 20, 25, 30, 40, 50, 60, 75, 90, 120, 150, 180,
];
/** With less, the goal is no longer the one that was asked for. */
const LEAST_FRACTION = 0.05;
/** Below these, confirming would take minutes. */
const FINER_STEPS_DEG = [10, 5, 2, 1];
/** A cause that costs less than this is not worth putting right. */
export const NOTABLE_LOSS = 0.01;
/** Counted from the first rung that passes in a few trials. The last is confirmed too. */
const CONFIRMED_RUNGS = [0, 1, 3, 5, 7];

/** The least change of the tolerance, and of the fraction, with which the closest set-up holds. */
export function goalAlternatives(evaluator: SetUpEvaluator, closest: Confirmation): Alternative[] {
  const alternatives: Alternative[] = [];
  const toleranceDeg = TOLERANCES_DEG.find(
    (each) => each > evaluator.goal.toleranceDeg && evaluator.holds(closest.at(each)),
  );
  if (toleranceDeg)
    alternatives.push({ change: 'toleranceDeg', value: toleranceDeg, outcome: closest.at(toleranceDeg) });
  const fraction = Math.floor(100 * assuredFraction(closest.outcome)) / 100;
  if (fraction >= LEAST_FRACTION)
    alternatives.push({ change: 'share', value: fraction, outcome: closest.outcome });
  return alternatives;
}

/** @param slower Set-ups that take longer than is allowed, quickest first. */
export async function timeAlternative(
  evaluator: SetUpEvaluator,
  slower: readonly Scenario[],
): Promise<Alternative | undefined> {
  const held = await firstHolding(evaluator, slower);
  return held && { change: 'labTimeS', value: held.outcome.labTimeS, outcome: held.outcome };
}

/** The refined estimator, on the sweeps with which the paper's falls short. */
export async function estimatorAlternative(
  evaluator: SetUpEvaluator,
  ladder: readonly Scenario[],
): Promise<Alternative | undefined> {
  if (evaluator.goal.estimator === 'refined') return undefined;
  const held = await firstHolding(evaluator.withEstimator('refined'), ladder.slice(-1));
  return held && { change: 'estimator', value: 'refined', outcome: held.outcome };
}

/**
 * The cure for the obstacle, joined by those for the next largest losses until a set-up holds on fresh seeds.
 * @param ladder The set-ups of the obstacle's step and window, quickest first.
 */
export async function cureAlternative(
  evaluator: SetUpEvaluator,
  obstacle: Obstacle,
  ladder: readonly Scenario[],
  finestStepDeg: number,
): Promise<Alternative | undefined> {
  for (const changes of curesFor(obstacle, ladder[0], finestStepDeg)) {
    try {
      const alternative = await tryCure(evaluator, changes, ladder);
      if (alternative) return alternative;
    } catch (error) {
      // The band has left the range of an antenna or a material.
      if (!(error instanceof InputError)) throw error;
    }
  }
  return undefined;
}

/** Fewest changes first. Each list starts with the cure for the obstacle itself. */
function curesFor(
  { cause, impairment, losses }: Obstacle,
  given: Scenario,
  finestStepDeg: number,
): Change[][] {
  const impairments = losses.flatMap((loss): ImpairmentCause[] =>
    loss.cause === 'fading' ||
    loss.cause === 'method' ||
    (loss.fraction < NOTABLE_LOSS && loss.cause !== impairment)
      ? []
      : [loss.cause],
  );
  const repairs = impairments.map((each) => putRight(each, given));
  const ofMethod = losses.find((loss) => loss.cause === 'fading' || loss.cause === 'method')?.cause;
  const settings =
    ofMethod === 'fading'
      ? [2, 4].map((factor) => widerBand(factor * bandSpanHz(given.sweep)))
      : FINER_STEPS_DEG.filter((stepDeg) => stepDeg <= finestStepDeg / 2)
          .slice(0, 2)
          .map(finerStep);
  if (cause === 'fading' || cause === 'method')
    return settings.flatMap((setting) => [[setting], ...(repairs.length > 0 ? [[setting, ...repairs]] : [])]);
  return [
    ...repairs.map((_, last) => repairs.slice(0, last + 1)),
    ...settings.slice(0, 1).map((setting) => [...repairs, setting]),
  ];
}

/** With more dynamic range among the changes it seeks the least gain, and otherwise the least time. */
async function tryCure(
  evaluator: SetUpEvaluator,
  changes: readonly Change[],
  ladder: readonly Scenario[],
): Promise<Alternative | undefined> {
  const changed = (given: Scenario, all: readonly Change[]) => ({
    changes: all,
    scenario: all.reduce((scenario, { apply }) => apply(scenario), given),
  });
  const inTime = ladder.filter(
    (each) => labTimeS(changed(each, changes).scenario) <= evaluator.goal.maxLabTimeS,
  );
  const quietest = inTime.at(-1);
  if (!quietest) return undefined;
  const range = changes.findIndex(({ change }) => change === 'dynamicRangeDb');
  const rungs =
    range < 0
      ? inTime.map((each) => changed(each, changes))
      : GAINS_DB.map((gainDb) => changed(quietest, changes.with(range, moreRange(gainDb))));
  const hasOwnTruth = changes.some(({ change }) => change === 'bandwidthHz' || change === 'stepDeg');
  const truth = hasOwnTruth ? await evaluator.simulator.truth(rungs[0].scenario) : undefined;
  const held = await firstHolding(
    evaluator,
    rungs.map(({ scenario }) => scenario),
    truth,
  );
  if (!held) return undefined;
  const all = rungs[held.rung].changes;
  return {
    change: all[0].change,
    value: all[0].value,
    changes: all.map(({ words }) => words),
    outcome: held.outcome,
  };
}

/** Of ever quieter set-ups, an early one that holds on fresh seeds. */
async function firstHolding(
  evaluator: SetUpEvaluator,
  ladder: readonly Scenario[],
  truth?: Truth,
): Promise<{ rung: number; outcome: Outcome } | undefined> {
  const first = await evaluator.bisect(ladder, evaluator.goal.share, truth);
  if (first < 0) return undefined;
  const rungs = [...ladder.keys()].filter(
    (rung) => CONFIRMED_RUNGS.includes(rung - first) || rung === ladder.length - 1,
  );
  const confirmed = await evaluator.confirm(
    rungs.map((rung) => ladder[rung]),
    truth,
  );
  const isHeld = ({ outcome }: Confirmation): boolean => evaluator.holds(outcome);
  const promising = confirmed.filter(({ outcome }) => evaluator.isPromising(outcome));
  const held =
    confirmed.find(isHeld) ??
    (promising.length > 0 ? (await evaluator.secondLook(promising, truth)).find(isHeld) : undefined);
  return held && { rung: ladder.indexOf(held.scenario), outcome: held.outcome };
}

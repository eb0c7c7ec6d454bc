import type { Scenario } from '@hornscan/scenario';
import { labTimeS } from '../trials/set-up.js';
import { cureAlternative, estimatorAlternative, goalAlternatives, timeAlternative } from './alternatives.js';
import { isSameSetUp, setUpOf } from './candidate-grid.js';
import { findObstacle } from './obstacle.js';
import type { Alternative, Obstacle, Outcome } from './result.js';
import { bestFirst, nearlyBest, quickestFirst, type Search } from './search.js';
import { comfortableFraction, isAsGood, type Confirmation, type SetUpEvaluator } from './set-up-evaluator.js';
import type { StagedProgress } from './staged-progress.js';

export interface Decision {
  readonly choice?: Confirmation;
  readonly closest?: Confirmation;
  readonly quicker?: Outcome;
  readonly givenOnFreshSeeds?: Outcome;
  /** Present if the goal is not reached. */
  readonly obstacle?: Obstacle;
  readonly alternatives: readonly Alternative[];
}

/** Each round confirms one step, which is slow. It is run only for a set-up under this fraction of the best time so far. */
const WORTHWHILE_BY_ROUND = [1, 0.85, 0.4];
const SHORTLISTED_WINDOWS = 2;
/** Of the noise ladder, counted from the leader's. */
const SHORTLISTED_RUNGS = { paper: [-2, -1, 0, 1, 2, 3, 6], refined: [0, 1, 2, 4] };
/** For a time budget: how many steps have their best set-up confirmed. */
const SHORTLISTED_STEPS = 3;
/** For a time budget: a quicker set-up is taken only if it loses less of a fraction than this. */
const NEGLIGIBLE_FRACTION = 0.005;
/** A set-up is worth a second look, or a mention beside the choice, if it takes at most this fraction of its time. */
const MUCH_QUICKER = 0.5;
const SECOND_LOOKS = 3;
/** The mention is for one that loses no more of a fraction than this. */
const SMALL_FRACTION = 0.03;
/** Roughly how many answers the search of one step waits for. */
const ANSWERS_PER_STEP = { paper: 40, refined: 15 };
/** More time is offered up to this, or up to four times what was allowed. */
const WORKING_DAY_S = 8 * 3600;

/** Searches, confirms the leader on fresh seeds, and tries the next step if the leader does not hold. */
export async function quickestSetUp(search: Search, stagedProgress: StagedProgress): Promise<Decision> {
  const { evaluator, grid } = search;
  const { goal } = evaluator;
  const confirmed: Confirmation[] = [];
  let stepsDeg = grid.stepsDeg;
  stagedProgress.stage(50, ANSWERS_PER_STEP[goal.estimator] * stepsDeg.length);
  for (const [round, worthwhile] of WORTHWHILE_BY_ROUND.entries()) {
    const best = quickestHolding(evaluator, confirmed);
    const limitS = best ? worthwhile * best.outcome.labTimeS : goal.maxLabTimeS;
    const lead = await search.quickest(
      stepsDeg,
      limitS,
      round === 0 ? goal.share : comfortableFraction(goal),
    );
    if (!lead) break;
    stagedProgress.stage(100 - 20 / 2 ** round, evaluator.freshSeeds);
    confirmed.push(...(await confirmAround(search, lead, confirmed)));
    stepsDeg = stepsDeg.filter((stepDeg) => stepDeg !== lead.stepDeg);
  }
  if (!quickestHolding(evaluator, confirmed)) {
    stagedProgress.stage(99, 4 * evaluator.freshSeeds + ANSWERS_PER_STEP[goal.estimator]);
    const best = nearlyBest(search.candidates);
    if (!confirmed.some(({ outcome }) => outcome.stepDeg === best.stepDeg))
      confirmed.push(...(await confirmAround(search, best, confirmed)));
  }
  const choice = quickestHolding(evaluator, confirmed);
  if (choice) return { choice, quicker: nearlyAsGood(confirmed, choice), alternatives: [] };
  const closest = nearlyBestOf(confirmed);
  return { closest, ...(await shortfallOf(search, closest)) };
}

/** The set-up with the most usable ASRs in the time allowed, whether or not it reaches the goal. */
export async function bestSetUp(search: Search, stagedProgress: StagedProgress): Promise<Decision> {
  const { evaluator, grid } = search;
  stagedProgress.stage(40, (ANSWERS_PER_STEP[evaluator.goal.estimator] * grid.stepsDeg.length) / 2);
  await search.surveyAll();
  const ranked = search.candidates.sort(bestFirst);
  const leaders = ranked
    .filter((each, place) => ranked.findIndex(({ stepDeg }) => stepDeg === each.stepDeg) === place)
    .slice(0, SHORTLISTED_STEPS);
  const otherWindow = ranked.find(
    ({ stepDeg, window }) => stepDeg === ranked[0].stepDeg && window !== ranked[0].window,
  );
  // A few trials can favour a noisier set-up by luck, so each leader is confirmed at its quietest.
  const quietest = [...leaders, ...(otherWindow ? [otherWindow] : [])].flatMap(({ stepDeg, window }) =>
    search.ladder(stepDeg, window).slice(-1),
  );
  const thrifty = new Set(
    [NEGLIGIBLE_FRACTION, SMALL_FRACTION].map((margin) => nearlyBest(ranked, quickestFirst, margin)),
  );
  // Luck in a few trials can also hide that a much quicker set-up is as good.
  const leastS = Math.min(...quietest.map(labTimeS), ...[...thrifty].map((each) => each.labTimeS));
  const quick = [
    ...ranked.filter((each) => each.labTimeS <= MUCH_QUICKER * leastS),
    ...search
      .ladder(ranked[0].stepDeg, ranked[0].window, MUCH_QUICKER * leastS)
      .slice(-1)
      .map(setUpOf),
  ].slice(0, 1);
  const own = labTimeS(search.scenario) <= evaluator.goal.maxLabTimeS ? [search.scenario] : [];
  const contenders = [
    ...quietest,
    ...[...thrifty, ...quick].map((each) => search.scenarioOf(each)),
    ...own,
  ].filter(
    (each, place, all) => all.findIndex((other) => isSameSetUp(setUpOf(other), setUpOf(each))) === place,
  );
  stagedProgress.stage(80, evaluator.freshSeeds);
  const all = await evaluator.confirm(contenders);
  // The user's lists may rule out the scenario's own set-up.
  const confirmed = all.filter(({ outcome }) => search.allows(outcome));
  const best = nearlyBestOf(confirmed, NEGLIGIBLE_FRACTION);
  const [choice] = evaluator.isPromising(best.outcome) ? await evaluator.secondLook([best]) : [best];
  const found = {
    choice,
    quicker: nearlyAsGood(confirmed, choice, isAsGood) ?? nearlyAsGood(confirmed, choice),
    givenOnFreshSeeds: [choice, ...all].find(({ outcome }) => isSameSetUp(outcome, setUpOf(search.scenario)))
      ?.outcome,
  };
  if (evaluator.holds(choice.outcome)) return { ...found, alternatives: [] };
  stagedProgress.stage(99, 3 * evaluator.freshSeeds + ANSWERS_PER_STEP[evaluator.goal.estimator]);
  return { ...found, ...(await shortfallOf(search, choice)) };
}

/** Confirms the leader's shortlist. Hours more in the lab are no cure for too few seeds, so a near miss gets more. */
async function confirmAround(
  search: Search,
  lead: Outcome,
  earlier: readonly Confirmation[],
): Promise<Confirmation[]> {
  const { evaluator } = search;
  const confirmed = await evaluator.confirm(shortlist(search, lead));
  const heldS = quickestHolding(evaluator, [...earlier, ...confirmed])?.outcome.labTimeS ?? Infinity;
  const promising = confirmed
    .filter(({ outcome }) => evaluator.isPromising(outcome) && outcome.labTimeS <= MUCH_QUICKER * heldS)
    .sort((a, b) => quickestFirst(a.outcome, b.outcome))
    .slice(0, SECOND_LOOKS);
  if (promising.length === 0) return confirmed;
  return [
    ...confirmed.filter((each) => !promising.includes(each)),
    ...(await evaluator.secondLook(promising)),
  ];
}

function losesLittle(other: Outcome, chosen: Outcome): boolean {
  return other.usableShare >= chosen.usableShare - Math.min(SMALL_FRACTION, chosen.usableShare / 10);
}

function nearlyAsGood(
  confirmed: readonly Confirmation[],
  { outcome: chosen }: Confirmation,
  isGoodEnough = losesLittle,
): Outcome | undefined {
  return confirmed
    .map(({ outcome }) => outcome)
    .filter((each) => isGoodEnough(each, chosen) && each.labTimeS <= MUCH_QUICKER * chosen.labTimeS)
    .sort(quickestFirst)
    .at(0);
}

function quickestHolding(
  evaluator: SetUpEvaluator,
  confirmed: readonly Confirmation[],
): Confirmation | undefined {
  return confirmed
    .filter(({ outcome }) => evaluator.holds(outcome))
    .sort((a, b) => quickestFirst(a.outcome, b.outcome))
    .at(0);
}

function nearlyBestOf(confirmed: readonly Confirmation[], margin?: number): Confirmation {
  const outcomes = confirmed.map(({ outcome }) => outcome);
  return confirmed[outcomes.indexOf(nearlyBest(outcomes, quickestFirst, margin))];
}

/** The leader's step with its best windows, at the leader's noise, around it and at the least. These share their sweeps. */
function shortlist(search: Search, lead: Outcome): Scenario[] {
  const rivals = search.candidates.filter(({ stepDeg }) => stepDeg === lead.stepDeg).sort(bestFirst);
  const windows = [...new Set([lead, ...rivals].map(({ window }) => window))];
  const rungs = SHORTLISTED_RUNGS[search.evaluator.goal.estimator];
  return windows.slice(0, SHORTLISTED_WINDOWS).flatMap((window) => {
    const ladder = search.ladder(lead.stepDeg, window);
    const level = ladder.findIndex((scenario) => labTimeS(scenario) >= lead.labTimeS);
    return ladder.filter((_, rung) => rungs.includes(rung - level) || rung === ladder.length - 1);
  });
}

/** Why the best set-up misses the goal, and what would reach it. */
async function shortfallOf(
  search: Search,
  best: Confirmation,
): Promise<Pick<Decision, 'obstacle' | 'alternatives'>> {
  const { evaluator, grid } = search;
  const { maxLabTimeS } = evaluator.goal;
  const obstacle = await findObstacle(evaluator, search.quietest, best.outcome);
  const ladder = search.ladder(obstacle.stepDeg, obstacle.window);
  const slower = search
    .ladder(obstacle.stepDeg, obstacle.window, Math.max(WORKING_DAY_S, 4 * maxLabTimeS))
    .filter((scenario) => labTimeS(scenario) > maxLabTimeS);
  const cures = [
    await cureAlternative(evaluator, obstacle, ladder, Math.min(...grid.stepsDeg)),
    obstacle.cause === 'noise' ? await timeAlternative(evaluator, slower) : undefined,
    await estimatorAlternative(evaluator, [best.scenario]),
  ];
  return {
    obstacle,
    alternatives: [...cures.filter((each) => each !== undefined), ...goalAlternatives(evaluator, best)],
  };
}

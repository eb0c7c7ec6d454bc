import type { Scenario } from '@hornscan/scenario';
import { labTimeS } from '../trials/set-up.js';
import {
  bandwidthAlternative,
  findObstacle,
  goalAlternatives,
  instrumentAlternative,
  rangeAlternative,
  stepAlternative,
  withMoreRange,
} from './alternatives.js';
import type { CandidateGrid } from './candidate-grid.js';
import type { Alternative, Obstacle, Outcome } from './result.js';
import { bestFirst, quickestFirst, type Search } from './search.js';
import {
  assuredFraction,
  comfortableFraction,
  type Confirmation,
  type SetUpEvaluator,
} from './set-up-evaluator.js';
import type { StagedProgress } from './staged-progress.js';

export interface Decision {
  readonly choice?: Confirmation;
  readonly closest?: Confirmation;
  readonly obstacle?: Obstacle;
  readonly alternatives: readonly Alternative[];
}

/** Each round confirms one step, which is slow. It is run only for a set-up under this fraction of the best time so far. */
const WORTHWHILE_BY_ROUND = [1, 0.85, 0.4];
const SHORTLISTED_WINDOWS = 2;
/** Of the noise ladder, counted from the leader's. */
const SHORTLISTED_RUNGS = [-2, -1, 0, 1, 2, 3, 6];
/** Roughly how many answers the search of one step waits for. */
const ANSWERS_PER_STEP = 40;

/** Searches, confirms the leader on fresh seeds, and tries the next step if the leader does not hold. */
export async function decide(
  search: Search,
  evaluator: SetUpEvaluator,
  grid: CandidateGrid,
  stagedProgress: StagedProgress,
): Promise<Decision> {
  const confirmed: Confirmation[] = [];
  let stepsDeg = grid.stepsDeg;
  stagedProgress.stage(50, ANSWERS_PER_STEP * stepsDeg.length);
  for (const [round, worthwhile] of WORTHWHILE_BY_ROUND.entries()) {
    const best = quickestHolding(evaluator, confirmed);
    const limitS = best ? worthwhile * best.outcome.labTimeS : evaluator.goal.maxLabTimeS;
    const lead = await search.quickest(
      stepsDeg,
      limitS,
      round === 0 ? evaluator.goal.share : comfortableFraction(evaluator.goal),
    );
    if (!lead) break;
    stagedProgress.stage(100 - 12 / 4 ** round, evaluator.freshSeeds);
    confirmed.push(...(await evaluator.confirm(shortlist(search, lead))));
    stepsDeg = stepsDeg.filter((stepDeg) => stepDeg !== lead.stepDeg);
  }
  const choice = quickestHolding(evaluator, confirmed);
  if (choice) return { choice, alternatives: [] };
  stagedProgress.stage(99, evaluator.freshSeeds + ANSWERS_PER_STEP);
  return fallBack(search, evaluator, grid, confirmed);
}

function quickestHolding(
  { goal }: SetUpEvaluator,
  confirmed: readonly Confirmation[],
): Confirmation | undefined {
  return confirmed
    .filter(({ outcome }) => assuredFraction(outcome) >= goal.share)
    .sort((a, b) => quickestFirst(a.outcome, b.outcome))
    .at(0);
}

/** The leader's step with its best windows, at the leader's noise, around it and at the least. These share their sweeps. */
function shortlist(search: Search, lead: Outcome): Scenario[] {
  const rivals = search.candidates.filter(({ stepDeg }) => stepDeg === lead.stepDeg).sort(bestFirst);
  const windows = [...new Set([lead, ...rivals].map(({ window }) => window))];
  return windows.slice(0, SHORTLISTED_WINDOWS).flatMap((window) => {
    const ladder = search.ladder(lead.stepDeg, window);
    const level = ladder.findIndex((scenario) => labTimeS(scenario) >= lead.labTimeS);
    return ladder.filter((_, rung) => SHORTLISTED_RUNGS.includes(rung - level) || rung === ladder.length - 1);
  });
}

/** Nothing has held so far. Confirms the closest set-up, and finds what would reach the goal. */
async function fallBack(
  search: Search,
  evaluator: SetUpEvaluator,
  grid: CandidateGrid,
  earlier: readonly Confirmation[],
): Promise<Decision> {
  const quietest = grid.stepsDeg.map((stepDeg) =>
    grid.windowsAt(stepDeg).flatMap((window) => search.ladder(stepDeg, window).slice(-1)),
  );
  const louder = await withMoreRange(evaluator, quietest);
  const best = nearlyBest(search.candidates);
  const untried = earlier.some(({ outcome }) => outcome.stepDeg === best.stepDeg)
    ? []
    : shortlist(search, best);
  const fresh = untried.length + louder.length > 0 ? await evaluator.confirm([...untried, ...louder]) : [];
  const confirmed = [...earlier, ...fresh.slice(0, untried.length)];
  const choice = quickestHolding(evaluator, confirmed);
  if (choice) return { choice, alternatives: [] };

  const closestOutcome = nearlyBest(confirmed.map(({ outcome }) => outcome));
  const closest = confirmed.reduce((found, each) => (each.outcome === closestOutcome ? each : found));
  const range = rangeAlternative(evaluator, fresh.slice(untried.length));
  const sharpest = quietest.flatMap((setUps) => setUps.slice(0, 1));
  const obstacle = await findObstacle(evaluator, sharpest, range !== undefined);
  const ladder = search.ladder(obstacle.stepDeg, obstacle.window);
  const cures = {
    noise: () => Promise.resolve(range),
    instruments: () => instrumentAlternative(evaluator, ladder),
    fading: () => bandwidthAlternative(evaluator, ladder),
    method: () => stepAlternative(evaluator, ladder, Math.min(...grid.stepsDeg)),
  };
  const cure = await cures[obstacle.cause]();
  const alternatives = [...(cure ? [cure] : []), ...goalAlternatives(evaluator, closest)];
  return { closest, obstacle, alternatives };
}

/** The quickest of those within two points of the best fraction: hours more for the last point help nobody. */
function nearlyBest(outcomes: readonly Outcome[]): Outcome {
  const { usableShare } = outcomes.toSorted(bestFirst)[0];
  return outcomes
    .filter((each) => each.usableShare >= usableShare - Math.min(0.02, usableShare / 10))
    .sort(quickestFirst)[0];
}

import { withOnlyCauses, type ImpairmentCause } from '@hornscan/instruments';
import { scanAzimuthsDeg, type Scenario } from '@hornscan/scenario';
import { activeCauses, steppedOverShare } from '../budget/budget.js';
import { trialOf, type Trial } from '../trials/estimate.js';
import { putRight } from './changes.js';
import type { Loss, Obstacle, Outcome } from './result.js';
import { nearlyBest } from './search.js';
import { comfortableFraction, type SetUpEvaluator } from './set-up-evaluator.js';

/** The causes are compared on the same seeds, so few are enough. */
const MOST_SEEDS = 8;
/** If the instruments cost less than this in all, it does not matter whether their errors hide each other. */
const LEAST_MASKED_LOSS = 0.02;

const LOSS_LABELS: Readonly<Record<Loss['cause'], string>> = {
  phaseCentre: 'the mounting',
  pointing: "the positioner's pointing",
  drift: 'drift',
  calibration: 'calibration and leakage',
  noise: 'noise',
  fading: 'fading between paths',
  method: 'the step',
};

const perfect = (scenario: Scenario): Scenario => ({
  ...scenario,
  impairments: withOnlyCauses(scenario.impairments, []),
});

/**
 * Takes the causes of error away one by one, on fresh seeds, and sees what each costs.
 * @param quietest The slowest set-up allowed, for each step and window.
 */
export async function findObstacle(
  evaluator: SetUpEvaluator,
  quietest: readonly Scenario[],
  closest: Outcome,
): Promise<Obstacle> {
  const { goal } = evaluator;
  const causes = activeCauses(quietest[0].impairments);
  const setUps = await contenders(evaluator, quietest, closest);
  const variants = [
    (scenario: Scenario) => scenario,
    perfect,
    ...causes.map((cause) => putRight(cause, quietest[0]).apply),
  ];
  const trials = Math.min(MOST_SEEDS, evaluator.freshSeeds);
  const confirmed = await evaluator.confirm(
    variants.flatMap((vary) => setUps.map(vary)),
    undefined,
    trials,
  );
  // Without a cause, another step or window may be the best.
  const [actual, ideal, ...without] = variants.map((_, variant) =>
    setUps
      .map((setUp, index) => ({
        setUp,
        share: confirmed[variant * setUps.length + index].outcome.usableShare,
      }))
      .reduce((a, b) => (b.share > a.share ? b : a)),
  );
  const { setUp } = ideal;
  const unfaded = await withoutFading(evaluator, setUp);
  const withoutFadingShare = evaluator.outcomeOf(setUp, [unfaded]).usableShare;

  const loss = <Cause>(cause: Cause, from: number, to: number) => ({
    cause,
    fraction: Math.max(0, to - from),
  });
  const gains = causes.map((cause, index) => loss(cause, actual.share, without[index].share));
  const masked =
    ideal.share - actual.share >= LEAST_MASKED_LOSS &&
    gains.every(({ fraction }) => fraction < (ideal.share - actual.share) / 2);
  const impairments = largestFirst(masked ? await lossesAlone(evaluator, setUp, causes, trials) : gains);
  // An error can happen to help. What a repair gains beyond perfect instruments must not count as fading too.
  const bestInstrumentsFraction = Math.max(...[actual, ideal, ...without].map(({ share }) => share));
  const fading = loss('fading' as const, bestInstrumentsFraction, withoutFadingShare);
  const method = loss('method' as const, Math.max(bestInstrumentsFraction, withoutFadingShare), 1);
  // The instruments' errors can hide each other, so they are weighed together.
  const instruments = loss(impairments.at(0)?.cause, actual.share, bestInstrumentsFraction);
  const couldReach = bestInstrumentsFraction >= comfortableFraction(goal) && instruments.fraction > 0;
  const { cause = 'fading' } = couldReach ? instruments : largestFirst([method, fading, instruments])[0];
  const impairment: ImpairmentCause | null = cause === 'fading' || cause === 'method' ? null : cause;
  return {
    cause: cause === 'fading' || cause === 'method' || cause === 'noise' ? cause : 'instruments',
    impairment,
    masked,
    stepDeg: setUp.scan.step,
    window: setUp.analysis.window,
    trials,
    actualFraction: actual.share,
    idealShare: ideal.share,
    bestInstrumentsFraction,
    withoutFadingShare,
    steppedOverShare: steppedOverShare(unfaded, evaluator.targetFor(setUp)),
    losses: largestFirst([...impairments, fading, method]).map((each) => ({
      ...each,
      label: LOSS_LABELS[each.cause],
    })),
  };
}

/** What each error costs in otherwise perfect instruments. Putting one right gains nothing if another spoils the same runs. */
async function lossesAlone(
  evaluator: SetUpEvaluator,
  setUp: Scenario,
  causes: readonly ImpairmentCause[],
  trials: number,
): Promise<{ cause: ImpairmentCause; fraction: number }[]> {
  const alone = causes.map((cause) => ({
    ...setUp,
    impairments: withOnlyCauses(setUp.impairments, [cause]),
  }));
  const confirmed = await evaluator.confirm([perfect(setUp), ...alone], undefined, trials);
  const [ideal, ...fractions] = confirmed.map(({ outcome }) => outcome.usableShare);
  return causes.map((cause, index) => ({ cause, fraction: Math.max(0, ideal - fractions[index]) }));
}

function largestFirst<Item extends Pick<Loss, 'fraction'>>(losses: readonly Item[]): Item[] {
  return losses.toSorted((a, b) => b.fraction - a.fraction);
}

/** The closest set-up's step and window, and those that would be best with perfect instruments. */
async function contenders(
  evaluator: SetUpEvaluator,
  quietest: readonly Scenario[],
  closest: Outcome,
): Promise<Scenario[]> {
  const ideals = await Promise.all(quietest.map((scenario) => evaluator.screen(perfect(scenario))));
  const wanted = [closest, nearlyBest(ideals, (a, b) => b.stepDeg - a.stepDeg || a.window - b.window)];
  return quietest.filter(({ scan, analysis }) =>
    wanted.some(({ stepDeg, window }) => stepDeg === scan.step && window === analysis.window),
  );
}

/** What step and window alone leave: the paper's estimator on the truth's profiles, or the observable truth without noise. */
async function withoutFading({ simulator, goal }: SetUpEvaluator, setUp: Scenario): Promise<Trial> {
  if (goal.estimator === 'paper') return simulator.once('expected', setUp);
  const { observable, azimuthDeg } = await simulator.truth(perfect(setUp));
  return trialOf({ ...observable, azimuthDeg }, scanAzimuthsDeg(setUp), azimuthDeg);
}

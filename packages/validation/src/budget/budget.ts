import { HEADINGS, RunningStatistics } from '@hornscan/core';
import {
  IMPAIRMENT_GROUPS,
  withOnlyCauses,
  type ImpairmentCause,
  type Impairments,
} from '@hornscan/instruments';
import type { Scenario } from '@hornscan/scenario';
import { accuracyOf, tallyAccuracy } from '../scoring/accuracy.js';
import type { Limits } from '../scoring/asr-tally.js';
import type { Advice, Budget, BudgetRow, Cause, Scores } from '../scoring/result.js';
import type { EstimatorName, Trial } from '../trials/estimate.js';
import type { Simulator } from '../trials/simulator.js';
import type { Target } from '../trials/target.js';
import { remedyFor } from './advice.js';
import { asFarAsHeard } from './heard-part.js';

/** The refined estimator takes many times as long. */
export const BUDGET_TRIALS = { paper: 20, own: 20, refined: 6 } as const;

/** Noise comes last: once it is there, the least further change tips some of the ASRs that it has put in doubt. */
const INSTRUMENT_ORDER: readonly ImpairmentCause[] = [
  'phaseCentre',
  'calibration',
  'drift',
  'pointing',
  'noise',
];

const METHOD_LABELS = {
  step: 'step',
  window: 'window',
  fading: 'fading between paths',
  estimator: 'estimator, with fading',
} as const;

export interface BudgetInput {
  readonly scenario: Scenario;
  readonly target: Target;
  readonly limits: Limits;
  /** Of the paper's estimator, or a user's. */
  readonly ideal: Trial;
  /** The first of the validation's trials. The other levels repeat their draws. */
  readonly trials: readonly Trial[];
  readonly scores: Scores;
}

interface Level {
  readonly cause: Cause;
  readonly label: string;
  /** One trial stands for all, where nothing is random. */
  readonly trials: readonly Trial[];
}

/** How many series of trials a budget runs. */
export function budgetSeries(impairments: Impairments): number {
  return Math.max(0, activeCauses(impairments).length - 1) + 1;
}

/** Goes from the truth to the estimate, one cause at a time. Errors do not add up, and can even cancel. */
export async function errorBudget(simulator: Simulator, input: BudgetInput): Promise<Budget> {
  const { target, limits, scores } = input;
  const method = await methodLevels(simulator, input);
  const levels = [...method, ...(await instrumentLevels(simulator, input, method[method.length - 1].trials))];
  const rows = levels.map(({ cause, label, trials }, index): BudgetRow => {
    const { rmseDeg, withinShare } = tallyAccuracy(scores.estimator, trials, target, limits);
    const shiftDeg = index === 0 ? rmseDeg : rmsShiftDeg(levels[index - 1].trials, trials, scores);
    return {
      cause,
      label,
      shiftDeg,
      ...(index === levels.length - 1 ? accuracyOf(scores) : { rmseDeg, withinShare }),
    };
  });
  const largest = largestCause(rows);
  return {
    trials: input.trials.length,
    rows,
    steppedOverShare:
      scores.estimator === 'refined'
        ? (scores.observable?.visibility.steppedOverFraction ?? 0)
        : steppedOverShare(method[0].trials[0], target),
    largest,
    advice: largest && (await tryRemedy(simulator, input, largest)),
  };
}

/** By the shift; where there are only lower bounds to compare, by the fraction of ASRs that a cause puts wrong. */
function largestCause(rows: readonly BudgetRow[]): Cause | null {
  const sizes = rows.some(({ shiftDeg }) => shiftDeg)
    ? rows.map(({ shiftDeg }) => shiftDeg ?? 0)
    : rows.map(({ withinShare }, index) => (index > 0 ? rows[index - 1].withinShare - withinShare : 0));
  const most = Math.max(...sizes);
  return most > 0 ? rows[sizes.indexOf(most)].cause : null;
}

async function methodLevels(simulator: Simulator, input: BudgetInput): Promise<Level[]> {
  const { scenario, ideal, scores } = input;
  if (scores.estimator === 'refined') {
    const trials = comparable([await simulator.once('ideal', scenario, 'refined')], input);
    return [{ cause: 'fading', label: METHOD_LABELS.estimator, trials }];
  }
  const level = (cause: keyof typeof METHOD_LABELS, trial: Trial): Level => ({
    cause,
    label: METHOD_LABELS[cause],
    trials: [trial],
  });
  const [stepped, windowed] = await Promise.all(
    [1, scenario.analysis.window].map((window) =>
      simulator.once('expected', { ...scenario, analysis: { ...scenario.analysis, window } }),
    ),
  );
  // A user's estimator reads sweeps only, so its window cannot be told from the fading.
  if (scores.estimator === 'own') return [level('step', stepped), level('estimator', ideal)];
  return [level('step', stepped), level('window', windowed), level('fading', ideal)];
}

/** With less noise the refined estimator follows runs further than the observable truth does, and that is no error. */
function comparable(trials: readonly Trial[], { scores, target }: BudgetInput): readonly Trial[] {
  const { observable } = target;
  if (scores.estimator !== 'refined' || !observable) return trials;
  return trials.map((trial) => asFarAsHeard(trial, target, observable));
}

function trialsOf(
  simulator: Simulator,
  scenario: Scenario,
  { scores, trials }: BudgetInput,
): Promise<Trial[]> {
  const estimator: EstimatorName = scores.estimator === 'refined' ? 'refined' : 'paper';
  return simulator.allTrials(scenario, { seed: scenario.seed, count: trials.length }, estimator);
}

async function instrumentLevels(
  simulator: Simulator,
  input: BudgetInput,
  ideal: readonly Trial[],
): Promise<Level[]> {
  const { scenario } = input;
  const active = activeCauses(scenario.impairments);
  const levels: Level[] = [];
  let trials = ideal;
  for (const cause of INSTRUMENT_ORDER) {
    const place = active.indexOf(cause);
    if (place >= 0 && place === active.length - 1) trials = input.trials;
    else if (place >= 0) {
      const impairments = withOnlyCauses(scenario.impairments, active.slice(0, place + 1));
      trials = comparable(await trialsOf(simulator, { ...scenario, impairments }, input), input);
    }
    levels.push({ cause, label: IMPAIRMENT_GROUPS[cause].label, trials });
  }
  return levels;
}

export function activeCauses(impairments: Impairments): ImpairmentCause[] {
  return INSTRUMENT_ORDER.filter((cause) =>
    Object.entries(IMPAIRMENT_GROUPS[cause].off).some(
      ([key, off]) => impairments[key as keyof Impairments] !== off,
    ),
  );
}

/** Trial by trial, over the ASRs that the RMSE counts on both levels: against the truth, no lower bounds. */
function rmsShiftDeg(
  before: readonly Trial[],
  after: readonly Trial[],
  { estimator }: Scores,
): number | null {
  const shiftsDeg = new RunningStatistics(2);
  after.forEach((trial, index) => {
    for (const heading of HEADINGS) {
      const [from, to] = [before[index % before.length][heading], trial[heading]];
      if (!from || !to) continue;
      to.asrDeg.forEach((toDeg, direction) => {
        const fromDeg = from.asrDeg[direction];
        const leftOut = estimator !== 'refined' && (from.censored[direction] || to.censored[direction]);
        if (toDeg === null || fromDeg === null || leftOut) return;
        shiftsDeg.add(toDeg - fromDeg);
      });
    }
  });
  return shiftsDeg.rms;
}

/** On the truth's own profiles, a run can pass the true end only if the correlation is back up by the next step. */
export function steppedOverShare(stepped: Trial, target: Target): number {
  let [over, all] = [0, 0];
  for (const heading of HEADINGS) {
    target[heading].asrDeg.forEach((trueDeg, index) => {
      if (trueDeg === null) return;
      all++;
      if (!target[heading].censored[index] && (stepped[heading]?.asrDeg[index] ?? 0) > trueDeg + 0.1) over++;
    });
  }
  return over / Math.max(1, all);
}

async function tryRemedy(simulator: Simulator, input: BudgetInput, cause: Cause): Promise<Advice | null> {
  const remedy = remedyFor(cause, input.scenario);
  if (!remedy) return null;
  const { scenario, change } = remedy;
  const { estimator } = input.scores;
  const keepsTarget =
    scenario.scan === input.scenario.scan &&
    cause !== 'window' &&
    cause !== 'fading' &&
    !(estimator === 'refined' && cause === 'noise');
  const [target, trials] = await Promise.all([
    keepsTarget ? input.target : simulator.target(scenario),
    trialsOf(simulator, scenario, input),
  ]);
  return { cause, change, ...tallyAccuracy(estimator, trials, target, input.limits) };
}

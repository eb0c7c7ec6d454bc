import type { Scenario } from '@hornscan/scenario';
import { labTimeS } from '../trials/set-up.js';
import { fillingTime, isSameSetUp, setUpOf, withSetUp, type CandidateGrid } from './candidate-grid.js';
import type { Outcome, SetUp } from './result.js';
import type { SetUpEvaluator } from './set-up-evaluator.js';

/** The survey takes every this-many rungs of the noise ladder. */
const SURVEY_STRIDE = 4;

export const quickestFirst = (a: Outcome, b: Outcome): number =>
  a.labTimeS - b.labTimeS || b.usableShare - a.usableShare || a.window - b.window;
export const bestFirst = (a: Outcome, b: Outcome): number =>
  b.usableShare - a.usableShare || a.labTimeS - b.labTimeS;

/** The first in `order` of those within two points of the best fraction: hours more for the last point help nobody. */
export function nearlyBest(outcomes: readonly Outcome[], order = quickestFirst, margin = 0.02): Outcome {
  const { usableShare } = outcomes.toSorted(bestFirst)[0];
  return outcomes
    .filter((each) => each.usableShare >= usableShare - Math.min(margin, usableShare / 10))
    .sort(order)[0];
}

/** Branch and bound over step and window, with a bisection of the noise ladder for each pair. */
export class Search {
  private readonly outcomes = new Set<Outcome>();

  constructor(
    readonly scenario: Scenario,
    readonly grid: CandidateGrid,
    readonly evaluator: SetUpEvaluator,
  ) {}

  /** All that was simulated, quickest first. The order does not depend on which finished first. */
  get candidates(): Outcome[] {
    return [...this.outcomes].sort((a, b) => quickestFirst(a, b) || a.stepDeg - b.stepDeg);
  }

  /** The slowest set-up that is allowed, for each step and window. */
  get quietest(): Scenario[] {
    return this.grid.stepsDeg.flatMap((stepDeg) =>
      this.grid.windowsAt(stepDeg).flatMap((window) => this.ladder(stepDeg, window).slice(-1)),
    );
  }

  scenarioOf(setUp: SetUp): Scenario {
    return withSetUp(this.scenario, setUp);
  }

  /** The set-ups of one step and window that take at most `limitS`, quickest first. */
  ladder(stepDeg: number, window: number, limitS = this.evaluator.goal.maxLabTimeS): Scenario[] {
    const { aim, maxLabTimeS } = this.evaluator.goal;
    const ladder = this.grid.ladder
      .map((rung) => this.scenarioOf({ ...rung, stepDeg, window }))
      .filter((scenario) => labTimeS(scenario) <= limitS);
    const fills = aim === 'best' && limitS === maxLabTimeS && this.grid.anyAverages;
    return fills ? [...ladder, ...fillingTime(ladder, limitS)] : ladder;
  }

  allows(setUp: SetUp): boolean {
    const { stepDeg, window } = setUp;
    return (
      this.grid.stepsDeg.includes(stepDeg) &&
      this.grid.windowsAt(stepDeg).includes(window) &&
      this.ladder(stepDeg, window).some((each) => isSameSetUp(setUpOf(each), setUp))
    );
  }

  /** Screens the quietest set-up of every step and window, and some quicker ones. */
  async surveyAll(): Promise<void> {
    await Promise.all(this.quietest.map((scenario) => this.screen(scenario)));
    for (const stepDeg of this.grid.stepsDeg) await this.survey(stepDeg);
  }

  /** The quickest set-up with one of these steps that reaches `fraction` in a few trials. */
  async quickest(
    stepsDeg: readonly number[],
    limitS: number,
    fraction: number,
  ): Promise<Outcome | undefined> {
    const lead = (): Outcome | undefined =>
      this.candidates.find(
        (each) => each.usableShare >= fraction && stepsDeg.includes(each.stepDeg) && each.labTimeS <= limitS,
      );
    for (const stepDeg of stepsDeg) {
      const boundS = lead()?.labTimeS ?? limitS;
      const ladders = this.grid.windowsAt(stepDeg).map((window) => this.ladder(stepDeg, window, boundS));
      await Promise.all(
        ladders.map((ladder) => this.evaluator.bisect(ladder, fraction, undefined, this.outcomes)),
      );
      await this.survey(stepDeg);
    }
    return lead();
  }

  private async screen(scenario: Scenario): Promise<void> {
    this.outcomes.add(await this.evaluator.screen(scenario));
  }

  /** Shows how the error falls with time at a step's best window, and finds a set-up that only a long scan's drift hid. */
  private async survey(stepDeg: number): Promise<void> {
    const best = this.candidates
      .filter((each) => each.stepDeg === stepDeg)
      .sort(bestFirst)
      .at(0);
    const ladder = this.ladder(stepDeg, best?.window ?? this.grid.windowsAt(stepDeg)[0]);
    const rungs = ladder.filter((_, rung) => (ladder.length - 1 - rung) % SURVEY_STRIDE === 0);
    await Promise.all(rungs.map((scenario) => this.screen(scenario)));
  }
}

import type { Scenario } from '@hornscan/scenario';
import { labTimeS } from '../trials/set-up.js';
import { withSetUp, type CandidateGrid } from './candidate-grid.js';
import type { Outcome } from './result.js';
import type { SetUpEvaluator } from './set-up-evaluator.js';

/** The survey takes every this-many rungs of the noise ladder. */
const SURVEY_STRIDE = 4;

export const quickestFirst = (a: Outcome, b: Outcome): number =>
  a.labTimeS - b.labTimeS || b.usableShare - a.usableShare || a.window - b.window;
export const bestFirst = (a: Outcome, b: Outcome): number =>
  b.usableShare - a.usableShare || a.labTimeS - b.labTimeS;

/** Branch and bound over step and window, with a bisection of the noise ladder for each pair. */
export class Search {
  private readonly outcomes = new Set<Outcome>();

  constructor(
    private readonly scenario: Scenario,
    private readonly grid: CandidateGrid,
    private readonly evaluator: SetUpEvaluator,
  ) {}

  /** All that was simulated, quickest first. The order does not depend on which finished first. */
  get candidates(): Outcome[] {
    return [...this.outcomes].sort((a, b) => quickestFirst(a, b) || a.stepDeg - b.stepDeg);
  }

  /** The set-ups of one step and window that take at most `limitS`, quickest first. */
  ladder(stepDeg: number, window: number, limitS = this.evaluator.goal.maxLabTimeS): Scenario[] {
    return this.grid.ladder
      .map((rung) => withSetUp(this.scenario, { ...rung, stepDeg, window }))
      .filter((scenario) => labTimeS(scenario) <= limitS);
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
      await Promise.all(ladders.map((ladder) => this.bisect(ladder, fraction)));
      await this.survey(stepDeg);
    }
    return lead();
  }

  /** Gives the usable fraction. */
  private async screen(scenario: Scenario): Promise<number> {
    const outcome = await this.evaluator.screen(scenario);
    this.outcomes.add(outcome);
    return outcome.usableShare;
  }

  /** Less noise is taken never to hurt. */
  private async bisect(ladder: readonly Scenario[], fraction: number): Promise<void> {
    let [failing, passing] = [-1, ladder.length - 1];
    if (passing < 0 || (await this.screen(ladder[passing])) < fraction) return;
    while (passing - failing > 1) {
      const middle = (failing + passing) >> 1;
      if ((await this.screen(ladder[middle])) >= fraction) passing = middle;
      else failing = middle;
    }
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

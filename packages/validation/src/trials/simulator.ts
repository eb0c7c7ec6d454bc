import type { Truth } from '@hornscan/campaign';
import type { Progress } from '@hornscan/core';
import { scanAzimuthsDeg, type Scenario } from '@hornscan/scenario';
import { trialBy, type EstimatorName, type Trial } from './estimate.js';
import { targetOf, type Target } from './target.js';
import { changesBetween, trialTasks, type Answer, type Changes, type RunTasks, type Task } from './tasks.js';

interface TrialSeries {
  readonly seed: number;
  readonly count: number;
  readonly first?: number;
}

/** Simulates set-ups that differ from one traced scenario, and counts the trials as they finish. */
export class Simulator {
  private done = 0;
  private total = 0;

  constructor(
    private readonly base: Scenario,
    private readonly run: RunTasks,
    private readonly progress?: Progress,
    private readonly exact = false,
  ) {}

  /** Announces trials to come, for the progress shown. */
  expect(trials: number): void {
    this.total += trials;
  }

  async truth(scenario: Scenario, azimuthDeg?: readonly number[]): Promise<Truth> {
    const { truth } = await this.answerTo({ kind: 'truth', changes: this.changesIn(scenario), azimuthDeg });
    if (!truth) throw new Error('A task for the truth gave none.');
    return truth;
  }

  async target(scenario: Scenario, truth?: Truth): Promise<Target> {
    return targetOf(
      truth ?? (await this.truth(scenario)),
      scanAzimuthsDeg(scenario),
      scenario.analysis.window,
    );
  }

  async once(
    kind: 'expected' | 'ideal',
    scenario: Scenario,
    estimator: EstimatorName = 'paper',
  ): Promise<Trial> {
    const task = { kind, changes: this.changesIn(scenario), withRefined: estimator === 'refined' };
    return trialBy(estimator, (await this.answerTo(task)).trials[0]);
  }

  /** The room stays as it was traced, and the instruments' errors are drawn anew. The first `refined` have both estimates. */
  async *trials(
    scenario: Scenario,
    { seed, count, first = 0 }: TrialSeries,
    refined = 0,
  ): AsyncGenerator<Trial, void> {
    const [changes, exact] = [this.changesIn(scenario), this.exact];
    function* tasks(): Generator<Task> {
      yield* trialTasks(changes, { seed, first, count: refined, exact }, true);
      yield* trialTasks(changes, { seed, first: first + refined, count: count - refined, exact }, false);
    }
    for await (const { trials } of this.run(tasks())) {
      this.advance(trials.length);
      yield* trials;
    }
  }

  /** One estimator's trials, for a series that is short enough to keep. */
  async allTrials(scenario: Scenario, series: TrialSeries, estimator: EstimatorName): Promise<Trial[]> {
    const trials: Trial[] = [];
    for await (const trial of this.trials(scenario, series, estimator === 'refined' ? series.count : 0))
      trials.push(trialBy(estimator, trial));
    return trials;
  }

  /** For each seed, one campaign of each scenario. The diffuse phases are drawn anew too, and with them the truth. */
  async campaigns(
    scenarios: readonly Scenario[],
    seeds: readonly number[],
    estimator: EstimatorName,
  ): Promise<Answer[]> {
    const setUps = scenarios.map((scenario) => this.changesIn(scenario));
    const answers: Answer[] = [];
    for await (const answer of this.run(
      seeds.map((seed) => ({
        kind: 'campaigns',
        changes: { seed },
        setUps,
        withRefined: estimator === 'refined',
      })),
    )) {
      this.advance(1);
      answers.push({ ...answer, trials: answer.trials.map((trial) => trialBy(estimator, trial)) });
    }
    return answers;
  }

  private changesIn(scenario: Scenario): Changes {
    return changesBetween(this.base, scenario);
  }

  private advance(trials: number): void {
    this.done += trials;
    this.progress?.(this.done, Math.max(this.done, this.total));
  }

  private async answerTo(task: Task): Promise<Answer> {
    for await (const answer of this.run([task])) return answer;
    throw new Error('A task went unanswered.');
  }
}

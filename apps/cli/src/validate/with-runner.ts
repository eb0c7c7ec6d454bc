import { createTracedScenario, type TracedScenario } from '@hornscan/campaign';
import type { Scenario } from '@hornscan/scenario';
import { TrialRunner, type Answer, type RunTasks, type Task } from '@hornscan/validation';
import { withProgress } from '../terminal/progress.js';
import { withWorkerPool } from '../worker-pool/pool.js';

/** Traces the scenario, and gives `work` a runner for its trials: in this thread for one worker, else in a pool. */
export async function withRunner<Outcome>(
  scenario: Scenario,
  workers: number,
  work: (run: RunTasks, traced: TracedScenario) => Promise<Outcome>,
): Promise<Outcome> {
  const trace = (): Promise<TracedScenario> =>
    withProgress('Tracing', (progress) => createTracedScenario(scenario, progress));
  if (workers === 1) {
    const traced = await trace();
    return work(new TrialRunner(traced).runTasks, traced);
  }
  return withWorkerPool<Task, Answer, Outcome>({ name: 'trials', workers, shared: scenario }, async (pool) =>
    work((tasks) => pool.map(tasks), await trace()),
  );
}

import { createSite, type Site } from '@hornscan/campaign';
import type { Scenario } from '@hornscan/scenario';
import { Laboratory, type Answer, type Runner, type Task } from '@hornscan/validation';
import { withProgress } from '../progress.js';
import { withWorkerPool } from '../worker-pool.js';

/** Traces the scenario, and gives `work` a runner for its trials: in this thread for one worker, else in a pool. */
export async function withRunner<Outcome>(
  scenario: Scenario,
  workers: number,
  work: (run: Runner, site: Site) => Promise<Outcome>,
): Promise<Outcome> {
  const trace = (): Promise<Site> => withProgress('Tracing', (progress) => createSite(scenario, progress));
  if (workers === 1) {
    const site = await trace();
    return work(new Laboratory(site).runner, site);
  }
  return withWorkerPool<Task, Answer, Outcome>({ name: 'trials', workers, shared: scenario }, async (pool) =>
    work((tasks) => pool.map(tasks), await trace()),
  );
}

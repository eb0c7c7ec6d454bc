import { workerData } from 'node:worker_threads';
import { createTracedScenario } from '@hornscan/campaign';
import type { Scenario } from '@hornscan/scenario';
import { TrialRunner, type Task } from '@hornscan/validation';
import { replyWith } from '../worker-pool/reply.js';

let runner: TrialRunner | undefined;

export default replyWith((task: Task) => {
  runner ??= new TrialRunner(createTracedScenario(workerData as Scenario));
  return runner.perform(task);
});

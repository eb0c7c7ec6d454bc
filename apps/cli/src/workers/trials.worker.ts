import { workerData } from 'node:worker_threads';
import { createSite } from '@hornscan/campaign';
import type { Scenario } from '@hornscan/scenario';
import { Laboratory, type Task } from '@hornscan/validation';
import { replyWith } from '../worker-reply.js';

let laboratory: Laboratory | undefined;

export default replyWith((task: Task) => {
  laboratory ??= new Laboratory(createSite(workerData as Scenario));
  return laboratory.perform(task);
});

import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { InputError } from '@hornscan/core';
import { Option } from 'commander';
import { integerIn } from '../options/parsers.js';
import type { Reply } from './reply.js';

export interface PoolOptions {
  /** NAME of `workers/NAME.worker.ts`, whose default export is made by `replyWith`. */
  readonly name: string;
  readonly workers: number;
  /** Copied once to each worker, which reads it as `workerData` of node:worker_threads. */
  readonly shared?: unknown;
}

export interface WorkerPool<Task, Result> {
  /** The results, in the order of the tasks. Tasks are taken only as results are, so memory stays flat. */
  map(tasks: Iterable<Task>): AsyncGenerator<Result, void>;
}

/** Enough that one slow task does not leave the other workers idle. */
const IN_FLIGHT_PER_WORKER = 4;

export function workersOption(): Option {
  return new Option('--workers <n>', 'threads to use; the results do not depend on it')
    .argParser(integerIn(1, 256))
    .default(availableParallelism(), 'one for each core');
}

/** Runs `work` with a pool of worker threads, and ends them afterwards. */
export async function withWorkerPool<Task, Result, Outcome>(
  { name, workers, shared }: PoolOptions,
  work: (pool: WorkerPool<Task, Result>) => Promise<Outcome>,
): Promise<Outcome> {
  const { Piscina } = await import('piscina');
  const threads = new Piscina<Task, Reply<Result>>({
    filename: fileURLToPath(new URL(`./${name}.worker.js`, import.meta.url)),
    minThreads: workers,
    maxThreads: workers,
    workerData: shared,
  });
  // A worker that cannot start fails its tasks as well, and that is where it is reported.
  threads.on('error', () => undefined);
  const run = async (task: Task): Promise<Result> => resultOf(await threads.run(task));
  try {
    return await work({ map: (tasks) => mapInOrder(tasks, run, IN_FLIGHT_PER_WORKER * workers) });
  } finally {
    await threads.destroy();
  }
}

/** Keeps up to `inFlight` tasks running, and yields their results in order. */
export async function* mapInOrder<Task, Result>(
  tasks: Iterable<Task>,
  run: (task: Task) => Promise<Result>,
  inFlight: number,
): AsyncGenerator<Result, void> {
  const running: Promise<Result>[] = [];
  for (const task of tasks) {
    const result = run(task);
    // A failure is thrown when its turn comes, not before as an unhandled one.
    result.catch(() => undefined);
    if (running.push(result) < inFlight) continue;
    yield await running.splice(0, 1)[0];
  }
  while (running.length > 0) yield await running.splice(0, 1)[0];
}

function resultOf<Result>(reply: Reply<Result>): Result {
  if ('result' in reply) return reply.result;
  if ('cure' in reply) throw new InputError(reply.problem, reply.cure);
  throw Object.assign(new Error(reply.failure.message), reply.failure);
}

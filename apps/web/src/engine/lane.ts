import type { Engine } from './engine.js';

export type Reply = { readonly value: unknown } | { readonly problem: string };
export type Request = readonly [task: keyof Engine, ...parameters: unknown[]];

/** As much of a `Worker` as a lane needs. */
export interface EngineWorker {
  postMessage(request: Request): void;
  terminate(): void;
  onmessage: ((event: MessageEvent<Reply>) => void) | null;
  onerror: ((event: ErrorEvent) => void) | null;
}

interface PendingRequest {
  readonly request: Request;
  readonly settle: (reply: Reply | undefined) => void;
}

/** Stale work that ends this soon is cheaper to wait for than a new worker, which must trace everything again. */
const PATIENCE_MS = 1500;

function startWorker(): EngineWorker {
  return new Worker(new URL('./engine.worker.ts', import.meta.url), { type: 'module' });
}

/** A worker that runs the latest request. One that is still waiting when the next comes is dropped. */
export class Lane {
  private worker?: EngineWorker;
  private running?: PendingRequest;
  private waiting?: PendingRequest;
  private deadline?: ReturnType<typeof setTimeout>;

  constructor(private readonly start = startWorker) {}

  /** Resolves to undefined if the work was dropped, and rejects with the engine's message if it failed. */
  run<Task extends keyof Engine>(
    task: Task,
    ...parameters: Parameters<Engine[Task]>
  ): Promise<Awaited<ReturnType<Engine[Task]>> | undefined> {
    return new Promise((resolve, reject) => {
      this.waiting?.settle(undefined);
      this.waiting = {
        request: [task, ...parameters],
        settle(reply) {
          if (reply && 'problem' in reply) reject(new Error(reply.problem));
          else resolve(reply?.value as Awaited<ReturnType<Engine[Task]>> | undefined);
        },
      };
      if (this.running) this.deadline ??= setTimeout(() => this.abandon(), PATIENCE_MS);
      else this.finish(undefined);
    });
  }

  /** Ends the worker and its present request. The next request starts a new worker. */
  abandon(reply?: Reply): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.finish(reply);
  }

  private finish(reply: Reply | undefined): void {
    clearTimeout(this.deadline);
    this.running?.settle(reply);
    [this.running, this.waiting, this.deadline] = [this.waiting, undefined, undefined];
    if (!this.running) return;
    this.worker ??= this.start();
    this.worker.onmessage = ({ data }) => this.finish(data);
    this.worker.onerror = () =>
      this.abandon({ problem: 'The simulation could not be started.\nReload the page.' });
    this.worker.postMessage(this.running.request);
  }
}

/** Runs one task in a worker of its own, where nothing can overtake it. */
export function runApart<Task extends keyof Engine>(
  task: Task,
  ...parameters: Parameters<Engine[Task]>
): Promise<Awaited<ReturnType<Engine[Task]>> | undefined> {
  const lane = new Lane();
  return lane.run(task, ...parameters).finally(() => lane.abandon());
}

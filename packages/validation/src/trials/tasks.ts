import type { Truth } from '@hornscan/campaign';
import type { Scenario } from '@hornscan/scenario';
import type { Trial } from './estimate.js';

/** The sections in which a set-up differs from the traced scenario. A scene can be too large to send with each task. */
export type Changes = Partial<Scenario>;

/** One piece of work on a traced scenario, as plain data. Its answer depends on nothing but that scenario and the task. */
export type Task = {
  readonly changes: Changes;
  /** Each trial also holds the refined estimator's ASRs. */
  readonly withRefined?: boolean;
} & (
  | { readonly kind: 'truth'; readonly azimuthDeg?: readonly number[] }
  /** The paper's estimator on the expected profiles, which have no fading. */
  | { readonly kind: 'expected' }
  | { readonly kind: 'ideal' }
  | ({ readonly kind: 'trials' } & TrialRange)
  /** One scan for each set-up, just as `generate` gives it for the seed in `changes`, and that seed's truth if it has its own. */
  | { readonly kind: 'campaigns'; readonly setUps: readonly Changes[] }
);

export interface Answer {
  readonly truth?: Truth;
  readonly trials: readonly Trial[];
}

/** Does tasks, here or in other threads, and yields the answers in the order of the tasks. */
export type RunTasks = (tasks: Iterable<Task>) => AsyncIterable<Answer>;

export interface TrialRange {
  readonly seed: number;
  readonly first: number;
  readonly count: number;
  /** Too few trials will come for a table of the response to pay. */
  readonly exact: boolean;
}

/** Small enough that two workers share even a short series. */
const TRIALS_PER_TASK = 2;

export function changesBetween(base: Scenario, other: Scenario): Changes {
  const differs = (key: keyof Scenario): boolean =>
    base[key] !== other[key] && JSON.stringify(base[key]) !== JSON.stringify(other[key]);
  return Object.fromEntries(Object.entries(other).filter(([key]) => differs(key as keyof Scenario)));
}

/** Trial k depends only on the seed and on k, so a range can be cut anywhere. */
export function* trialTasks(changes: Changes, range: TrialRange, withRefined: boolean): Generator<Task> {
  for (let done = 0; done < range.count; done += TRIALS_PER_TASK) {
    const count = Math.min(TRIALS_PER_TASK, range.count - done);
    yield { kind: 'trials', changes, withRefined, ...range, first: range.first + done, count };
  }
}

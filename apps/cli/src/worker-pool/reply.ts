import { InputError, messageOf } from '@hornscan/core';

/** A task's outcome as plain data, since an error loses its class and its fields between threads. */
export type Reply<Result> =
  | { readonly result: Result }
  | { readonly problem: string; readonly cure: string }
  | { readonly failure: Pick<NodeJS.ErrnoException, 'message' | 'stack' | 'code' | 'path'> };

/** Makes a worker's default export from the function that does one task. */
export function replyWith<Task, Result>(
  work: (task: Task) => Result | Promise<Result>,
): (task: Task) => Promise<Reply<Result>> {
  return async (task) => {
    try {
      return { result: await work(task) };
    } catch (error) {
      if (error instanceof InputError) return { problem: error.problem, cure: error.cure };
      const { stack, code, path }: Partial<NodeJS.ErrnoException> = error instanceof Error ? error : {};
      return { failure: { message: messageOf(error), stack, code, path } };
    }
  };
}

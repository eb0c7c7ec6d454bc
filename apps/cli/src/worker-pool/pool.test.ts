import { setTimeout } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { mapInOrder } from './pool.js';

it('yields results in order, and never runs far ahead of its reader', async () => {
  let started = 0;
  const run = (waitMs) => (started++, setTimeout(waitMs, waitMs));
  const results = [];
  for await (const result of mapInOrder([9, 1, 5, 0, 3, 2, 7], run, 3)) {
    expect(started - results.length).toBeLessThanOrEqual(3);
    results.push(result);
  }
  expect(results).toEqual([9, 1, 5, 0, 3, 2, 7]);
});

it('throws a failure in its turn, after the results ahead of it', async () => {
  const run = (task) => (task === 0 ? setTimeout(5, 'first') : Promise.reject(new Error(`task ${task}`)));
  const results = mapInOrder([0, 1, 2], run, 3);
  expect((await results.next()).value).toBe('first');
  await expect(results.next()).rejects.toThrow('task 1');
});

import { availableParallelism } from 'node:os';
import { InputError } from '@hornscan/core';
import type { Recipe } from '@hornscan/dataset';
import { makeSample } from './make-sample.js';
import { shardCount, type Manifest } from './manifest.js';
import { encodeShard, type Outcome } from './receipt.js';

const TIMED_SAMPLES = 5;

export interface Forecast {
  readonly count: number;
  readonly shards: number;
  readonly workers: number;
  readonly bytes: number;
  readonly timeS: number;
}

/** Size and time, scaled up from a few samples spread over the dataset. Nothing is written. */
export async function forecast(recipe: Recipe, manifest: Manifest, workers: number): Promise<Forecast> {
  const { count, omit } = manifest;
  const timed = Math.min(TIMED_SAMPLES, count);
  // The first sample pays for loading and compiling, which a long run does not notice.
  await encodeShard(manifest, [await makeSample(recipe, 0, omit)]);
  const startMs = performance.now();
  const outcomes: Outcome[] = [];
  for (let k = 0; k < timed; k++) {
    outcomes.push(await makeSample(recipe, Math.floor((k * (count - 1)) / Math.max(1, timed - 1)), omit));
  }
  const failures = outcomes.filter((outcome) => 'reason' in outcome);
  if (failures.length === timed) {
    throw new InputError(
      'Every sample that was tried failed.',
      `Sample ${failures[0].index}: ${failures[0].reason}`,
    );
  }
  const { length } = await encodeShard(manifest, outcomes);
  const scale = count / (timed - failures.length);
  const cores = Math.min(workers, availableParallelism(), count);
  const timeS = ((performance.now() - startMs) / 1000 / cores) * scale;
  return { count, shards: shardCount(manifest), workers, bytes: Math.round(length * scale), timeS };
}

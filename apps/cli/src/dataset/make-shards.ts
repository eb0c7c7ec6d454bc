import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, indices } from '@hornscan/core';
import type { BulkyPart } from '@hornscan/dataset';
import { printWarnings } from '../terminal/output.js';
import { withProgress } from '../terminal/progress.js';
import { withWorkerPool, type WorkerPool } from '../worker-pool/pool.js';
import type { RecipeSource } from './load-recipe.js';
import { samplesOfShard, shardCount, type Manifest } from './manifest.js';
import { finishedShard, saveShard, type Outcome } from './receipt.js';

export interface SampleJob {
  readonly source: RecipeSource;
  readonly omit: readonly BulkyPart[];
}

/** Part `part` of `parts`, counted from 0, takes every `parts`-th shard. */
export interface DatasetPart {
  readonly part: number;
  readonly parts: number;
}

/** If so many samples fail before any succeeds, the fault lies with the recipe. */
const HOPELESS_FAILURES = 10;

export function unfinishedShards(folder: string, manifest: Manifest, { part, parts }: DatasetPart): number[] {
  return indices(shardCount(manifest)).filter(
    (shard) => shard % parts === part && !finishedShard(folder, manifest, shard),
  );
}

/** Simulates the shards' samples on worker threads, and saves each shard as soon as it is full. */
export async function makeShards(
  folder: string,
  manifest: Manifest,
  shards: readonly number[],
  { source, workers }: { source: RecipeSource; workers: number },
): Promise<{ made: number; failed: number }> {
  const samples = shards.flatMap((shard) => samplesOfShard(manifest, shard));
  const counts = { made: 0, failed: 0 };
  if (samples.length === 0) return counts;
  removeLeftovers(folder, shards);
  const shared: SampleJob = { source, omit: manifest.omit };
  const poolOptions = { name: 'samples', workers: Math.min(workers, samples.length), shared };
  await withWorkerPool(poolOptions, (pool: WorkerPool<number, Outcome>) =>
    withProgress('Samples', async (progress) => {
      const pending: Outcome[] = [];
      let saved = 0;
      for await (const outcome of pool.map(samples)) {
        count(outcome, counts);
        progress(counts.made + counts.failed, samples.length);
        if (pending.push(outcome) < samplesOfShard(manifest, shards[saved]).length) continue;
        await saveShard(folder, manifest, shards[saved++], pending.splice(0));
      }
    }),
  );
  return counts;
}

function count(outcome: Outcome, counts: { made: number; failed: number }): void {
  if (!('reason' in outcome)) {
    counts.made++;
    return;
  }
  if (++counts.failed === HOPELESS_FAILURES && counts.made === 0) {
    throw new InputError(
      `The first ${HOPELESS_FAILURES} samples all failed.`,
      `Sample ${outcome.index}: ${outcome.reason}`,
    );
  }
  printWarnings([`Sample ${outcome.index} failed: ${outcome.reason}`]);
}

/** A killed run leaves temporary files. Those of other shards may belong to a run that is still going. */
function removeLeftovers(folder: string, shards: readonly number[]): void {
  const shardFolder = join(folder, 'shards');
  const own = new Set(shards);
  for (const name of existsSync(shardFolder) ? readdirSync(shardFolder) : []) {
    if (own.has(Number(/^\.(\d+)\..*\.partial$/.exec(name)?.[1])))
      rmSync(join(shardFolder, name), { force: true });
  }
}

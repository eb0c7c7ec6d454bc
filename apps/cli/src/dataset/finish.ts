import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { sum } from '@hornscan/core';
import {
  DatasetTally,
  drawSample,
  indexColumns,
  type DatasetStatistics,
  type Recipe,
  type SampleFailure,
  type SampleSummary,
} from '@hornscan/dataset';
import { columnsToCsv } from '@hornscan/formats';
import { floorPlan } from '@hornscan/scenario';
import { writeFileAtomically } from '../files/atomic-write.js';
import { writePage } from '../reports/write-page.js';
import type { RecipeSource } from './load-recipe.js';
import { shardCount, shardFile, writeManifest, type FileEntry, type Manifest } from './manifest.js';
import { finishedShard } from './receipt.js';

export const INDEX = 'index.csv';
export const CARD = 'card.html';
const EXAMPLE_ROOMS = 12;

export interface Finished {
  readonly statistics: DatasetStatistics;
  readonly failures: readonly SampleFailure[];
  readonly bytes: number;
}

/** Writes the index, the card and the full manifest from the shards' receipts, reading one at a time. */
export async function finishDataset(
  folder: string,
  manifest: Manifest,
  recipe: Recipe,
  source: RecipeSource,
): Promise<Finished> {
  const tally = new DatasetTally();
  const files: FileEntry[] = [];
  const failures: SampleFailure[] = [];
  const examples = new Map<string, SampleSummary>();

  function note(entry: SampleSummary | SampleFailure): void {
    if ('reason' in entry) {
      failures.push(entry);
      return;
    }
    tally.add(entry);
    if (examples.size < EXAMPLE_ROOMS && !examples.has(entry.room)) examples.set(entry.room, entry);
  }

  function* indexText(): Generator<string, void> {
    const hash = createHash('sha256');
    let bytes = 0;
    for (let shard = 0; shard < shardCount(manifest); shard++) {
      const receipt = finishedShard(folder, manifest, shard);
      if (!receipt) throw new Error(`${join(folder, shardFile(shard))} has gone. Run the command again.`);
      files.push({ file: receipt.file, bytes: receipt.bytes, sha256: receipt.sha256 });
      receipt.entries.forEach(note);
      const table = columnsToCsv(indexColumns(receipt.file, receipt.entries, recipe.template.drawnKeys));
      const text = shard === 0 ? table : table.slice(table.indexOf('\n') + 1);
      hash.update(text);
      bytes += Buffer.byteLength(text);
      yield text;
    }
    files.push({ file: INDEX, bytes, sha256: hash.digest('hex') });
  }

  await writeFileAtomically(join(folder, INDEX), indexText());
  const { statistics } = tally;
  const bytes = sum(files.map((file) => file.bytes));
  const rooms = [...examples.values()].map(({ index, link }) => ({
    index,
    los: link.los,
    plan: floorPlan(drawSample(recipe, index).scenario),
  }));
  const card = {
    ...manifest,
    name: source.name,
    recipeText: source.text,
    statistics,
    failures,
    bytes,
    rooms,
  };
  await writePage(join(folder, CARD), ({ renderDatasetCard }, document) => renderDatasetCard(card, document));
  await writeManifest(folder, { ...manifest, files, failures });
  return { statistics, failures, bytes };
}

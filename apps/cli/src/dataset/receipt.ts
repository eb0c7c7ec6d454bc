import { statSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '@hornscan/core';
import type { Sample, SampleFailure, SampleSummary } from '@hornscan/dataset';
import { writeShard } from '@hornscan/formats';
import { writeFileAtomically } from '../files/atomic-write.js';
import {
  readJsonObject,
  samplesOfShard,
  sha256,
  shardFile,
  type FileEntry,
  type Manifest,
} from './manifest.js';

/** Written beside a shard once it is whole. A shard without one is made again. */
export interface Receipt extends FileEntry {
  readonly fingerprint: string;
  readonly entries: readonly (SampleSummary | SampleFailure)[];
}

export type Outcome = Sample | SampleFailure;

const receiptPath = (folder: string, shard: number): string =>
  join(folder, shardFile(shard).replace(/h5$/, 'json'));

export function readReceipt(folder: string, shard: number): Receipt | undefined {
  const receipt: Partial<Receipt> | undefined = readJsonObject(receiptPath(folder, shard));
  return Array.isArray(receipt?.entries) ? (receipt as Receipt) : undefined;
}

/** The receipt of a shard that needs no more work. Only the file's size is checked, not its content. */
export function finishedShard(folder: string, manifest: Manifest, shard: number): Receipt | undefined {
  const receipt = readReceipt(folder, shard);
  if (!receipt) return undefined;
  const path = join(folder, shardFile(shard));
  if (receipt.fingerprint !== manifest.fingerprint) {
    throw new InputError(
      `${path} belongs to another dataset.`,
      'Move it and its .json file out of the folder.',
    );
  }
  const isWhole = statSync(path, { throwIfNoEntry: false })?.size === receipt.bytes;
  return isWhole && receipt.entries.length === samplesOfShard(manifest, shard).length ? receipt : undefined;
}

export function encodeShard(
  { precision, omit }: Manifest,
  outcomes: readonly Outcome[],
): Promise<Uint8Array> {
  const samples = outcomes.flatMap((outcome) => {
    if ('reason' in outcome) return [];
    const { index, split, room } = outcome.summary;
    return [{ ...outcome, index, labels: { split, room } }];
  });
  return writeShard(samples, { precision, withSweeps: !omit.includes('sweeps') });
}

export async function saveShard(
  folder: string,
  manifest: Manifest,
  shard: number,
  outcomes: readonly Outcome[],
): Promise<void> {
  const bytes = await encodeShard(manifest, outcomes);
  const receipt: Receipt = {
    file: shardFile(shard),
    bytes: bytes.length,
    sha256: sha256(bytes),
    fingerprint: manifest.fingerprint,
    entries: outcomes.map((outcome) => ('reason' in outcome ? outcome : outcome.summary)),
  };
  // An earlier receipt must never vouch for the new file.
  await rm(receiptPath(folder, shard), { force: true });
  await writeFileAtomically(join(folder, receipt.file), bytes);
  await writeFileAtomically(receiptPath(folder, shard), JSON.stringify(receipt));
}

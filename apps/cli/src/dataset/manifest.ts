import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '@hornscan/core';
import type { BulkyPart, SampleFailure } from '@hornscan/dataset';
import type { Precision } from '@hornscan/formats';
import { writeFileAtomically } from '../files/atomic-write.js';

export const DATASET_FORMAT = 1;
export const MANIFEST = 'manifest.json';

export interface FileEntry {
  /** Relative to the dataset's folder. */
  readonly file: string;
  readonly bytes: number;
  readonly sha256: string;
}

/** What a dataset is made from. `files` and `failures` are added once every shard is there. */
export interface Manifest {
  readonly datasetFormat: number;
  readonly productVersion: string;
  readonly seed: number;
  readonly count: number;
  readonly samplesPerShard: number;
  readonly precision: Precision;
  readonly omit: readonly BulkyPart[];
  /** Covers the recipe, the files that it names, and all of the above but the count. */
  readonly fingerprint: string;
  readonly recipe: unknown;
  readonly files?: readonly FileEntry[];
  readonly failures?: readonly SampleFailure[];
}

export const sha256 = (content: string | Uint8Array): string =>
  createHash('sha256').update(content).digest('hex');

export const shardCount = ({ count, samplesPerShard }: Manifest): number =>
  Math.ceil(count / samplesPerShard);

export const shardFile = (shard: number): string => `shards/${String(shard).padStart(6, '0')}.h5`;

export function samplesOfShard({ count, samplesPerShard }: Manifest, shard: number): number[] {
  const first = shard * samplesPerShard;
  return Array.from({ length: Math.min(samplesPerShard, count - first) }, (_, offset) => first + offset);
}

/** A file's JSON, or undefined if it is missing or is no JSON object. */
export function readJsonObject(path: string): object | undefined {
  if (!existsSync(path)) return undefined;
  const text = readFileSync(path, 'utf8');
  try {
    const parsed: unknown = JSON.parse(text);
    return typeof parsed === 'object' && parsed !== null ? parsed : undefined;
  } catch {
    return undefined;
  }
}

/** Undefined if the folder holds no dataset. */
export function readManifest(folder: string): Manifest | undefined {
  const path = join(folder, MANIFEST);
  const manifest: Partial<Manifest> = readJsonObject(path) ?? {};
  const { datasetFormat, count = 0, samplesPerShard = 0, fingerprint } = manifest;
  if (datasetFormat === undefined) return undefined;
  if (datasetFormat > DATASET_FORMAT) {
    throw new InputError(
      `${path} is of dataset format ${datasetFormat}, and this hornscan reads up to format ${DATASET_FORMAT}.`,
      'Install a newer hornscan.',
    );
  }
  const areCounts = [count, samplesPerShard].every((value) => Number.isInteger(value) && value > 0);
  if (areCounts && typeof fingerprint === 'string') return manifest as Manifest;
  throw new InputError(`${path} is damaged.`, 'Delete it, and run the command that made the dataset again.');
}

export function writeManifest(folder: string, manifest: Manifest): Promise<void> {
  return writeFileAtomically(join(folder, MANIFEST), `${JSON.stringify(manifest, null, 2)}\n`);
}

/** The shard that holds a sample, if `folder` is a dataset. */
export function shardOfSample(folder: string, sample: number | undefined): string | undefined {
  const manifest = readManifest(folder);
  if (!manifest) return undefined;
  if (sample === undefined || sample >= manifest.count) {
    throw new InputError(
      `${folder} is a dataset of samples 0 to ${manifest.count - 1}.`,
      'Pick one with --sample N.',
    );
  }
  return join(folder, shardFile(Math.floor(sample / manifest.samplesPerShard)));
}

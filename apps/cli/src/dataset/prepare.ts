import { existsSync, readdirSync } from 'node:fs';
import { clamp, countOf, InputError } from '@hornscan/core';
import { probeRecipe, type BulkyPart, type DrawnSample, type Recipe } from '@hornscan/dataset';
import type { Precision } from '@hornscan/formats';
import { scanAzimuthsDeg } from '@hornscan/scenario';
import product from '../../../../package.json' with { type: 'json' };
import { DATASET_FORMAT, readManifest, sha256, writeManifest, type Manifest } from './manifest.js';
import { readReceipt } from './receipt.js';

const DEFAULT_COUNT = 100;
const MOST_SAMPLES_PER_SHARD = 25;
/** A shard is built in memory. This many values, with and without impairments, take 64 MB. */
const MOST_VALUES_PER_SHARD = 2e6;

export interface Storage {
  readonly count?: number;
  readonly precision: Precision;
  readonly omit: readonly BulkyPart[];
}

/** The manifest of the dataset that is asked for. It refuses a recipe that cannot be met. */
export function planDataset(recipe: Recipe, { count, precision, omit }: Storage): Manifest {
  const probes = probeRecipe(recipe);
  const { count: recipeCount, ...settings } = recipe.settings;
  const identity = {
    datasetFormat: DATASET_FORMAT,
    productVersion: product.version,
    seed: recipe.seed,
    samplesPerShard: settings.samplesPerShard ?? samplesThatFit(probes),
    precision,
    omit: omit.toSorted(),
  };
  // The probes' scenarios hold the content of the files that the recipe names.
  const content = [identity, { ...recipe.data, dataset: settings, seed: null }, probes.map(hashOfSample)];
  return {
    ...identity,
    count: count ?? recipeCount ?? recipe.template.gridSamples ?? DEFAULT_COUNT,
    fingerprint: sha256(JSON.stringify(content)),
    recipe: recipe.data,
  };
}

const hashOfSample = ({ scenario }: DrawnSample): string => sha256(JSON.stringify(scenario));

function samplesThatFit(probes: readonly DrawnSample[]): number {
  const values = Math.max(
    ...probes.map(({ scenario }) => scanAzimuthsDeg(scenario).length * scenario.sweep.points),
  );
  return clamp(Math.floor(MOST_VALUES_PER_SHARD / values), 1, MOST_SAMPLES_PER_SHARD);
}

/** Refuses a folder that holds anything but this dataset, or a start on it. */
export function checkFolder(folder: string, wanted: Manifest): Manifest | undefined {
  // The listing comes first: another part of the same run may write its manifest at any moment.
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => !name.startsWith('.')) : [];
  const found = readManifest(folder);
  if (!found) {
    if (names.length === 0 || readReceipt(folder, 0)?.fingerprint === wanted.fingerprint) return undefined;
    throw new InputError(
      `${folder} holds other files, such as ${names[0]}.`,
      'Give -o a new or empty folder.',
    );
  }
  if (found.fingerprint !== wanted.fingerprint) {
    throw new InputError(
      `${folder} holds a dataset that was made ${differenceOf(found, wanted)}.`,
      'Give -o another folder, or run the command that made this one.',
    );
  }
  if (found.count > wanted.count) {
    throw new InputError(
      `${folder} is a dataset of ${countOf(found.count, 'sample')}, and it cannot shrink to ${wanted.count}.`,
      `Give --count ${found.count} or more, or another folder.`,
    );
  }
  return found;
}

export async function claimFolder(folder: string, wanted: Manifest): Promise<void> {
  if (checkFolder(folder, wanted)?.count !== wanted.count) await writeManifest(folder, wanted);
}

function differenceOf(found: Manifest, wanted: Manifest): string {
  if (found.seed !== wanted.seed) return `with seed ${found.seed}`;
  if (found.precision !== wanted.precision) return `with --precision ${found.precision}`;
  if (found.omit.join() !== wanted.omit.join()) {
    return found.omit.length > 0 ? `with --omit ${found.omit.join()}` : 'without --omit';
  }
  if (found.productVersion !== wanted.productVersion) return `by hornscan ${found.productVersion}`;
  return 'from another recipe, or before a file that it names was changed';
}

import { join } from 'node:path';
import { countOf, formatBytes, formatDuration, InputError } from '@hornscan/core';
import { SPLITS, type DatasetStatistics } from '@hornscan/dataset';
import type { Command } from 'commander';
import { forecast } from '../dataset/dry-run.js';
import { CARD, finishDataset, INDEX } from '../dataset/finish.js';
import { readRecipe, recipeOf } from '../dataset/load-recipe.js';
import { makeShards, unfinishedShards } from '../dataset/make-shards.js';
import { shardCount } from '../dataset/manifest.js';
import { addDatasetOptions, type DatasetOptions } from '../dataset/options.js';
import { checkFolder, claimFolder, planDataset } from '../dataset/prepare.js';
import { writeSlurmJobs } from '../dataset/slurm.js';
import { verifyDataset } from '../dataset/verify.js';
import { printJson, printLines, printWarnings } from '../terminal/output.js';
import { withProgress } from '../terminal/progress.js';

const EXAMPLES = `
Examples:
  hornscan dataset offices -o data --count 1000
  hornscan init offices -o recipe.yaml && hornscan dataset recipe.yaml -o data --dry-run
  hornscan dataset offices -o data --count 100000 --slurm 50 --workers 8
  hornscan dataset -o data --verify`;

const WHOLE = { part: 0, parts: 1 };

/** The same result for a program and for a person. */
interface Result {
  readonly document: object;
  readonly lines: readonly string[];
  readonly failed?: boolean;
}

export function define(command: Command): void {
  command.argument('[recipe]', 'a YAML or JSON file, or the preset offices').addHelpText('after', EXAMPLES);
  addDatasetOptions(command).action(async (recipe: string | undefined, options: DatasetOptions) => {
    const { document, lines, failed } = await (options.verify ? verify(options) : run(recipe, options));
    if (failed) process.exitCode = 1;
    if (options.json) printJson(document);
    else printLines(lines);
  });
}

async function run(argument: string | undefined, options: DatasetOptions): Promise<Result> {
  if (argument === undefined) {
    throw new InputError(
      'The recipe is missing.',
      'Name a file, or the preset: hornscan dataset offices -o data',
    );
  }
  const { output: folder, workers, shard: part = WHOLE } = options;
  const source = readRecipe(argument, options.seed);
  const recipe = recipeOf(source);
  const manifest = planDataset(recipe, options);
  const size = `${countOf(manifest.count, 'sample')} in ${countOf(shardCount(manifest), 'shard')}`;
  if (options.dryRun) {
    checkFolder(folder, manifest);
    const document = await forecast(recipe, manifest, workers);
    const cost = `${formatBytes(document.bytes)}, and ${formatDuration(document.timeS)} on ${countOf(workers, 'worker')} here`;
    return { document, lines: [`${size} would take about ${cost}. Nothing was written.`] };
  }

  await claimFolder(folder, manifest);
  if (options.slurm !== undefined) {
    const parts = Math.min(options.slurm, shardCount(manifest));
    const submit = await writeSlurmJobs(folder, manifest, { source, parts, workers });
    const lines = [`Wrote an array of ${countOf(parts, 'task')} for ${size}. Submit it with:`, `  ${submit}`];
    return { document: { submit, tasks: parts }, lines };
  }

  const { made, failed } = await makeShards(folder, manifest, unfinishedShards(folder, manifest, part), {
    source,
    workers,
  });
  const done = `Made ${countOf(made, 'sample')}${failed > 0 ? `; ${failed} failed` : ''}.`;
  const left = unfinishedShards(folder, manifest, WHOLE).length;
  if (left > 0) {
    const next = `The other parts have ${countOf(left, 'shard')} to go. The last to end writes the index and the card.`;
    return { document: { output: folder, made, complete: false }, lines: [done, next], failed: failed > 0 };
  }

  const { statistics, failures, bytes } = await finishDataset(folder, manifest, recipe, source);
  const warnings = statistics.warnings.map(
    ({ example, samples }) => `In ${countOf(samples, 'sample')}, as here: ${example}`,
  );
  printWarnings(warnings);
  const { samples, splits } = statistics;
  return {
    document: { output: folder, made, complete: true, samples, splits, bytes, failures, warnings },
    lines: [
      `${done} ${folder} holds ${countOf(samples, 'sample')} in ${formatBytes(bytes)}: ${splitsInWords(statistics)}.`,
      ...(failures.length > 0
        ? [`${countOf(failures.length, 'sample')} failed: see the index's error column.`]
        : []),
      `Index: ${join(folder, INDEX)}`,
      `Card:  ${join(folder, CARD)}`,
    ],
    failed: failures.length > 0,
  };
}

function splitsInWords({ splits }: DatasetStatistics): string {
  return SPLITS.map(
    (name) => `${splits[name].samples} ${name} (${countOf(splits[name].rooms, 'room')})`,
  ).join(', ');
}

async function verify({ output }: DatasetOptions): Promise<Result> {
  const document = await withProgress('Verifying', (progress) => verifyDataset(output, progress));
  const faults = (['missing', 'damaged'] as const).flatMap((fault) =>
    document[fault].map((file) => `${fault}: ${join(output, file)}`),
  );
  if (faults.length === 0)
    return { document, lines: [`All ${document.checked} files match their checksums.`] };
  const cure =
    'Delete any damaged file, and run the command that made the dataset: it makes only what is missing.';
  return { document, lines: [...faults, cure], failed: true };
}

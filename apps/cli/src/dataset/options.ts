import { BULKY_PARTS, MOST_SAMPLES, type BulkyPart } from '@hornscan/dataset';
import { PRECISIONS } from '@hornscan/formats';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { integerIn, parseSeed } from '../options/parsers.js';
import { workersOption } from '../worker-pool/pool.js';
import type { DatasetPart } from './make-shards.js';
import type { Storage } from './prepare.js';

export interface DatasetOptions extends Storage {
  readonly output: string;
  readonly seed?: number;
  readonly workers: number;
  readonly shard?: DatasetPart;
  readonly slurm?: number;
  readonly dryRun?: boolean;
  readonly verify?: boolean;
  readonly json?: boolean;
}

export function addDatasetOptions(command: Command): Command {
  return command
    .requiredOption('-o, --output <folder>', 'the dataset; the same command resumes it')
    .option('--count <n>', "samples in all (default: the recipe's)", integerIn(1, MOST_SAMPLES))
    .option('--seed <n>', "replaces the recipe's seed", parseSeed)
    .addOption(
      new Option('--omit <parts>', `leave out any of ${BULKY_PARTS.join()}`)
        .argParser(parseParts)
        .default([], 'none'),
    )
    .addOption(new Option('--precision <kind>', 'of the stored sweeps').choices(PRECISIONS).default('double'))
    .addOption(workersOption())
    .option('--shard <i/n>', 'make only part I of N; the parts may run anywhere, in any order', parsePart)
    .addOption(
      new Option('--slurm <tasks>', 'only write a Slurm job array, with --workers cores a task')
        .argParser(integerIn(1, 100_000))
        .conflicts('shard'),
    )
    .addOption(new Option('--dry-run', 'only estimate size and time').conflicts(['shard', 'slurm']))
    .addOption(
      new Option('--verify', 'only look for missing and damaged files').conflicts([
        'shard',
        'slurm',
        'dryRun',
      ]),
    )
    .option('--json', 'print one JSON document');
}

function parseParts(text: string, earlier: readonly BulkyPart[]): BulkyPart[] {
  const names = [...earlier, ...text.split(',').map((name) => name.trim())];
  if (names.every((name) => BULKY_PARTS.includes(name as BulkyPart))) {
    return BULKY_PARTS.filter((part) => names.includes(part));
  }
  throw new InvalidArgumentError(`Give any of ${BULKY_PARTS.join(', ')}, with commas between them.`);
}

/** Part 0 is part N, so that counting from 0 and counting from 1 both cover the dataset. */
function parsePart(text: string): DatasetPart {
  const [part, parts] = (/^(\d+)\/(\d+)$/.exec(text.trim()) ?? []).slice(1).map(Number);
  if (parts >= 1 && part <= parts) return { part: (part + parts - 1) % parts, parts };
  throw new InvalidArgumentError('Write I/N, with I from 1 to N, as in 2/8.');
}

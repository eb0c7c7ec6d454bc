import { chmod } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { writeFileAtomically } from '../files/atomic-write.js';
import type { RecipeSource } from './load-recipe.js';
import type { Manifest } from './manifest.js';

const shellWord = (word: string): string =>
  /^[\w./,=-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;

/** Writes a job array of `parts` tasks, the job that follows it, and a script that submits both. Returns the script. */
export async function writeSlurmJobs(
  folder: string,
  manifest: Manifest,
  { source, parts, workers }: { source: RecipeSource; parts: number; workers: number },
): Promise<string> {
  const { count, seed, precision, omit } = manifest;
  const command = [
    ...[
      process.execPath,
      resolve(process.argv[1]),
      'dataset',
      source.path ? resolve(source.path) : source.name,
    ],
    ...['-o', resolve(folder), '--count', `${count}`, '--seed', `${seed}`, '--precision', precision],
    ...(omit.length > 0 ? ['--omit', omit.join()] : []),
  ]
    .map(shellWord)
    .join(' ');
  const job = (name: string, purpose: string, directives: string, flags: string): string => `#!/bin/sh
#SBATCH --job-name=hornscan-${name}
#SBATCH --cpus-per-task=${workers}
${directives}
# ${purpose}
exec ${command} --workers "$SLURM_CPUS_PER_TASK"${flags}
`;
  const scripts = {
    'samples.sbatch': job(
      'samples',
      'Each task makes its part of the shards.',
      `#SBATCH --array=1-${parts}\n#SBATCH --output=samples-%a.log`,
      ` --shard "$SLURM_ARRAY_TASK_ID/${parts}"`,
    ),
    'finish.sbatch': job(
      'finish',
      'Makes any shard that a task left undone, and then the index and the card.',
      '#SBATCH --output=finish.log',
      '',
    ),
    'submit.sh': `#!/bin/sh
# Arguments go to sbatch, as in: submit.sh --partition=short --time=2:00:00 --mem=2G
set -eu
cd "$(dirname "$0")"
samples=$(sbatch --parsable "$@" samples.sbatch)
finish=$(sbatch --parsable --dependency="afterany:\${samples%%;*}" "$@" finish.sbatch)
echo "Submitted the array $samples, and job $finish after it."
`,
  };
  for (const [name, text] of Object.entries(scripts))
    await writeFileAtomically(join(folder, 'slurm', name), text);
  const submit = join(folder, 'slurm', 'submit.sh');
  await chmod(submit, 0o755);
  return submit;
}

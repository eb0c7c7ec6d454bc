import { lstatSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';
import { InputError } from '@hornscan/core';
import { RECIPE_PRESETS } from '@hornscan/dataset';
import { PRESET_NAMES, presetScenario, presetText, scenarioJsonSchema } from '@hornscan/scenario';
import type { Command } from 'commander';
import { writeFileAtomically } from '../files/atomic-write.js';
import { printJson, printLines } from '../terminal/output.js';

interface InitOptions {
  readonly output?: string;
  readonly force?: boolean;
  readonly schema?: boolean;
  readonly json?: boolean;
}

const SCHEMA_FILE = 'scenario.schema.json';

export function define(command: Command): void {
  const listed = (names: Iterable<string>) =>
    Array.from(names, (name) => `  ${name.padEnd(17)}${summaryOf(name)}`).join('\n');
  command
    .argument('[preset]', 'the preset to start from', 'office')
    .option(
      '-o, --output <file>',
      'a .yaml or .json file, or - for stdout (default: scenario.yaml or recipe.yaml)',
    )
    .option('--force', 'replace the file if it exists')
    .option('--schema', `also write ${SCHEMA_FILE} beside it, for completion and checks in editors`)
    .option('--json', 'print the result as JSON')
    .addHelpText(
      'after',
      `\nPresets:\n${listed(PRESET_NAMES)}\n\nRecipes, for hornscan dataset:\n${listed(RECIPE_PRESETS.keys())}`,
    )
    .action(init);
}

/** The comment on its first line. */
function summaryOf(name: string): string {
  return (RECIPE_PRESETS.get(name) ?? presetText(name)).split('\n', 1)[0].replace(/^# /, '');
}

async function init(preset: string, options: InitOptions): Promise<void> {
  const isRecipe = RECIPE_PRESETS.has(preset);
  const { output = isRecipe ? 'recipe.yaml' : 'scenario.yaml', force, schema, json } = options;
  if (!PRESET_NAMES.includes(preset) && extname(preset) !== '') {
    throw new InputError(
      `${preset} is not a preset.`,
      `To choose the file's name, write: hornscan init -o ${preset}`,
    );
  }
  if (output === '-' && (schema ?? json))
    throw new InputError('--schema and --json need a file.', 'Name one with -o.');
  const text = fileText(preset, output, schema);
  if (output === '-') {
    process.stdout.write(text);
    return;
  }
  const files = new Map([[output, text]]);
  if (schema)
    files.set(join(dirname(output), SCHEMA_FILE), `${JSON.stringify(scenarioJsonSchema(), null, 2)}\n`);
  const taken = force
    ? undefined
    : [...files.keys()].find((path) => lstatSync(path, { throwIfNoEntry: false }));
  if (taken !== undefined)
    throw new InputError(
      `${taken} exists already.`,
      'Choose another name with -o, or replace it with --force.',
    );
  for (const [path, content] of files) await writeFileAtomically(path, content);
  if (json) {
    printJson({ preset, files: [...files.keys()] });
    return;
  }
  const argument = /^[\w./-]+$/.test(output) ? output : `"${output}"`;
  printLines([
    `Wrote ${[...files.keys()].join(' and ')}. Edit it, and then run:`,
    ...(isRecipe
      ? [`  hornscan dataset ${argument} -o data --dry-run`]
      : [`  hornscan trace ${argument}`, `  hornscan generate ${argument} -o scan.h5`]),
  ]);
}

function fileText(preset: string, output: string, schema = false): string {
  const extension = extname(output).toLowerCase();
  const recipe = RECIPE_PRESETS.get(preset);
  if (recipe !== undefined && (schema || extension === '.json'))
    throw new InputError(
      `${preset} is a recipe, which is written as YAML and has no schema.`,
      'Name a .yaml file, and leave out --schema.',
    );
  if (extension === '.json') {
    return `${JSON.stringify({ ...(schema && { $schema: SCHEMA_FILE }), ...presetScenario(preset) }, null, 2)}\n`;
  }
  if (output !== '-' && extension !== '.yaml' && extension !== '.yml') {
    throw new InputError(`A scenario cannot be written to "${output}".`, 'End the name with .yaml or .json.');
  }
  return (schema ? `# yaml-language-server: $schema=${SCHEMA_FILE}\n` : '') + (recipe ?? presetText(preset));
}

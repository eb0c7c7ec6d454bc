/**
 * Records what a release offers and writes, for the tests beside this file to hold every later build to.
 * Usage: tsx tools/release/record.ts FOLDER, where FOLDER holds the release's package.json, docs and dist.
 */
import { cpSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format } from 'prettier';
import { BuiltPackage } from './built-package.js';
import { compactJson } from './compact-json.js';
import { FIXTURES } from './releases.js';
import { writeCampaigns } from './stored/campaigns.js';
import { openStored } from './stored/open.js';
import { openScenarios, writeScenarios } from './stored/scenarios.js';
import { surveyCommands } from './survey/commands.js';
import { surveyExports } from './survey/exports.js';
import { listedCommands, tryCommands } from './survey/instrument-commands.js';
import { surveyOutputs } from './survey/outputs.js';
import { surveyScenarioKeys, withoutRepeats } from './survey/scenario-keys.js';
import { surveySpellings } from './survey/spellings.js';
import { declarationsOf } from './types/declarations.js';
import { compile } from './types/program.js';
import { inWorkspace } from './workspace.js';

async function record(built: BuiltPackage, workspace: string, folder: string): Promise<void> {
  const save = (name: string, value: unknown, depth: number): void =>
    writeFileSync(join(folder, name), `${compactJson(value, depth)}\n`);
  for (const name of ['datasets', 'recipes']) mkdirSync(join(folder, name), { recursive: true });

  const declarations = await format(declarationsOf(compile(built)), {
    parser: 'typescript',
    printWidth: 160,
  });
  writeFileSync(join(folder, 'declarations.d.ts'), declarations);
  save('exports.json', await surveyExports(built), 1);
  save('commands.json', surveyCommands(built), 1);
  save('outputs.json', await surveyOutputs(built), 3);
  save('scenario-keys.json', withoutRepeats(surveyScenarioKeys(built)), 1);
  save('spellings.json', await surveySpellings(built), 2);
  const commands = listedCommands(built);
  save('instruments.json', { commands, outcomes: await tryCommands(built, commands) }, 2);

  await writeCampaigns(built, join(folder, 'campaigns'));
  await writeScenarios(built, join(folder, 'scenarios'));
  built.run(join(folder, 'recipes'), 'init offices -o offices.yaml');
  cpSync(join(workspace, 'recipe.yaml'), join(folder, 'recipes', 'every-key.yaml'));
  built.run(workspace, 'dataset recipe.yaml -o small --precision single');
  cpSync(join(workspace, 'small'), join(folder, 'datasets', 'small'), {
    recursive: true,
    filter: (path) => !path.endsWith('.html'),
  });
  save('stored-values.json', await openStored(built, folder), 2);
  save('scenario-values.json', await openScenarios(built, join(folder, 'scenarios')), 2);
}

const root = process.argv.at(2);
if (root === undefined) throw new Error('Name the folder of the built release.');
const built = new BuiltPackage(root);
const target = join(FIXTURES, built.manifest.version);
if (existsSync(target)) throw new Error(`${target} exists. A release is recorded once, and never again.`);
// It is recorded elsewhere first, so that a failure leaves no half of a release behind.
await inWorkspace(async (workspace) => {
  await record(built, workspace, join(workspace, 'release'));
  cpSync(join(workspace, 'release'), target, { recursive: true });
});
console.log(`Recorded ${target}`);

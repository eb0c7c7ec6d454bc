import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { BuiltPackage } from '../built-package.js';
import { INPUTS, inWorkspace } from '../workspace.js';
import type { CampaignModule } from './library.js';
import { openRecording } from './open.js';

/** Writes what `init` gives for each preset, and the scenario that names files. */
export async function writeScenarios(built: BuiltPackage, folder: string): Promise<void> {
  const { PRESET_NAMES } = await built.import<CampaignModule>('hornscan/campaign');
  cpSync(join(INPUTS, 'with-files'), join(folder, 'with-files'), { recursive: true });
  const lines = PRESET_NAMES.map((name) => `init ${name} -o ${name}.yaml`);
  built.run(folder, ...lines, 'init corridor -o corridor.json');
}

/** Each scenario in `folder`, with its defaults filled in and its files inlined. */
export async function openScenarios(built: BuiltPackage, folder: string): Promise<Record<string, unknown>> {
  const { parseScenario } = await built.import<CampaignModule>('hornscan/campaign');
  const opened: Record<string, unknown> = {};
  for (const fileName of readdirSync(folder).filter((name) => name !== 'with-files')) {
    const scenario = parseScenario(readFileSync(join(folder, fileName), 'utf8'), { fileName });
    opened[fileName] = JSON.parse(JSON.stringify(scenario));
  }
  // Only the command opens meshes and patterns, and a campaign keeps what it made of them.
  opened['with-files'] = await inWorkspace(async (workspace) => {
    cpSync(join(folder, 'with-files'), join(workspace, 'stored'), { recursive: true });
    built.run(workspace, 'generate stored/scenario.yaml -o scan.npz');
    return ((await openRecording(built, join(workspace, 'scan.npz'))) as { scenario: unknown }).scenario;
  });
  return opened;
}

import { generate, toRecording } from '@hornscan/campaign';
import { countOf, formatDuration } from '@hornscan/core';
import { lossesIn } from '@hornscan/formats';
import type { Command } from 'commander';
import { loadScenario, SCENARIO_HELP } from '../files/load-scenario.js';
import { parseSeed } from '../options/parsers.js';
import { checkOutputPath, saveRecording } from '../recordings/save.js';
import { printJson, printLines, printWarnings } from '../terminal/output.js';
import { withProgress } from '../terminal/progress.js';

interface Options {
  readonly output: string;
  readonly seed?: number;
  readonly json?: boolean;
}

export function define(command: Command): void {
  command
    .argument('[scenario]', SCENARIO_HELP, 'office')
    .requiredOption('-o, --output <file>', '.h5, .mat, .npz, .csv, or a folder for Touchstone files')
    .option('--seed <n>', "replaces the scenario's seed", parseSeed)
    .option('--json', 'print one JSON document')
    .action(run);
}

async function run(source: string, { output, seed, json }: Options): Promise<void> {
  const format = checkOutputPath(output);
  const loaded = await loadScenario(source);
  const scenario = { ...loaded, seed: seed ?? loaded.seed };
  const campaign = await withProgress('Simulating', (progress) => generate(scenario, progress));
  const recording = toRecording(campaign);
  await saveRecording(output, recording);

  const { scan, site: traced, labTimeS } = campaign;
  const warnings = [...campaign.warnings, ...lossesIn(recording, format)];
  const [directions, points, paths] = [scan.azimuthDeg.length, scan.frequencyHz.length, traced.paths.count];
  printWarnings(warnings);
  if (json) {
    printJson({ output, seed: scenario.seed, directions, points, paths, labTimeS, warnings });
    return;
  }
  printLines([
    `Simulated ${countOf(directions, 'direction')} × ${countOf(points, 'point')} over ${countOf(paths, 'path')}, with seed ${scenario.seed}.`,
    `In a lab this scan would take ${formatDuration(labTimeS)}.`,
    `Wrote ${output}`,
  ]);
}

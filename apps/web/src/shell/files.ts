/** Opens the user's files, and saves ours. */
import { messageOf } from '@hornscan/core';
import { referenceDirection, renderReport } from '@hornscan/figures';
import { batch, signal } from '@preact/signals';
import { runApart } from '../engine/lane.js';
import type { DroppedFile } from '../engine/results.js';
import { lesson } from '../state/navigation.js';
import { pause } from '../state/player.js';
import {
  azimuthDeg,
  fullAnalysis,
  load,
  measuredData,
  measurement,
  problem,
  scenario,
  selected,
  shownAnalysis,
} from '../state/workspace.js';
import { saveFile } from '../views/save-file.js';

/** What is being read or written. */
export const chore = signal<string>();

export function runChore(label: string, work: () => Promise<void>): void {
  batch(() => ([chore.value, problem.value] = [label, undefined]));
  work()
    .catch((error: unknown) => (problem.value = messageOf(error)))
    .finally(() => (chore.value = undefined));
}

export function openFiles(files: Promise<DroppedFile[]>): void {
  pause();
  runChore('Reading…', async () => {
    const opened = await runApart('open', await files);
    if (!opened) return;
    const isTaken = await ('settings' in opened ? load(scenario.value, opened) : load(opened));
    if (!isTaken) return;
    const analysis = shownAnalysis.value;
    const firstDeg = analysis?.azimuthDeg[referenceDirection(analysis)] ?? 0;
    batch(() => ([lesson.value, selected.value, azimuthDeg.value] = [undefined, undefined, firstDeg]));
  });
}

/** What the results on show came from. */
function source() {
  const shown = measuredData.value ?? scenario.value;
  if (!shown) throw new Error('There is nothing to save yet.\nWait for the scan to finish.');
  return shown;
}

async function saveData(format: 'csv' | 'h5' | 'mat'): Promise<void> {
  const bytes = await runApart('dataFile', source(), format);
  if (bytes) saveFile(`scan.${format}`, bytes);
}

async function saveScenario(): Promise<void> {
  const text = scenario.value && (await runApart('scenarioFile', scenario.value));
  if (text) saveFile('scenario.yaml', text);
}

async function saveResults(): Promise<void> {
  const shown = measurement.value;
  const analysis =
    shown && (fullAnalysis.value ?? (await runApart('analyze', shown.scan, shown.analysis.settings)));
  if (analysis) saveFile('analysis.json', `${JSON.stringify(analysis)}\n`);
}

async function saveReport(): Promise<void> {
  const made = await runApart('report', source());
  if (!made) return;
  const { content, rays } = made;
  const raysAt = (angleDeg: number) => rays[content.analysis.azimuthDeg.indexOf(angleDeg)];
  saveFile(
    'report.html',
    renderReport({ ...content, site: content.site && { ...content.site, raysAt } }, document),
  );
}

export const DOWNLOADS: readonly { label: string; needsScenario?: boolean; save: () => Promise<void> }[] = [
  { label: 'Scenario (YAML)', needsScenario: true, save: saveScenario },
  { label: 'Data (CSV)', save: () => saveData('csv') },
  { label: 'Data (HDF5)', save: () => saveData('h5') },
  { label: 'Data (MATLAB)', save: () => saveData('mat') },
  { label: 'Results (JSON)', save: saveResults },
  { label: 'Report with all figures (HTML)', save: saveReport },
];

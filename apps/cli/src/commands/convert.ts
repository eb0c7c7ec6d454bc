import { resolve } from 'node:path';
import {
  countOf,
  formatFrequency,
  InputError,
  isProfileScan,
  rounded,
  type ProfileScan,
  type Scan,
} from '@hornscan/core';
import { lossesIn } from '@hornscan/formats';
import type { Command } from 'commander';
import { addInputOptions, type InputOptions } from '../recordings/input-options.js';
import { loadRecording } from '../recordings/load.js';
import { checkOutputPath, saveRecording } from '../recordings/save.js';
import { printJson, printLines, printWarnings } from '../terminal/output.js';

interface ConvertOptions extends InputOptions {
  readonly output: string;
  readonly json?: boolean;
}

export function define(command: Command): void {
  command
    .argument('<input>', 'a file, a folder or zip of one file for each angle, or a manifest')
    .requiredOption(
      '-o, --output <path>',
      '.h5, .mat, .npz, .csv, .tsv, .s2p, or a folder or .zip of Touchstone files',
    )
    .option('--json', 'print what was written as JSON');
  addInputOptions(command).action(convert);
}

async function convert(input: string, options: ConvertOptions): Promise<void> {
  const { output } = options;
  if (
    [input, options.manifest, options.calibration].some((path) => path && resolve(path) === resolve(output))
  ) {
    throw new InputError(
      `${output} is the input, and what is not read from it would be lost.`,
      'Write to another name.',
    );
  }
  const format = checkOutputPath(output);
  const loaded = await loadRecording(input, { ...options, anyParameter: true });
  const { scan } = loaded.recording;
  await saveRecording(output, loaded.recording);
  const warnings = [...loaded.warnings, ...lossesIn(loaded.recording, format)];
  printWarnings(warnings);
  const points = (isProfileScan(scan) ? scan.delayS : scan.frequencyHz).length;
  if (options.json) printJson({ output, format, azimuthDeg: scan.azimuthDeg, points, warnings });
  else printLines([`Wrote ${output}: ${describe(scan)}.`]);
}

function describe(scan: Scan | ProfileScan): string {
  const range = (values: Float64Array, show: (value: number) => string): string => {
    const sorted = values.toSorted();
    return [...new Set([sorted[0], sorted[sorted.length - 1]].map(show))].join(' to ');
  };
  const directions = `${countOf(scan.azimuthDeg.length, 'direction')} (${range(scan.azimuthDeg, (deg) => `${rounded(deg, 2)}°`)})`;
  if (isProfileScan(scan)) {
    return `power at ${directions} × ${countOf(scan.delayS.length, 'delay')} (${range(scan.delayS, (s) => `${rounded(s * 1e9, 2)} ns`)})`;
  }
  const points = `${countOf(scan.frequencyHz.length, 'point')} (${range(scan.frequencyHz, formatFrequency)})`;
  return `${scan.notes?.parameter ?? 'S21'} at ${directions} × ${points}`;
}

import { once } from 'node:events';
import { basename, resolve } from 'node:path';
import { analysisColumns, analyze } from '@hornscan/analysis';
import { atPlace } from '@hornscan/core';
import type { Command } from 'commander';
import { checkResultPath, jsonPieces } from '../analyze/outputs.js';
import { storedSettings } from '../analyze/stored-settings.js';
import { analysisSummary } from '../analyze/summary.js';
import { addEstimatorOptions, estimatorOverrides } from '../options/estimator.js';
import { addInputOptions, type InputOptions } from '../recordings/input-options.js';
import { loadRecording } from '../recordings/load.js';
import { saveColumns } from '../recordings/save.js';
import { printLines, printWarnings } from '../terminal/output.js';
import { withProgress } from '../terminal/progress.js';

type Options = InputOptions & { readonly json?: boolean; readonly output?: string; readonly report?: string };

const EXAMPLES = `
A campaign file's own analysis settings replace the estimator's defaults, and flags replace both.

Examples:
  hornscan analyze scan.h5 --report report.html
  hornscan analyze sweeps/ --los-delay 10.3ns -o directions.csv
  hornscan analyze scan.csv --window 5 --normalize energy --json`;

export function define(command: Command): void {
  command
    .argument('<input>', 'a scan: a file, or a folder or zip with one file for each angle')
    .option('-o, --output <file.csv>', 'write the results for each direction')
    .option('--report <file.html>', 'write a report with figures')
    .option('--json', 'print all results as one JSON document')
    .addHelpText('after', EXAMPLES)
    .action(run);
  addEstimatorOptions(command);
  addInputOptions(command);
}

async function run(input: string, options: Options): Promise<void> {
  const { output, report } = options;
  const inputs = [input, options.manifest, options.calibration];
  if (output !== undefined) checkResultPath('-o', output, ['.csv'], inputs);
  if (report !== undefined) checkResultPath('--report', report, ['.html', '.htm'], inputs);

  const { recording, warnings } = await loadRecording(input, options);
  const result = await withProgress('Correlating', (progress) =>
    atPlace(input, () =>
      analyze(recording.scan, { ...storedSettings(recording), ...estimatorOverrides(options) }, progress),
    ),
  );
  const analysis = { ...result, warnings: [...warnings, ...result.warnings] };
  printWarnings(analysis.warnings);

  const title = basename(resolve(input));
  if (output !== undefined) await saveColumns(output, analysisColumns(analysis));
  if (report !== undefined) {
    const { reportOnRecording } = await import('../reports/campaign-report.js');
    await reportOnRecording({ title, recording, analysis, path: report });
  }
  if (options.json) {
    for (const piece of jsonPieces(analysis))
      if (!process.stdout.write(piece)) await once(process.stdout, 'drain');
    return;
  }
  const written = [output, report].filter((path) => path !== undefined);
  printLines([
    ...analysisSummary(title, analysis),
    ...(written.length > 0 ? ['', `Wrote ${written.join(' and ')}`] : []),
  ]);
}

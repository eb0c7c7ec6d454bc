import { join } from 'node:path';
import { analyze } from '@hornscan/analysis';
import { generate, toRecording } from '@hornscan/campaign';
import { countOf, formatDuration } from '@hornscan/core';
import { truthInWords } from '@hornscan/figures/wording';
import { presetScenario } from '@hornscan/scenario';
import { reportContent, validate } from '@hornscan/validation';
import type { Command } from 'commander';
import { analysisSummary } from '../analyze/summary.js';
import { checkOutputPath, saveRecording } from '../recordings/save.js';
import { writeReport } from '../reports/write-page.js';
import { printJson, printLines, printWarnings } from '../terminal/output.js';

/** More would first tabulate the channel, which takes longer than the rest of the demo. */
const TRIALS = 3;

export function define(command: Command): void {
  command
    .option('-o, --output <folder>', 'where the campaign and the report go', 'hornscan-demo')
    .option('--json', 'print one JSON document')
    .action(run);
}

async function run({ output, json }: { output: string; json?: boolean }): Promise<void> {
  const files = { campaign: join(output, 'office.h5'), report: join(output, 'report.html') };
  checkOutputPath(files.campaign);
  const campaign = await generate(presetScenario('office'));
  const { site: traced, truth, labTimeS } = campaign;
  const analysis = analyze(campaign.scan, traced.scenario.analysis);
  const content = await reportContent({ title: 'The office', ...campaign, analysis });
  await saveRecording(files.campaign, toRecording(campaign));
  await writeReport(files.report, content);

  printWarnings([...campaign.warnings, ...analysis.warnings]);
  if (json) {
    const validation = await validate(traced, { trials: TRIALS, budget: false, truth });
    printJson({ files, labTimeS, analysis, validation });
    return;
  }
  printLines([
    `Traced ${countOf(traced.paths.count, 'path')} through an office, and scanned it in ${formatDuration(labTimeS)} of lab time.`,
    `The floor plan with the regions is at the top of ${files.report}.`,
    '',
    ...analysisSummary('office', analysis, truthInWords(content)),
    '',
    `Campaign: ${files.campaign}`,
    `Report:   ${files.report}`,
  ]);
}

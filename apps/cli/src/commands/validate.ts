import { basename, extname } from 'node:path';
import { scenarioToYaml, type Scenario } from '@hornscan/scenario';
import {
  DEFAULT_REFINED_TRIALS,
  DEFAULT_TRIALS,
  ESTIMATORS,
  MOST_TRIALS,
  validateWith,
  validationColumns,
  variationColumns,
  withAnalysis,
  type EstimatorName,
  type Validation,
  type Vary,
} from '@hornscan/validation';
import { Option, type Command } from 'commander';
import { checkResultPath } from '../analyze/outputs.js';
import { writeFileAtomically } from '../files/atomic-write.js';
import { loadScenario, SCENARIO_HELP } from '../files/load-scenario.js';
import { addEstimatorOptions, estimatorOverrides } from '../options/estimator.js';
import { integerIn, parseSeed } from '../options/parsers.js';
import { parseAngle } from '../plan/parsers.js';
import { saveColumns } from '../recordings/save.js';
import { writePage } from '../reports/write-page.js';
import { printJson, printLines, printWarnings } from '../terminal/output.js';
import { withProgress } from '../terminal/progress.js';
import { collectVary } from '../validate/parse-vary.js';
import { isCampaignFile, loadCampaign, scoreFile } from '../validate/score-file.js';
import { validationSummary } from '../validate/summary.js';
import { withRunner } from '../validate/with-runner.js';
import { workersOption } from '../worker-pool/pool.js';

interface Options {
  readonly trials?: number;
  readonly refinedTrials?: number;
  readonly seed?: number;
  readonly tolerance?: number;
  readonly maxError?: number;
  readonly vary?: readonly Vary[];
  readonly budget: boolean;
  readonly estimator?: EstimatorName;
  readonly estimates?: string;
  readonly output?: string;
  readonly report?: string;
  readonly json?: boolean;
  readonly workers: number;
}

const EXAMPLES = `
Examples:
  hornscan validate room.yaml --report validation.html
  hornscan validate office --vary ifBandwidth=10Hz,100Hz,1kHz --vary window=1,3,5
  hornscan validate room.yaml --estimator refined --max-error 10
  hornscan validate scan.h5 --estimates my-asrs.csv`;

export function define(command: Command): void {
  command
    .argument('[scenario]', `${SCENARIO_HELP}; or a campaign that generate wrote`, 'office')
    .option(
      '--trials <n>',
      `scans to simulate (default: ${DEFAULT_TRIALS.paper}; refined: ${DEFAULT_TRIALS.refined})`,
      integerIn(1, MOST_TRIALS),
    )
    .option(
      '--refined-trials <n>',
      `of them, those that the slower, refined estimator also gets; 0 for none (default: ${DEFAULT_REFINED_TRIALS})`,
      integerIn(0, MOST_TRIALS),
    )
    .option('--seed <n>', "replaces the scenario's seed", parseSeed)
    .option(
      '--tolerance <deg>',
      'an ASR this near the truth is right (default: --max-error, or one step)',
      parseAngle,
    )
    .option('--max-error <deg>', 'fail, with exit code 1, if the RMSE of the ASRs is larger', parseAngle)
    .addOption(
      new Option(
        '--estimator <name>',
        'the one that --max-error and the budget are about; both are scored (default: paper)',
      ).choices(ESTIMATORS),
    )
    .option('--vary <setting=values>', 'also try these values of a setting; may be repeated', collectVary)
    .option('--no-budget', 'leave out the error budget')
    .addOption(
      new Option('--estimates <file.csv>', "score your own ASRs against the campaign's truth").conflicts([
        'trials',
        'refinedTrials',
        'seed',
        'vary',
        'estimator',
      ]),
    )
    .option(
      '-o, --output <file>',
      '.csv: a row for each direction, or for each value of --vary; .json: everything',
    )
    .option('--report <file.html>', 'write a report with figures')
    .option('--json', 'print all results as one JSON document')
    .addOption(workersOption())
    .addHelpText('after', EXAMPLES)
    .action(run);
  addEstimatorOptions(command);
}

async function run(source: string, options: Options): Promise<void> {
  const { output, report, estimates } = options;
  if (output !== undefined) checkResultPath('-o', output, ['.csv', '.json'], [source, estimates]);
  if (report !== undefined) checkResultPath('--report', report, ['.html', '.htm'], [source, estimates]);
  const limits = { toleranceDeg: options.tolerance, maxErrorDeg: options.maxError };
  const title =
    estimates === undefined ? basename(source) : `${basename(estimates)} against ${basename(source)}`;
  const scenario = estimates === undefined ? await scenarioOf(source, options) : undefined;
  const validation = scenario
    ? await withRunner(scenario, options.workers, (runner, traced) =>
        withProgress('Trials', (progress) =>
          validateWith(runner, traced, { ...options, ...limits, progress }),
        ),
      )
    : await scoreFile(source, estimates ?? '', estimatorOverrides(options), limits);

  printWarnings(validation.warnings);
  if (output !== undefined) await saveResults(output, validation);
  if (report !== undefined) {
    const scenarioText = scenario && scenarioToYaml(scenario);
    await writePage(report, ({ renderValidation }, document) =>
      renderValidation({ title, validation, scenarioText }, document),
    );
  }
  if (validation.check?.passed === false) process.exitCode = 1;
  if (options.json) printJson(validation);
  else {
    const written = [output, report].filter((path) => path !== undefined);
    printLines([
      ...validationSummary(title, validation),
      ...(written.length > 0 ? ['', `Wrote ${written.join(' and ')}`] : []),
    ]);
  }
}

async function scenarioOf(source: string, options: Options): Promise<Scenario> {
  const loaded = isCampaignFile(source) ? (await loadCampaign(source)).scenario : await loadScenario(source);
  return withAnalysis({ ...loaded, seed: options.seed ?? loaded.seed }, estimatorOverrides(options));
}

function saveResults(path: string, validation: Validation): Promise<void> {
  if (extname(path).toLowerCase() === '.json')
    return writeFileAtomically(path, `${JSON.stringify(validation)}\n`);
  const { variations } = validation;
  return saveColumns(path, variations ? variationColumns(variations) : validationColumns(validation));
}

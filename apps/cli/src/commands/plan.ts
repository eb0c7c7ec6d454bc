import { basename } from 'node:path';
import { InputError, SCAN_LIMITS } from '@hornscan/core';
import { scenarioToYaml } from '@hornscan/scenario';
import {
  ESTIMATORS,
  PLAN_DEFAULTS,
  PLAN_TRIALS,
  planWith,
  withAnalysis,
  type EstimatorName,
} from '@hornscan/validation';
import { Option, type Command } from 'commander';
import { checkResultPath } from '../analyze/outputs.js';
import { loadScenario, SCENARIO_HELP } from '../files/load-scenario.js';
import { addEstimatorOptions, estimatorOverrides } from '../options/estimator.js';
import { integerIn, parseSeed } from '../options/parsers.js';
import {
  commaSeparated,
  parseAngle,
  parseCounts,
  parseFraction,
  parseLabTime,
  quantityIn,
} from '../plan/parsers.js';
import { defaultPlanPath, savePlanned } from '../plan/scenario-file.js';
import { planSummary } from '../plan/summary.js';
import { writePage } from '../reports/write-page.js';
import { printJson, printLines, printWarnings } from '../terminal/output.js';
import { withProgress } from '../terminal/progress.js';
import { withRunner } from '../validate/with-runner.js';
import { workersOption } from '../worker-pool/pool.js';

interface Options {
  readonly estimator?: EstimatorName;
  readonly tolerance?: number;
  readonly time?: number;
  readonly points?: number;
  readonly share?: number;
  readonly maxTime?: number;
  readonly steps?: number[];
  readonly ifBandwidths?: number[];
  readonly averages?: number[];
  readonly windows?: number[];
  readonly trials?: number;
  readonly seed?: number;
  readonly output?: string;
  readonly report?: string;
  readonly json?: boolean;
  readonly workers: number;
}

const EXAMPLES = `
--tolerance asks for the quickest set-up that is good enough, and the exit code is 1 if there is none.
--time asks for the best that fits into that time. --window keeps one window; otherwise it is searched.

Examples:
  hornscan plan room.yaml --tolerance 10 -o planned.yaml --report plan.html
  hornscan plan room.yaml --estimator refined --time "30 min"
  hornscan plan office --tolerance 5 --share 80% --max-time 30min --steps 2,5`;

export function define(command: Command): void {
  const choice = (flags: string, help: string, parse: (text: string) => number[]): Option =>
    new Option(flags, help).argParser(parse).helpGroup('Values to choose from:');
  command
    .argument('[scenario]', SCENARIO_HELP, 'office')
    .addOption(
      new Option('--estimator <name>', 'the estimator to plan for (default: paper)').choices(ESTIMATORS),
    )
    .option(
      '--tolerance <deg>',
      `how far from the truth an ASR may lie (default with --time: ${PLAN_DEFAULTS.toleranceDeg})`,
      parseAngle,
    )
    .addOption(
      new Option('--time <time>', 'find the best set-up that takes at most this long, such as 30min')
        .argParser(parseLabTime)
        .conflicts('maxTime'),
    )
    .option(
      '--share <fraction>',
      'the fraction of the ASRs that must be that near, and not lost to noise (default: 90%)',
      parseFraction,
    )
    .option('--max-time <time>', 'the longest scan to consider, such as 30min (default: 8h)', parseLabTime)
    .option(
      '--trials <n>',
      `fresh seeds on which the choice is confirmed (default: ${PLAN_DEFAULTS.trials.paper}; refined: ${PLAN_DEFAULTS.trials.refined})`,
      integerIn(PLAN_TRIALS.min, PLAN_TRIALS.max),
    )
    .option('--seed <n>', "replaces the scenario's seed", parseSeed)
    .option('-o, --output <file.yaml>', 'where to write the planned scenario (default: NAME-plan.yaml)')
    .option('--report <file.html>', 'write a report that plots time against error')
    .option('--json', 'print all results as one JSON document')
    .addOption(workersOption())
    .addOption(
      choice(
        '--steps <list>',
        'in degrees (default: by tolerance and beamwidth)',
        commaSeparated(parseAngle),
      ),
    )
    .addOption(
      choice('--if-bandwidths <list>', '(default: 10Hz,30Hz,…,100kHz)', commaSeparated(quantityIn('Hz'))),
    )
    .addOption(choice('--averages <list>', '(default: 1,2,4,8,16)', parseCounts))
    .addOption(choice('--windows <list>', '(default: 1,3,5,7,9)', parseCounts).conflicts('window'))
    .addOption(
      new Option('--points <n>', "of the sweep (default: the scenario's, or more if the delays would alias)")
        .argParser(integerIn(2, SCAN_LIMITS.points))
        .helpGroup('Values to choose from:'),
    )
    .addHelpText('after', EXAMPLES)
    .action(run);
  addEstimatorOptions(command);
}

async function run(source: string, options: Options): Promise<void> {
  if (options.tolerance === undefined && options.time === undefined)
    throw new InputError(
      'A plan needs a goal.',
      'Give --tolerance DEG for the quickest set-up that is good enough, or --time "30 min" for the best in that time.',
    );
  const { output = defaultPlanPath(source), report } = options;
  checkResultPath('-o', output, ['.yaml', '.yml', '.json'], [source]);
  if (report !== undefined) checkResultPath('--report', report, ['.html', '.htm'], [source]);
  const loaded = await loadScenario(source);
  const scenario = withAnalysis(
    { ...loaded, seed: options.seed ?? loaded.seed },
    estimatorOverrides(options),
  );
  const plan = await withRunner(scenario, options.workers, (runner, traced) =>
    withProgress('Planning', (progress) =>
      planWith(runner, traced, {
        estimator: options.estimator,
        toleranceDeg: options.tolerance,
        timeBudgetS: options.time,
        points: options.points,
        share: options.share,
        maxLabTimeS: options.maxTime,
        trials: options.trials,
        stepsDeg: options.steps,
        ifBandwidthsHz: options.ifBandwidths,
        averages: options.averages,
        windows: options.windows,
        settings: estimatorOverrides(options),
        progress,
      }),
    ),
  );

  const title = basename(source);
  printWarnings(plan.warnings);
  if (plan.scenario) await savePlanned(output, plan.scenario, plan.findings);
  else process.exitCode = 1;
  if (report !== undefined)
    await writePage(report, ({ renderPlan }, document) =>
      renderPlan(
        { title, plan, scenarioText: plan.scenario ? scenarioToYaml(plan.scenario) : undefined },
        document,
      ),
    );
  if (options.json) {
    printJson({ ...plan, output: plan.scenario && output });
    return;
  }
  const written = [plan.scenario ? output : undefined, report].filter((path) => path !== undefined);
  printLines([
    ...planSummary(title, plan),
    ...(written.length > 0 ? ['', `Wrote ${written.join(' and ')}`] : []),
  ]);
}

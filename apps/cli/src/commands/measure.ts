import { existsSync } from 'node:fs';
import {
  clamp,
  countOf,
  formatDuration,
  formatFrequency,
  InputError,
  messageOf,
  rounded,
} from '@hornscan/core';
import { DEFAULT_AXIS, type TravelDeg } from '@hornscan/instruments/bench';
import {
  InstrumentError,
  Journal,
  measureScan,
  POSITIONER_DIALECTS,
  type Address,
  type MeasuredScan,
  type MeasureOptions,
} from '@hornscan/remote';
import { scanAzimuthsDeg } from '@hornscan/scenario';
import { Option, type Command } from 'commander';
import { withInterruption } from '../bench/interruption.js';
import { parseAxis, parseInstrumentAddress, parseLimits } from '../bench/options.js';
import { loadScenario } from '../files/load-scenario.js';
import { integerIn, numberIn } from '../options/parsers.js';
import { checkOutputPath, saveRecording } from '../recordings/save.js';
import { printJson, printLines, printWarnings } from '../terminal/output.js';
import { withProgress } from '../terminal/progress.js';

interface Options {
  readonly vna: Address;
  readonly positioner: Address;
  readonly source?: Address;
  readonly output: string;
  readonly dialect: MeasureOptions['dialect'];
  readonly axis: string;
  readonly limits?: TravelDeg;
  readonly settle?: number;
  readonly tolerance?: number;
  readonly timeout: number;
  readonly retries: number;
  readonly json?: boolean;
}

export function define(command: Command): void {
  command
    .argument('[scenario]', 'a preset or a file; only its sweep, scan and settling time are used', 'office')
    .requiredOption('--vna <host:port>', "the PNA's raw socket", parseInstrumentAddress)
    .requiredOption('--positioner <host:port>', "the positioner's socket", parseInstrumentAddress)
    .requiredOption('-o, --output <file>', '.h5, .mat, .npz, .csv, or a folder for Touchstone files')
    .option(
      '--source <host:port>',
      "a signal generator, whose power is then set in place of the PNA's",
      parseInstrumentAddress,
    )
    .addOption(
      new Option('--dialect <name>', 'what the positioner speaks')
        .choices(POSITIONER_DIALECTS)
        .default('emcenter'),
    )
    .option('--axis <slot>', 'the EMCenter address of the positioner', parseAxis, DEFAULT_AXIS)
    .option(
      '--limits <min:max>',
      "degrees that the scan must stay within, beside the positioner's own limits",
      parseLimits,
    )
    .option(
      '--settle <seconds>',
      "the wait after each move (default: the scenario's settleTime)",
      numberIn(0, 600),
    )
    .option(
      '--tolerance <deg>',
      'how close the positioner must come (default: a quarter step, from 0.1 to 0.5)',
      numberIn(0.001, 10),
    )
    .option(
      '--timeout <seconds>',
      'for a reply, or for a positioner that stands still',
      numberIn(0.01, 3600),
      5,
    )
    .option('--retries <n>', 'further tries of a step that fails', integerIn(0, 100), 3)
    .option('--json', 'print one JSON document')
    .addHelpText(
      'after',
      '\nEach sweep is kept in FILE.journal until the scan is saved: the same command resumes.',
    )
    .action(run);
}

function defaultToleranceDeg(azimuthDeg: Float64Array): number {
  const stepDeg = azimuthDeg.length > 1 ? Math.abs(azimuthDeg[1] - azimuthDeg[0]) : Infinity;
  return clamp(stepDeg / 4, 0.1, 0.5);
}

function planLine({
  sweep,
  azimuthDeg,
  journal,
}: Pick<MeasureOptions, 'sweep' | 'azimuthDeg' | 'journal'>): string {
  const angles = `${rounded(azimuthDeg[0], 3)}° to ${rounded(azimuthDeg[azimuthDeg.length - 1], 3)}°`;
  const band = `${formatFrequency(sweep.start)} to ${formatFrequency(sweep.stop)}`;
  const kept =
    journal.finished.size > 0
      ? ` ${journal.path} already holds ${countOf(journal.finished.size, 'sweep')}.`
      : '';
  return `Scanning ${countOf(azimuthDeg.length, 'direction')} from ${angles}, ${band}, at ${sweep.power} dBm.${kept}\n`;
}

/** Says what was kept, and how to go on. */
async function explained(error: unknown, { journal, azimuthDeg, signal }: MeasureOptions): Promise<unknown> {
  const { size } = journal.finished;
  if (size === 0 && journal.turnedOn.size === 0) await journal.remove();
  if (error instanceof InputError || !(signal.aborted || error instanceof InstrumentError)) return error;
  const cure =
    size > 0
      ? `${journal.path} holds ${size} of ${countOf(azimuthDeg.length, 'sweep')}. Run the same command to go on.`
      : `No sweep was finished.${signal.aborted ? '' : ' Check the addresses and the instruments, and run the command again.'}`;
  return new Error(`${signal.aborted ? 'The scan was interrupted.' : messageOf(error)}\n${cure}`);
}

function measure(options: Omit<MeasureOptions, 'signal'>): Promise<MeasuredScan> {
  return withInterruption((signal) =>
    withProgress('Measuring', (progress) =>
      measureScan({ ...options, signal, progress }).catch(async (error: unknown) => {
        throw await explained(error, { ...options, signal });
      }),
    ),
  );
}

async function run(presetOrFile: string, options: Options): Promise<void> {
  const { output } = options;
  checkOutputPath(output);
  const scenario = await loadScenario(presetOrFile);
  const { sweep } = scenario;
  const azimuthDeg = scanAzimuthsDeg(scenario);
  const journal = await Journal.read(`${output.replace(/[\\/]+$/, '')}.journal`);
  const warnings: string[] = [];
  function warn(warning: string): void {
    warnings.push(warning);
    printWarnings([warning]);
  }

  process.stderr.write(planLine({ sweep, azimuthDeg, journal }));
  if (existsSync(output)) warn(`${output} will be replaced when this scan is complete.`);
  const startMs = performance.now();
  const { scan, vnaIdentity, resumed, retries } = await measure({
    ...options,
    sweep,
    azimuthDeg,
    journal,
    warn,
    generator: options.source,
    travelDeg: options.limits,
    settleS: options.settle ?? scenario.impairments.settleTime,
    toleranceDeg: options.tolerance ?? defaultToleranceDeg(azimuthDeg),
    timeoutS: options.timeout,
  });
  const elapsedS = (performance.now() - startMs) / 1000;
  await saveRecording(output, { scan });
  await journal.remove();

  const [directions, points] = [azimuthDeg.length, scan.frequencyHz.length];
  if (options.json) {
    printJson({ output, analyser: vnaIdentity, directions, points, resumed, retries, elapsedS, warnings });
    return;
  }
  const earlier = resumed > 0 ? `, ${resumed} of them in an earlier run` : '';
  printLines([
    `Measured ${countOf(directions, 'direction')}${earlier}, with ${countOf(points, 'point')} each, on ${vnaIdentity}.`,
    `This run took ${formatDuration(elapsedS)}${retries > 0 ? ` and ${countOf(retries, 'retry', 'retries')}` : ''}.`,
    `Wrote ${output}`,
  ]);
}

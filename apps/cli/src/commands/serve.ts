import { once } from 'node:events';
import { createTracedScenario, type TracedScenario } from '@hornscan/campaign';
import { countOf, maximum, SPEED_OF_LIGHT_M_PER_S } from '@hornscan/core';
import {
  DEFAULT_AXIS,
  DEFAULT_TRAVEL_DEG,
  type FaultRates,
  type TravelDeg,
} from '@hornscan/instruments/bench';
import {
  DEFAULT_LATE_BY_S,
  DEFAULT_PORTS,
  PORTMAPPER_PORT,
  startBenchServer,
  type BenchServerOptions,
} from '@hornscan/remote';
import { scanAzimuthsDeg } from '@hornscan/scenario';
import type { Command } from 'commander';
import { addressLines, visaAddresses } from '../bench/addresses.js';
import { withInterruption } from '../bench/interruption.js';
import {
  FAULT_KINDS,
  isLoopback,
  parseAxis,
  parseFaults,
  parseHost,
  parseLimits,
  parseTimeScale,
} from '../bench/options.js';
import { summaryLines } from '../bench/summary.js';
import { openTrafficLog } from '../bench/traffic-log.js';
import { writeFileAtomically } from '../files/atomic-write.js';
import { loadScenario, SCENARIO_HELP } from '../files/load-scenario.js';
import { integerIn, LOOPBACK, numberIn, parseSeed } from '../options/parsers.js';
import { printJson, printLines, printWarnings } from '../terminal/output.js';
import { withProgress } from '../terminal/progress.js';

interface Options {
  readonly host: string;
  readonly vnaPort?: number;
  readonly sourcePort?: number;
  readonly positionerPort?: number;
  readonly rotctldPort?: number;
  readonly hislipPort?: number;
  readonly vxi11Port?: number;
  readonly portmapper?: boolean;
  readonly timeScale: number;
  readonly seed?: number;
  readonly axis: string;
  readonly limits?: TravelDeg;
  readonly unsignedFormat?: boolean;
  readonly fault?: FaultRates;
  readonly lateBy: number;
  readonly log?: string;
  readonly summary?: string;
  readonly json?: boolean;
}

export function define(command: Command): void {
  const port = integerIn(0, 65_535);
  command
    .argument('[scenario]', SCENARIO_HELP, 'office')
    .option(
      '--time-scale <x>',
      'real seconds for one in the lab: 1 is real time, 0 is instant',
      parseTimeScale,
      1,
    )
    .option('--vna-port <n>', `the VNA's socket; 0 takes any free port (default: ${DEFAULT_PORTS.vna})`, port)
    .option('--source-port <n>', `the signal generator's socket (default: ${DEFAULT_PORTS.source})`, port)
    .option('--positioner-port <n>', `the EMCenter's socket (default: ${DEFAULT_PORTS.positioner})`, port)
    .option(
      '--rotctld-port <n>',
      `the same positioner as Hamlib's rotctld (default: ${DEFAULT_PORTS.rotctld})`,
      port,
    )
    .option('--hislip-port <n>', `HiSLIP (default: ${DEFAULT_PORTS.hislip})`, port)
    .option('--vxi11-port <n>', "VXI-11's core channel (default: any free port)", port)
    .option(
      '--portmapper',
      `answer on port ${PORTMAPPER_PORT}, as most VXI-11 clients need; it may take root`,
    )
    .option('--host <address>', 'where to listen; there is no authentication', parseHost, LOOPBACK)
    .option('--seed <n>', "replaces the scenario's seed, also for the faults", parseSeed)
    .option('--axis <slot>', 'the EMCenter address of the positioner', parseAxis, DEFAULT_AXIS)
    .option(
      '--limits <min:max>',
      `the positioner's travel in degrees (default: ${DEFAULT_TRAVEL_DEG.join(':')}, or more to fit the scan)`,
      parseLimits,
    )
    .option('--unsigned-format', "answer FORM? without a plus, as PyMeasure's PNA driver needs")
    .option(
      '--fault <kind[=chance]>',
      `inject faults: ${FAULT_KINDS.join(', ')}; may be repeated`,
      parseFaults,
    )
    .option(
      '--late-by <seconds>',
      'the delay of a late reply, in real time',
      numberIn(0, 3600),
      DEFAULT_LATE_BY_S,
    )
    .option('--log <file>', 'add all traffic to this file; - is stderr')
    .option('--summary <file>', 'on exit, write the mistakes and the lab time as JSON')
    .option('--json', 'print the addresses as one JSON document, and the summary to stderr')
    .action(run);
}

function serverOptions({ scenario, link, paths }: TracedScenario, options: Options): BenchServerOptions {
  const { sweep, impairments, seed } = scenario;
  const azimuthDeg = scanAzimuthsDeg(scenario);
  const longestM = Math.max(0, maximum(paths.lengthM));
  return {
    channel: link.response,
    sweep,
    impairments,
    seed,
    longestDelayS: longestM / SPEED_OF_LIGHT_M_PER_S + impairments.cableDelay,
    travelDeg: options.limits ?? [
      Math.min(DEFAULT_TRAVEL_DEG[0], ...azimuthDeg),
      Math.max(DEFAULT_TRAVEL_DEG[1], ...azimuthDeg),
    ],
    timeScale: options.timeScale,
    axis: options.axis,
    unsignedFormat: options.unsignedFormat,
    faults: options.fault,
    lateByS: options.lateBy,
    log: options.log === undefined ? undefined : openTrafficLog(options.log),
    host: options.host,
    ports: {
      vna: options.vnaPort,
      source: options.sourcePort,
      positioner: options.positionerPort,
      rotctld: options.rotctldPort,
      hislip: options.hislipPort,
      vxi11: options.vxi11Port,
      portmapper: options.portmapper ? PORTMAPPER_PORT : undefined,
    },
  };
}

function exposureWarning(host: string): string {
  return `These protocols have no authentication: anyone who can reach ${host} can drive the bench and read its data.`;
}

async function run(presetOrFile: string, options: Options): Promise<void> {
  const { host, timeScale, json } = options;
  const loaded = await loadScenario(presetOrFile);
  const scenario = { ...loaded, seed: options.seed ?? loaded.seed };
  const traced = await withProgress('Tracing', (progress) => createTracedScenario(scenario, progress));
  const server = await startBenchServer(serverOptions(traced, options));
  const { ports } = server;
  const warnings = [
    ...traced.warnings,
    ...server.warnings,
    ...(isLoopback(host) ? [] : [exposureWarning(host)]),
  ];

  await withInterruption(async (signal) => {
    printWarnings(warnings);
    if (json) printJson({ host, ports, visa: visaAddresses(host, ports), timeScale, warnings });
    else {
      printLines([
        `Serving ${presetOrFile} (${countOf(traced.paths.count, 'path')}) at time scale ${timeScale}.`,
        '',
        ...addressLines(host, ports),
        ...(isLoopback(host)
          ? ['These protocols have no authentication, so only this machine may connect.']
          : []),
        'Press Ctrl+C to stop, and to see what the script did wrong.',
      ]);
    }
    await once(signal, 'abort');
    const summary = await server.close();
    (json ? process.stderr : process.stdout).write(`\n${summaryLines(summary, timeScale).join('\n')}\n`);
    if (options.summary)
      await writeFileAtomically(options.summary, `${JSON.stringify(summary, undefined, 2)}\n`);
  });
}

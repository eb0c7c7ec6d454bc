import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { createTracedScenario } from '@hornscan/campaign';
import { startBenchServer } from '@hornscan/remote';
import { presetScenario } from '@hornscan/scenario';
import { LAB_SCRIPT, startServe } from '../checks/bench-server.js';
import { HORNSCAN, PYTHON } from '../checks/outside.js';
import { formatSeconds, medianSeconds, reportRows, type BenchRow } from './harness.js';

const SCAN_TARGET_S = 2;
const SWEEPS = 10_000;
const WARM_UP_SWEEPS = 1000;
const GROWTH_TARGET_BYTES = 1e6;

const timeOf = (program: string, ...args: string[]): Promise<number> =>
  medianSeconds(() => execFileSync(program, args, { stdio: 'pipe' }), 3);

/** Whole processes, with their start-up and their CSV file. */
async function scanRows(): Promise<BenchRow[]> {
  const folder = mkdtempSync(join(tmpdir(), 'hornscan-'));
  const output = join(folder, 'scan.csv');
  const bench = await startServe('office', '--time-scale', '0');
  try {
    const { vna, positioner } = bench.visa;
    const scan = [LAB_SCRIPT, vna.socket, positioner.socket, output, '--settle', '0'];
    const scriptS = await timeOf(PYTHON, ...scan);
    const oneStepS = await timeOf(PYTHON, ...scan, '--step', '360');
    const measureS = await timeOf(
      process.execPath,
      HORNSCAN,
      'measure',
      '--vna',
      vna.socket,
      '--positioner',
      positioner.socket,
      '-o',
      output,
    );
    return [
      {
        work: 'The example script through PyVISA, 72 steps on a socket at time scale 0',
        measured: formatSeconds(scriptS),
        baseline: `one step: ${formatSeconds(oneStepS)}; \`measure\`: ${formatSeconds(measureS)}`,
        target: `under ${SCAN_TARGET_S} s`,
        met: scriptS < SCAN_TARGET_S,
      },
    ];
  } finally {
    await bench.stop();
    rmSync(folder, { recursive: true });
  }
}

function liveBytes(): number {
  // The second collection frees the buffers that the first one found dead.
  globalThis.gc?.();
  globalThis.gc?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** The bench runs in this process, so that its heap can be collected and weighed. */
async function memoryRow(): Promise<BenchRow> {
  const { scenario, link } = createTracedScenario(presetScenario('office'));
  const host = '127.0.0.1';
  const ports = { vna: 0, source: 0, positioner: 0, rotctld: 0, hislip: 0, vxi11: 0 };
  const server = await startBenchServer({ ...scenario, channel: link.response, timeScale: 0, host, ports });
  const [positioner, vna] = [server.ports.positioner, server.ports.vna].map((port) => {
    const socket = connect({ host, port, noDelay: true }).on('error', () => undefined);
    const lines = createInterface(socket);
    return (message: string) => (socket.write(`${message}\n`), once(lines, 'line'));
  });

  async function sweep(count: number): Promise<number> {
    for (let index = 0; index < count; index++) {
      await positioner(`1A:SK ${(index * 5) % 360}\n1A:*OPC?`);
      await vna('SENS:SWE:MODE SING;*WAI;:CALC:DATA? SDATA');
    }
    return liveBytes();
  }

  const beforeBytes = await sweep(WARM_UP_SWEEPS);
  const growthBytes = (await sweep(SWEEPS)) - beforeBytes;
  const { tracesRead } = await server.close();
  return {
    work: `Growth of the bench's live memory over ${SWEEPS} moves and sweeps`,
    measured: `${(growthBytes / 1e6).toFixed(2)} MB`,
    baseline: `${(beforeBytes / 1e6).toFixed(1)} MB after ${WARM_UP_SWEEPS}`,
    target: `flat: under ${GROWTH_TARGET_BYTES / 1e6} MB`,
    met: growthBytes < GROWTH_TARGET_BYTES && tracesRead === SWEEPS + WARM_UP_SWEEPS,
  };
}

reportRows([...(await scanRows()), await memoryRow()]);

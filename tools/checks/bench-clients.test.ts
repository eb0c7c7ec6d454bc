import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { LAB_SCRIPT, startServe } from './bench-server.js';
import { HORNSCAN, PYTHON } from './outside.js';

const folder = mkdtempSync(join(tmpdir(), 'hornscan-'));
const scenario = join(folder, 'exact.yaml');
const run = (program, ...args) =>
  execFileSync(program, args, { encoding: 'utf8', stdio: 'pipe', timeout: 100_000 }).trim();
const rowsOf = (name) =>
  readFileSync(join(folder, name), 'utf8')
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((line) => line.split(',').map(Number).join());

let bench;
let generated;

// Debian's pyvisa-py and lxi find a VXI-11 instrument only through port 111, so this check needs the right to use it.
beforeAll(async () => {
  writeFileSync(scenario, 'extends: office\nimpairments: none\n');
  run(process.execPath, HORNSCAN, 'generate', scenario, '-o', join(folder, 'generated.csv'));
  generated = rowsOf('generated.csv');
  bench = await startServe(scenario, '--time-scale', '0', '--portmapper');
});

afterAll(async () => {
  await bench?.stop();
  rmSync(folder, { recursive: true });
});

test.each(['socket', 'vxi11'])("the example script's scan over %s equals generate's", (transport) => {
  const { vna, positioner } = bench.visa;
  run(
    PYTHON,
    LAB_SCRIPT,
    vna[transport],
    positioner[transport],
    join(folder, `${transport}.csv`),
    '--settle',
    '0',
  );
  expect(generated).toHaveLength(72 * 401);
  expect(rowsOf(`${transport}.csv`)).toEqual(generated);
});

test('the example script makes no mistake when things take time', async () => {
  const timed = await startServe(scenario, '--time-scale', '0.02');
  onTestFinished(timed.stop);
  const { vna, positioner } = timed.visa;
  run(
    PYTHON,
    LAB_SCRIPT,
    vna.socket,
    positioner.socket,
    join(folder, 'timed.csv'),
    '--step',
    '90',
    '--settle',
    '0.02',
  );
  expect(rowsOf('timed.csv')).toEqual(generated.filter((row) => parseInt(row) % 90 === 0));
  expect(await timed.stop()).toMatch(/4 moves[^]*No mistakes/);
});

test.each(['socket', 'vxi11'])(
  'rotctl turns the positioner, and lxi reads the sweep there over %s',
  (transport) => {
    const link = transport === 'socket' ? ['-r', '-p', String(bench.ports.vna)] : [];
    const lxi = (message) => run('lxi', 'scpi', '-a', '127.0.0.1', '-t', '30', ...link, message);
    const azimuthDeg = transport === 'socket' ? 35 : 120;
    const rotctl = run(
      'rotctl',
      '-m',
      '2',
      '-r',
      `127.0.0.1:${bench.ports.rotctld}`,
      'P',
      String(azimuthDeg),
      '0',
      'S',
      'p',
    );
    expect(rotctl).toBe(`${azimuthDeg}.00\n0.00`);

    expect(lxi('*IDN?')).toMatch(/N5227A,hornscan-emulator/);
    const [re, im] = lxi('FORM ASC;:SENS:SWE:POIN 3;MODE SING;*WAI;:CALC:DATA? SDATA').split(',').map(Number);
    const [, , trueRe, trueIm] = generated[(azimuthDeg / 5) * 401].split(',').map(Number);
    expect(Math.hypot(re - trueRe, im - trueIm) / Math.hypot(trueRe, trueIm)).toBeLessThan(1e-3);
    lxi('NO:SUCH:COMMAND');
    expect(lxi('SYST:ERR?')).toBe('-113,"Undefined header"');
  },
);

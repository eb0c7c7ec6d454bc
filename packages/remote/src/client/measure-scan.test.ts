import { appendFileSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { linspace } from '@hornscan/core';
import { DEFAULT_IMPAIRMENTS, NO_IMPAIRMENTS, simulateScan } from '@hornscan/instruments';
import { describe, expect, it, onTestFinished } from 'vitest';
import { channel, startBench, SWEEP } from '../testing/bench.js';
import { Journal } from './journal.js';
import { measureScan } from './measure-scan.js';

const azimuthDeg = linspace(-10, 45, 12);
const simulated = async (options = {}) =>
  (
    await simulateScan({
      channel,
      sweep: SWEEP,
      impairments: NO_IMPAIRMENTS,
      seed: 1,
      azimuthDeg,
      ...options,
    })
  ).scan;

/** A bench, and a way to run the same command on it again and again. */
async function setUp(benchOptions = {}) {
  const bench = await startBench(benchOptions);
  const folder = mkdtempSync(join(tmpdir(), 'hornscan-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, 'scan.journal');
  const warnings = [];
  const measure = async (options = {}) =>
    measureScan({
      vna: bench.address('vna'),
      positioner: bench.address(options.dialect === 'rotctld' ? 'rotctld' : 'positioner'),
      dialect: 'emcenter',
      sweep: SWEEP,
      azimuthDeg,
      settleS: 0.5,
      toleranceDeg: 0.5,
      timeoutS: 20,
      retries: 0,
      signal: new AbortController().signal,
      journal: await Journal.read(path),
      warn: (warning) => warnings.push(warning),
      ...options,
    });
  const received = (pattern) =>
    bench.traffic.filter(({ kind, text }) => kind === 'received' && pattern.test(text));
  return { ...bench, path, warnings, measure, received };
}

function interruptAfter(count) {
  const controller = new AbortController();
  return { signal: controller.signal, progress: (done) => done === count && controller.abort() };
}

it.each(['emcenter', 'rotctld'])('equals the simulated scan over %s, errors and all', async (dialect) => {
  const sweep = { ...SWEEP, start: 27e9, stop: 29e9, power: 5, averages: 3 };
  const bench = await setUp({ impairments: DEFAULT_IMPAIRMENTS });
  const { scan } = await bench.measure({ dialect, sweep, generator: bench.address('source') });
  expect(scan).toEqual(await simulated({ sweep, impairments: DEFAULT_IMPAIRMENTS }));
  expect((await bench.close()).mistakes).toEqual([]);
});

it.each(['emcenter', 'rotctld'])(
  'waits for the positioner and the sweep over %s when they take time',
  async (dialect) => {
    const bench = await setUp({ timeScale: 0.005 });
    expect((await bench.measure({ dialect })).scan).toEqual(await simulated());
    expect((await bench.close()).mistakes).toEqual([]);
  },
);

describe.each([
  ['drop', 0.03, 20],
  ['late', 0.03, 0.3],
  ['stall', 0.2, 0.3],
])('under %s faults', (kind, rate, timeoutS) => {
  it('finishes by trying again', async () => {
    const bench = await setUp({ faults: { [kind]: rate } });
    const { scan, retries } = await bench.measure({ retries: 20, timeoutS });
    expect(scan).toEqual(await simulated());
    expect(retries).toBeGreaterThanOrEqual((await bench.close()).faults[kind]);
    expect(retries).toBeGreaterThan(0);
  });

  it('loses no finished sweep without retries, and finishes when run again', async () => {
    const bench = await setUp({ faults: { [kind]: rate } });
    let [finished, failures] = [0, 0];
    const progress = (done) => (finished = Math.max(finished, done));
    let result;
    while (!(result = await bench.measure({ timeoutS, progress }).catch(() => undefined))) {
      expect((await Journal.read(bench.path)).finished.size).toBe(finished);
      expect(++failures).toBeLessThan(50);
    }
    expect(failures).toBeGreaterThan(0);
    expect(result.scan).toEqual(await simulated());
  });
});

it('gives up after its retries, stops the positioner, and turns off the RF that it turned on', async () => {
  const bench = await setUp({ faults: { stall: 1 } });
  const generator = bench.client('source');
  await generator.ask('OUTP OFF;*OPC?');
  const failing = bench.measure({ retries: 2, timeoutS: 0.3, generator: bench.address('source') });
  await expect(failing).rejects.toThrow(/positioner at 127.0.0.1:\d+ stalled at -8.[78]° on its way to -10°/);
  expect(bench.received(/SK/)).toHaveLength(3);
  expect(await bench.client('positioner').ask('*OPC?')).toBe('1');
  expect([
    bench.received(/OUTP ON/).length,
    await generator.ask('OUTP?'),
    await bench.client('vna').ask('OUTP?'),
  ]).toEqual([1, '0', '1']);
});

it('resumes after an interruption and a torn line, and measures nothing twice', async () => {
  const bench = await setUp();
  await expect(bench.measure(interruptAfter(5))).rejects.toThrow();
  expect(bench.received(/:ST$/)).toHaveLength(1);
  appendFileSync(bench.path, '{"direction":5,"re":[0.1,');
  const { scan, resumed } = await bench.measure();
  expect([resumed, bench.received(/SDATA/).length]).toEqual([5, 12]);
  expect(scan).toEqual(await simulated());
  expect((await Journal.read(bench.path)).finished.size).toBe(12);
});

it('has each sweep on the disk before the next move', async () => {
  const onDisk = [];
  const log = ({ text }) =>
    /:SK/.test(text) && onDisk.push(readFileSync(bench.path, 'utf8').split('"direction"').length - 1);
  const bench = await setUp({ log });
  await bench.measure();
  expect(onDisk).toEqual([...azimuthDeg.keys()]);
});

it('does not join sweeps of different scans, or read past a damaged line', async () => {
  const bench = await setUp();
  await bench.measure(interruptAfter(2)).catch(() => undefined);
  const before = readFileSync(bench.path);
  await expect(bench.measure({ sweep: { ...SWEEP, power: 0 } })).rejects.toThrow(
    /holds 2 sweeps of a scan with another sweep/,
  );
  await expect(bench.measure({ azimuthDeg: linspace(0, 55, 12) })).rejects.toThrow(/at other angles/);
  expect(readFileSync(bench.path)).toEqual(before);
  appendFileSync(bench.path, '{"direction":3,"re":[1],"im":[2]}\n');
  await expect(bench.measure()).rejects.toThrow(/line 4 is not an entry/);
});

it.each([
  [{ travelDeg: [0, 360] }, {}, /goes to -10°, beyond the positioner's limits, 0° to 360°/],
  [{ travelDeg: [-20, 30] }, { dialect: 'rotctld' }, /goes to 35°, beyond the positioner's limits/],
  [{}, { travelDeg: [-10, 40] }, /goes to 45°, beyond the limits given/],
  [{}, { sweep: { ...SWEEP, stop: 90e9 } }, /refused "SENS1:FREQ:STOP 90000000000": -222/],
])('moves nothing if the scan does not fit (%j, %j)', async (benchOptions, options, message) => {
  const bench = await setUp(benchOptions);
  await expect(bench.measure(options)).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(message),
  });
  expect((await bench.close()).moves).toBe(0);
});

it('notices swapped addresses', async () => {
  const bench = await setUp();
  const swapped = { vna: bench.address('positioner'), positioner: bench.address('vna') };
  await expect(bench.measure(swapped)).rejects.toThrow(/VNA at .* is a positioner/);
});

it('says so when the VNA rounds the IF bandwidth', async () => {
  const bench = await setUp();
  await bench.measure({ sweep: { ...SWEEP, ifBandwidth: 400 } });
  expect(bench.warnings).toEqual(['The VNA has no IF bandwidth of 400 Hz, and uses 500 Hz.']);
});

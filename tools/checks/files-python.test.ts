import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { randomStream, type Scan } from '@hornscan/core';
import {
  fileFromBytes,
  readRecording,
  wholeSpans,
  withVariables,
  writeRecording,
  type ReadOptions,
} from '@hornscan/formats';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { PYTHON } from './outside.js';

const folder = mkdtempSync(join(tmpdir(), 'hornscan-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** scikit-rf may print a remark of its own first, so the result is the last line. */
function python(script: string) {
  const output = execFileSync(PYTHON, [join(import.meta.dirname, 'files', script), folder], {
    encoding: 'utf8',
  });
  return output.trim().split('\n').at(-1);
}

const plain = ({ azimuthDeg, frequencyHz, s21 }: Scan) => ({
  az: [...azimuthDeg],
  f: [...frequencyHz],
  re: [...s21.re],
  im: [...s21.im],
});

async function read(name: string, options?: ReadOptions) {
  const path = join(folder, name);
  const paths = statSync(path).isDirectory() ? readdirSync(path).map((file) => join(path, file)) : [path];
  const { recording } = await readRecording(
    paths.map((file) => fileFromBytes(file, readFileSync(file))),
    options,
  );
  return plain(recording.scan);
}

test('h5py, SciPy, NumPy and scikit-rf read what we write', async () => {
  const random = randomStream(1, 'files');
  const noise = () => Float64Array.from({ length: 12 }, () => 1e-4 * random.normal());
  const scan = {
    azimuthDeg: Float64Array.of(-7.5, 0, 120),
    frequencyHz: Float64Array.of(59e9, 59.5e9, 60e9, 60.5e9),
    s21: { re: noise(), im: noise() },
    notes: { distanceM: 3 },
  };
  const extras = {
    scenario: '{"name":"Büro 📡"}',
    distance: 3,
    delays: [1e-8, 2e-8, 3e-8],
    interactions: ['', 'wall', 'Tür'],
    asr: [5, null, 0],
  };
  const recording = {
    scan,
    scenario: extras.scenario,
    paths: { delay_s: Float64Array.from(extras.delays), interactions: extras.interactions },
    truth: { asr_forward_deg: Float64Array.of(5, NaN, 0) },
  };
  for (const format of ['h5', 'mat', 'npz', 'csv'] as const) {
    writeFileSync(join(folder, `scan.${format}`), await writeRecording(recording, format));
  }
  mkdirSync(join(folder, 'scan'));
  for (const file of await writeRecording(recording, 'touchstone'))
    writeFileSync(join(folder, 'scan', file.name), file.bytes());

  const whole = { ...plain(scan), ...extras };
  expect(JSON.parse(python('read_written.py'))).toEqual({
    h5: whole,
    mat: whole,
    npz: whole,
    csv: plain(scan),
    touchstone: plain(scan),
  });
});

describe('we read what they write', () => {
  const given = { frequencies: '59GHz:61GHz', angles: '-10:10:10' };
  const expected = () => JSON.parse(readFileSync(join(folder, 'expected.json'), 'utf8'));
  beforeAll(() => void python('write_samples.py'));

  test.each<[string, ReadOptions?]>([
    ['plain.npy', given],
    ['fortran-single.npy', { ...given, slice: ':,1,:' }],
    ['plain.npz'],
    ['packed.npz'],
    ['matrix.txt', { ...given, axes: 'azimuth,frequency' }],
    ['long.txt'],
    ['plain.mat'],
    ['struct.mat', { slice: ':,1,:' }],
    ['cells.mat'],
    ['elements.mat'],
    ['plain.h5', { slice: ':,1,:' }],
    ['parts.h5'],
    ['v73.mat', { variable: 'lab.S21', slice: ':,1,:' }],
    ['v73.mat', { variable: 'cells' }],
    ['ri2'],
    ['ri5'],
    ['folder.zip'],
  ])('%s %j', async (name, options) => expect(await read(name, options)).toEqual(expected()));

  test.each(['db2', 'ma3'])('%s, in polar form', async (name) => {
    const { az, f, re, im } = expected();
    const close = (values: number[]) => values.map((value) => expect.closeTo(value, 12));
    expect(await read(name)).toEqual({ az, f, re: close(re), im: close(im) });
  });

  test('but name a filter that we lack, and a newer version', async () => {
    await expect(read('lzf.h5', given)).rejects.toThrow('LZF');
    await expect(read('newer.h5')).rejects.toThrow('format version 2');
  });
});

test('files that MATLAB itself wrote, of either byte order, read as SciPy reads them', async () => {
  const samples = JSON.parse(python('matlab_samples.py'));
  expect(samples.length).toBeGreaterThan(30);
  for (const { path, name, ...expected } of samples) {
    const found = await withVariables(readFileSync(path), (variables) => {
      const { shape, read } = variables.find((variable) => variable.name === name);
      const { re, im = re.map(() => 0) } = read(wholeSpans(shape));
      return { shape, re: [...re], im: [...im] };
    });
    expect(found, `${name} in ${path}`).toEqual(expected);
  }
});

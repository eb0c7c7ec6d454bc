import { InputError, isProfileScan, type Recording } from '@hornscan/core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { utf8 } from '../binary/bytes.js';
import { fileFromBytes, type InputFile } from '../input/input.js';
import { readRecording } from './read.js';
import { writeRecording, type OutputFormat } from './write.js';
import { longRows, s2p, sweepRows } from '../testing/scans.js';
import { compressMat } from '../testing/mat.js';
import { npy } from '../testing/npy.js';

const SEED = Number(process.env.HORNSCAN_FUZZ_SEED ?? 20);
const MUTATIONS = Number(process.env.HORNSCAN_FUZZ_RUNS ?? 120);

const doubles = (length: number, limits = {}) =>
  fc
    .array(fc.double({ noNaN: true, noDefaultInfinity: true, ...limits }), {
      minLength: length,
      maxLength: length,
    })
    .map((values) => Float64Array.from(values));
const rising = (min: number, max: number) =>
  fc
    .uniqueArray(fc.double({ min, max, noNaN: true }), { minLength: 1, maxLength: 5 })
    .map((values) => Float64Array.from(values).sort());
const angles = fc
  .array(fc.oneof(fc.integer({ min: -2, max: 2 }), fc.double({ min: -360, max: 360, noNaN: true })), {
    minLength: 1,
    maxLength: 5,
  })
  .map((values) => Float64Array.from(values, (value) => value + 0));
const text = fc.string({ unit: 'binary' }).map((value) => value.replaceAll('\0', ''));
const notes = fc.record(
  {
    distanceM: fc.double({ min: 0.1, max: 100, noNaN: true }),
    cableDelayS: fc.double({ min: 0, max: 1e-7, noNaN: true }),
    slopeDeg: fc.integer({ min: -90, max: 90 }),
    tiltDeg: fc.integer({ min: -90, max: 90 }),
    parameter: fc.constantFrom('S11', 'S12', 'S43', 'A,1'),
    fromImpulseResponse: fc.constant(true),
    delayGateS: fc.constant([-1e-9, 5e-8] as const),
  },
  { requiredKeys: ['distanceM'], noNullPrototype: true },
);
const columns = fc.record(
  { gain_db: fc.float64Array({ maxLength: 3 }), interactions: fc.array(text, { maxLength: 3 }) },
  { noNullPrototype: true },
);
const sweeps = fc.tuple(angles, rising(1e3, 1e12)).chain(([azimuthDeg, frequencyHz]) => {
  const values = doubles(azimuthDeg.length * frequencyHz.length);
  return fc.tuple(values, values).map(([re, im]) => ({ azimuthDeg, frequencyHz, s21: { re, im } }));
});
const profiles = fc
  .tuple(angles, rising(0, 1e-6))
  .chain(([azimuthDeg, delayS]) =>
    doubles(azimuthDeg.length * delayS.length, { min: 0 }).map((power) => ({ azimuthDeg, delayS, power })),
  );

async function written(recording: Recording, format: OutputFormat): Promise<InputFile[]> {
  const output = await writeRecording(recording, format);
  return Array.isArray(output)
    ? output.map((file) => fileFromBytes(file.name, file.bytes()))
    : [fileFromBytes(`a.${format}`, output)];
}

async function expectRoundTrips(format: OutputFormat, recordings: fc.Arbitrary<Recording>) {
  const property = fc.asyncProperty(recordings, async (recording) => {
    expect((await readRecording(await written(recording, format))).recording).toEqual(recording);
  });
  await fc.assert(property, { seed: SEED, numRuns: MUTATIONS / 3 });
}

describe('what is written reads back exactly', () => {
  const noted = <T>(scans: fc.Arbitrary<T>) =>
    fc.tuple(scans, notes).map(([scan, noted]) => ({ ...scan, notes: noted }));

  test.each(['h5', 'mat', 'npz'] as const)('%s, with notes, scenario, paths and truth', (format) =>
    expectRoundTrips(
      format,
      fc.record({ scan: noted(fc.oneof(sweeps, profiles)), scenario: text, paths: columns, truth: columns }),
    ),
  );

  test.each(['csv', 'tsv'] as const)('%s', (format) =>
    expectRoundTrips(format, fc.record({ scan: fc.oneof(sweeps, profiles) })),
  );

  test.each(['touchstone', 'zip'] as const)('%s, with notes', (format) => {
    const sorted = sweeps.map((scan) => ({ ...scan, azimuthDeg: scan.azimuthDeg.toSorted() }));
    return expectRoundTrips(format, fc.record({ scan: noted(sorted) }));
  });
});

describe('a cut or changed file gives an input error or a valid scan', () => {
  const recording = {
    scan: {
      azimuthDeg: Float64Array.of(0, 5),
      frequencyHz: Float64Array.of(59e9, 60e9, 61e9),
      s21: { re: Float64Array.of(1, 2, 3, 4, 5, 6), im: new Float64Array(6) },
    },
    scenario: '{"seed":1}',
    paths: { delay_s: Float64Array.of(1e-8, 2e-8), interactions: ['', 'reflection'] },
  };
  const own = (format: 'h5' | 'mat' | 'npz' | 'csv' | 'zip') => writeRecording(recording, format);
  const samples: [string, () => string | Uint8Array | Promise<Uint8Array>][] = [
    ...(['h5', 'mat', 'npz', 'csv', 'zip'] as const).map((format): [string, () => Promise<Uint8Array>] => [
      `a.${format}`,
      () => own(format),
    ]),
    ['compressed.mat', async () => compressMat(await own('mat'))],
    [
      'a.npy',
      () =>
        npy(
          [3],
          [
            [1, 2],
            [3, 4],
            [5, 6],
          ],
        ),
    ],
    ['a.s2p', () => s2p(0)],
    [
      'a.ts',
      () =>
        `[Version] 2.0\n# GHz S DB\n[Number of Ports] 2\n[Two-Port Data Order] 12_21\n[Network Data]\n${s2p(0)}[End]`,
    ],
    [
      'a.cti',
      () =>
        `CITIFILE A.01.00\nVAR FREQ MAG 2\nDATA S[2,1] RI\nSEG_LIST_BEGIN\nSEG 1e9 2e9 2\nSEG_LIST_END\nBEGIN\n1,2\n3,4\nEND\n`,
    ],
    [
      'wide.csv',
      () =>
        `EL;0;0;0;0\nAZ;0;0;5;5\nf (GHz);dB;phase (deg);dB;phase (deg)\n${sweepRows((ghz) => `${ghz};-1;2;-3;4`)}`,
    ],
    ['impulse.csv', () => `az,delay_ns,re,im\n${longRows((angle, ghz) => `${angle},${ghz - 59},1,2`)}`],
  ];
  const byte = fc.oneof(fc.integer({ min: 0, max: 255 }), fc.constantFrom(0, 255, ...utf8('\n,;"-.e9 #![')));
  const edit = fc.record({
    at: fc.nat().map((n) => Math.imul(n, 0x9e3779b1) >>> 0),
    kind: fc.constantFrom('set', 'set', 'set', 'insert', 'delete', 'cut'),
    byte,
  });

  test.each(samples)('%s', async (name, make) => {
    const content = await make();
    const original = typeof content === 'string' ? utf8(content) : content;
    const options = name === 'a.npy' ? { frequencies: '1GHz:2GHz' } : {};
    await readRecording([fileFromBytes(name, original)], options);
    const property = fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 3 }), async (edits) => {
      const bytes = [...original];
      for (const { at, kind, byte } of edits) {
        bytes.splice(
          at % (bytes.length || 1),
          { set: 1, insert: 0, delete: 1, cut: Infinity }[kind],
          ...(kind === 'set' || kind === 'insert' ? [byte] : []),
        );
      }
      const result = await readRecording([fileFromBytes(name, Uint8Array.from(bytes))], options).catch(
        (error) => {
          if (!(error instanceof InputError)) throw error;
        },
      );
      if (result) expectValid(result.recording);
    });
    await fc.assert(property, { seed: SEED, numRuns: MUTATIONS });
    await readRecording([fileFromBytes(name, original)], options);
  });
});

test('a zeroed heap of strings, on which the HDF5 library would spin, is an input error', async () => {
  const scan = { azimuthDeg: Float64Array.of(0), delayS: Float64Array.of(0), power: Float64Array.of(1) };
  const bytes = await writeRecording({ scan, scenario: '{}' }, 'h5');
  const heap = Buffer.from(bytes).indexOf('GCOL');
  await expect(readRecording([fileFromBytes('a.h5', bytes.fill(0, heap + 16, heap + 32))])).rejects.toThrow(
    'store of strings',
  );
});

function expectValid({ scan }: Recording) {
  const [axis, ...parts] = isProfileScan(scan)
    ? [scan.delayS, scan.power]
    : [scan.frequencyHz, scan.s21.re, scan.s21.im];
  expect(axis.length * scan.azimuthDeg.length).toBeGreaterThan(0);
  for (const part of parts) expect(part).toHaveLength(axis.length * scan.azimuthDeg.length);
  expect([scan.azimuthDeg, axis, ...parts].every((values) => values.every(Number.isFinite))).toBe(true);
}

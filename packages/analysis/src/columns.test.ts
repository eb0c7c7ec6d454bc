import { expect, it } from 'vitest';
import { analysisColumns, analyze } from './index.js';
import { anglesDeg, beam, syntheticScan } from './testing/synthetic.js';

const paths = [
  { delayNs: 10, amplitude: beam(0, 60) },
  { delayNs: 30, amplitude: beam(80, 60) },
];
const scan = syntheticScan({ paths, azimuthDeg: anglesDeg(-60, 210, 15), points: 101, noiseDb: -10 });
const analysis = analyze(scan, { window: 2, asl: 0.7, normalize: 'energy' });
const columns = analysisColumns(analysis);
const snakeCase = (key) => key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

it('holds each per-direction result under its snake_case name, with NaN for no value and 0 or 1 for a flag', () => {
  const perDirection = Object.entries(analysis).filter(
    ([key, value]) =>
      Array.isArray(value) && !['correlation', 'regions', 'sectors', 'warnings'].includes(key),
  );
  for (const [key, values] of perDirection) {
    expect(columns[snakeCase(key)], key).toEqual(Float64Array.from(values, (value) => Number(value ?? NaN)));
  }
});

it('names the settings behind the ASRs in every row', () => {
  expect([[...columns.window], [...columns.asl], columns.normalize]).toEqual(
    [2, 0.7, 'energy'].map((value) => new Array(19).fill(value)),
  );
});

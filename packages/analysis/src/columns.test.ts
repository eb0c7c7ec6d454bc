import { expect, it } from 'vitest';
import { analysisColumns, analyze } from './index.js';
import { profileScanOf } from './testing/synthetic.js';

const scan = profileScanOf([
  [1, 0],
  [0, 1],
  [1, 1],
]);
const analysis = analyze(scan, { window: 2, asl: 0.7, normalize: 'energy' });
const snakeCase = (key) => key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

it('holds each per-direction result under its snake_case name, with NaN for no value and 1 for a flag', () => {
  const perDirection = Object.keys(analysis).filter(
    (key) => Array.isArray(analysis[key]) && !['correlation', 'regions', 'sectors', 'warnings'].includes(key),
  );
  for (const key of perDirection) {
    const columns = analysisColumns({ ...analysis, [key]: [7, null, true] });
    expect(columns[snakeCase(key)], key).toEqual(Float64Array.of(7, NaN, 1));
  }
});

it('names the settings behind the ASRs in every row', () => {
  const columns = analysisColumns(analysis);
  expect([[...columns.window], [...columns.asl], columns.normalize]).toEqual(
    [2, 0.7, 'energy'].map((value) => new Array(3).fill(value)),
  );
});

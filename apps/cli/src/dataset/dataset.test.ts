import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileFromBytes, readRecording } from '@hornscan/formats';
import { expect, it } from 'vitest';
import { runCli, scratchFolder } from '../testing/run-cli.js';

const RECIPE = `# <script>alert(1)</script>
extends: offices
dataset: { count: 5, linksPerRoom: 2, samplesPerShard: 2 }
propagation: { reflections: 1, diffraction: false, diffuse: false }
sweep: { points: 201 }
scan: { start: 0, stop: 330, step: 30 }
`;

function workspace(recipe = RECIPE) {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'recipe.yaml'), recipe);
  return {
    at: (...parts) => join(folder, ...parts),
    read: (...parts) => readFileSync(join(folder, ...parts), 'utf8'),
    cli: (...args) => runCli(folder, ...args),
    dataset: (...args) => runCli(folder, 'dataset', 'recipe.yaml', '-o', 'data', '--workers', '1', ...args),
  };
}

it('makes a dataset, whose samples are ordinary campaigns; finds damage, and mends only that', async () => {
  const { at, read, cli, dataset } = workspace();
  expect(JSON.parse(dataset('--json').stdout)).toMatchObject({
    made: 5,
    samples: 5,
    complete: true,
    failures: [],
  });
  const index = read('data/index.csv');
  expect(index.trim().split('\n').length).toBe(6);
  expect(read('data/card.html')).toContain('&#60;script&#62;');
  expect(read('data/card.html')).not.toContain('<script>');

  // The index scores the stored labels, here against a fresh analysis of the stored sweeps.
  const [names, ...rows] = index.split('\n').map((line) => line.split(','));
  const indexed = (name) => Number(rows[3][names.indexOf(name)]);
  const files = [fileFromBytes('000001.h5', readFileSync(at('data/shards/000001.h5')))];
  const { truth } = (await readRecording(files, { sample: 3 })).recording;
  const observableDeg = [...truth.observable_forward_deg, ...truth.observable_backward_deg];
  const paper = JSON.parse(cli('analyze', 'data/shards/000001.h5', '--sample', '3', '--json').stdout);
  const heard = observableDeg.filter(Number.isFinite).length;
  expect(heard).toBeGreaterThan(0);
  expect(indexed('observable_asrs')).toBe(heard);
  for (const [name, { asrForwardDeg, asrBackwardDeg }] of Object.entries({ paper, refined: paper.refined })) {
    const right = [...asrForwardDeg, ...asrBackwardDeg].filter(
      (asrDeg, run) => asrDeg !== null && Math.abs(asrDeg - observableDeg[run]) <= 5,
    );
    expect(indexed(`${name}_within_fraction`)).toBeCloseTo(right.length / heard, 5);
  }
  expect(paper.los.source).toBe('distance');

  expect(cli('convert', 'data', '--sample', '3', '-o', 'three.csv').status).toBe(0);
  expect(read('three.csv').trim().split('\n').length).toBe(1 + 12 * 201);
  expect(cli('analyze', 'data').stderr).toMatch(/samples 0 to 4.\nPick one with --sample/);
  expect(cli('analyze', 'data/shards/000001.h5', '--sample', '4').stderr).toMatch(
    /samples 2 to 3.*not sample 4/,
  );

  const shard = readFileSync(at('data/shards/000000.h5'));
  shard[shard.length >> 1] ^= 1;
  writeFileSync(at('data/shards/000000.h5'), shard);
  rmSync(at('data/shards/000002.h5'));
  const verified = dataset('--verify', '--json');
  expect(verified.status).toBe(1);
  expect(JSON.parse(verified.stdout)).toMatchObject({
    damaged: ['shards/000000.h5'],
    missing: ['shards/000002.h5'],
  });
  rmSync(at('data/shards/000000.h5'));
  expect(JSON.parse(dataset('--json').stdout).made).toBe(3);
  expect(dataset('--verify').status).toBe(0);
  expect(read('data/index.csv')).toBe(index);
});

it('refuses a folder of another recipe, seed or layout, or of other files', () => {
  const { at, dataset, cli } = workspace();
  expect(dataset('--slurm', '2').status).toBe(0);
  expect(dataset('--seed', '2').stderr).toMatch(/made with seed 1/);
  expect(dataset('--omit', 'paths').stderr).toMatch(/made without --omit/);
  expect(dataset('--count', '4').stderr).toMatch(/cannot shrink/);
  writeFileSync(at('recipe.yaml'), RECIPE.replace('201', '202'));
  expect(dataset()).toMatchObject({ status: 2, stderr: expect.stringMatching(/another recipe/) });
  mkdirSync(at('other'));
  writeFileSync(at('other/notes.txt'), 'mine');
  expect(cli('dataset', 'recipe.yaml', '-o', 'other').stderr).toMatch(/other files, such as notes.txt/);
});

it('reports a failed sample with its index and reason, and keeps the rest', () => {
  const { read, dataset } = workspace(`${RECIPE}randomOffice: { txHeight: { grid: [1.5, 1.6, 9] } }`);
  const { status, stderr } = dataset();
  expect(status).toBe(1);
  expect(stderr).toMatch(/Sample 2 failed: .*does not fit under a ceiling/);
  const rows = read('data/index.csv').split('\n');
  expect(rows[3]).toMatch(/^2,,.*does not fit/);
  expect(rows[4]).toMatch(/^3,shards\/000001.h5,/);
  expect(JSON.parse(read('data/manifest.json')).failures.map(({ index }) => index)).toEqual([2]);
});

it('writes nothing in a dry run, or for a recipe that cannot be met', () => {
  const { at, dataset } = workspace();
  const { bytes, shards } = JSON.parse(
    dataset('--dry-run', '--json', '--count', '100', '--omit', 'paths').stdout,
  );
  expect(shards).toBe(50);
  expect(bytes).toBeGreaterThan(100 * 2 * 12 * 201 * 16);
  writeFileSync(at('recipe.yaml'), `${RECIPE}randomOffice: { desks: 90 }`);
  expect(dataset()).toMatchObject({ status: 2, stderr: expect.stringMatching(/no place for desk/) });
  expect(existsSync(at('data'))).toBe(false);
});

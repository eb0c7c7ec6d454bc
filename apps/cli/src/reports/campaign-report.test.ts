import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runCli, scratchFolder } from '../testing/run-cli.js';

const RECIPE = `
tx: { position: [3, 0, 1], antenna: { type: gaussian, gain: 10, beamwidth: 60 } }
rx: { position: [0, 0, 1], antenna: { type: isotropic } }
sweep: { points: 65 }
scan: { step: 60 }
`;

test('shows the truth beside a sample in single precision, but not once its sweeps are gated', () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'recipe.yaml'), RECIPE);
  runCli(folder, 'dataset', 'recipe.yaml', '-o', 'data', '--count', '1', '--precision', 'single');
  const report = (...flags: string[]) => {
    const { status, stderr } = runCli(
      folder,
      'analyze',
      'data',
      '--sample',
      '0',
      '--report',
      'r.html',
      ...flags,
    );
    return { status, stderr, html: readFileSync(join(folder, 'r.html'), 'utf8') };
  };
  expect(report().html).toContain('The truth comes from the paths');

  const { status, stderr, html } = report('--gate', '15ns:30ns');
  expect(status).toBe(0);
  expect(html).not.toContain('The truth comes from the paths');
  for (const text of [stderr, html]) expect(text).toContain('shows no room and no truth');

  const thru = Array.from({ length: 65 }, (_, point) => `${59 + point / 32} 0 0 2 0 2 0 0 0\n`);
  writeFileSync(join(folder, 'thru.s2p'), `# GHz S MA\n${thru.join('')}`);
  const edited = report('--calibration', 'thru.s2p');
  expect(edited.stderr).toContain('only the stored truth');
  expect(edited.html).toMatch(/the true ASR is/);
}, 60_000);

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { runCli, scratchFolder } from '../testing/run-cli.js';

/** A folder with scan.csv: a path at 10 ns from 0° to 150°, and one at 20 ns from 180° to 330°. */
function folderWithScan(anglesDeg = Array.from({ length: 12 }, (_, index) => 30 * index)) {
  const rows = anglesDeg.flatMap((angleDeg) =>
    Array.from({ length: 65 }, (_, point) => {
      const frequencyHz = 59e9 + 31.25e6 * point;
      const phaseRad = -2 * Math.PI * frequencyHz * (angleDeg < 180 ? 10e-9 : 20e-9);
      return [angleDeg, frequencyHz, 0.01 * Math.cos(phaseRad), 0.01 * Math.sin(phaseRad)].join();
    }),
  );
  const folder = scratchFolder();
  writeFileSync(join(folder, 'scan.csv'), ['azimuth_deg,frequency_hz,s21_re,s21_im', ...rows].join('\n'));
  return folder;
}

it('summarises a scan, and writes a row for each direction and a report', () => {
  const folder = folderWithScan();
  const { stdout } = runCli(
    folder,
    ...'analyze scan.csv --window 1 --los-delay 10ns -o out.csv --report out.html'.split(' '),
  );
  expect(stdout).toContain('normalisation peak');
  expect(stdout.replace(/\s+/g, ' ')).toMatch(
    /Result From 0°, the refined ASR is .* the paper's estimator gives 150° forward and 0° backward\. What to believe .* What to change /,
  );
  // The path changes somewhere within the step from 150° to 180°.
  expect(stdout).toMatch(/^A +0° forward +1[5-7]\d° +\d+° to \d+° +150°$/m);
  // No delay moves as the horn turns, so it turns about its phase centre.
  expect(stdout).toMatch(/The horn's phase centre lies [0-4] ± /);
  expect(stdout).toMatch(/3 NLOS +-40.0 dB .* 180° to 330°/);
  const [header, first, ...others] = readFileSync(join(folder, 'out.csv'), 'utf8').trim().split(/\r?\n/);
  expect([header.split(',', 3), first.split(',', 3), others.length]).toEqual([
    ['azimuth_deg', 'asr_forward_deg', 'asr_backward_deg'],
    ['0', '150', '0'],
    11,
  ]);
  expect(readFileSync(join(folder, 'out.html'), 'utf8')).toContain('<svg');
});

it('keeps stdout for the JSON document, and warns on stderr too', () => {
  const { stdout, stderr } = runCli(
    folderWithScan([0, 30, 90, 120]),
    'analyze',
    'scan.csv',
    '--window',
    '1',
    '--json',
  );
  const analysis = JSON.parse(stdout);
  expect(analysis.asrForwardDeg).toEqual([30, 0, null, 30, 0]);
  expect(analysis.correlation[2]).toEqual([null, null, null, null, null]);
  expect(stderr).toContain('missing 60°');
  expect(analysis.warnings.join()).toContain('missing 60°');
});

it("starts from a campaign's own settings, and lets flags override them", () => {
  const folder = scratchFolder();
  const scenario = {
    tx: { position: [3, 0, 1] },
    rx: { position: [0, 0, 1] },
    sweep: { points: 51 },
    scan: { step: 30 },
    analysis: { window: 5, asl: 0.6 },
  };
  writeFileSync(join(folder, 'link.json'), JSON.stringify(scenario));
  runCli(folder, 'generate', 'link.json', '-o', 'link.npz');
  const { settings, los } = JSON.parse(
    runCli(folder, 'analyze', 'link.npz', '--asl', '0.9', '--json').stdout,
  );
  expect([settings.window, settings.asl, los.source]).toEqual([5, 0.9, 'distance']);
});

it.each([
  ['--window 13', /scan.csv: The window of 13 directions is larger than the scan/],
  ['--los-delay 10.3', /with its unit/],
  ['-o ./scan.csv', /would replace the input/],
  ['-o out.h5', /ends in .csv/],
])('refuses %s', (flags, message) => {
  const { status, stderr } = runCli(folderWithScan(), 'analyze', 'scan.csv', ...flags.split(' '));
  expect(stderr).toMatch(message);
  expect(status).toBe(2);
});

import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { HORNSCAN } from './outside.js';

const ROOM = `
scene: { room: { size: [4, 3, 2.5] } }
tx: { position: [2.8, 1.6, 1.2], antenna: { type: gaussian, beamwidth: 40, sideLobe: -30 } }
rx: { position: [1, 1.2, 1.2], antenna: { type: isotropic } }
propagation: { reflections: 1, diffuse: false, diffraction: false }
sweep: { points: 65 }
scan: { step: 15 }
`;

function room() {
  const folder = mkdtempSync(join(tmpdir(), 'hornscan-validate-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  writeFileSync(join(folder, 'room.yaml'), ROOM);
  return {
    folder,
    run: (line) =>
      spawnSync(process.execPath, [HORNSCAN, ...line.split(' ')], { cwd: folder, encoding: 'utf8' }),
    read: (name) => readFileSync(join(folder, name), 'utf8'),
  };
}

it('validates alike with one worker and with two, and fails a check with exit code 1', () => {
  const { run, read } = room();
  const alone = run(
    'validate room.yaml --trials 9 --vary window=1,3 --max-error 0.1 --workers 1 --json --report v.html',
  );
  const pooled = run('validate room.yaml --trials 9 --vary window=1,3 --max-error 0.1 --workers 2 -o v.json');
  expect([alone.status, pooled.status]).toEqual([1, 1]);
  expect(read('v.json')).toBe(alone.stdout);
  expect(Object.keys(JSON.parse(alone.stdout).backward)).toEqual(
    expect.arrayContaining(['truthDeg', 'idealDeg', 'meanDeg', 'biasDeg', 'rmseDeg']),
  );
  expect(pooled.stdout).toMatch(/The largest cause is .*\nFailed: the RMSE/s);
  expect(read('v.html').match(/<figure id="(observable|asr|budget|vary-1|k-factor)"/g)).toHaveLength(5);
  expect(read('v.html')).not.toMatch(/NaN|undefined/);
});

it("scores a table of ASRs against a campaign's stored truth, for the settings that it states", () => {
  const { run } = room();
  run('generate room.yaml -o scan.npz');
  run('analyze scan.npz --asl 0.6 -o asrs.csv');
  const scored = run('validate scan.npz --estimates asrs.csv --max-error 360 --json');
  const { settings, summary, observable, findings } = JSON.parse(scored.stdout);
  expect([scored.status, settings.asl, summary.asrs]).toEqual([0, 0.6, 48]);
  expect(findings.join()).toContain(`has an RMSE of ${Number(summary.rmseDeg.toFixed(1))}°`);
  expect(observable.own.summary.rmseDeg).toBeCloseTo(observable.paper.summary.rmseDeg, 6);
  expect(observable.refined.trials).toBe(1);
  expect(run('validate room.yaml --estimates asrs.csv')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('holds no truth'),
  });
});

it('writes the planned scenario, or nothing if the goal is out of reach', () => {
  const { run, read, folder } = room();
  const plan = 'plan room.yaml --steps 15 --windows 1 --if-bandwidths 10,1kHz --averages 1 --trials 4 --json';
  expect(run(`${plan} --tolerance 0.01 --workers 1`).status).toBe(1);
  expect(existsSync(join(folder, 'room-plan.yaml'))).toBe(false);
  const { choice } = JSON.parse(run(`${plan} --tolerance 60 --share 50% --report p.html --workers 2`).stdout);
  expect(read('room-plan.yaml')).toContain(`ifBandwidth: ${choice.ifBandwidthHz}\n`);
  expect(read('p.html')).toContain('Chosen');
  expect(read('p.html')).not.toMatch(/NaN|undefined/);
});

it('plans for the refined estimator within a time, and prints what to key in', () => {
  const { run, read } = room();
  const { status, stdout } = run(
    'plan room.yaml --estimator refined --time 3min --steps 15 --trials 4 --workers 1',
  );
  expect(status).toBe(0);
  const [, points] = /Key into the VNA.*\npoints +(\d+)/s.exec(stdout);
  expect(read('room-plan.yaml')).toContain(`points: ${points}\n`);
  expect(run('plan room.yaml')).toMatchObject({ status: 2, stderr: expect.stringContaining('needs a goal') });
});

import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createTracedScenario, groundTruth } from '@hornscan/campaign';
import { presetScenario } from '@hornscan/scenario';
import { TrialRunner, validate } from '@hornscan/validation';
import { HORNSCAN } from '../checks/outside.js';
import { formatSeconds, medianSeconds, reportRows, type BenchRow } from './harness.js';

const traced = createTracedScenario(presetScenario('office'));

async function trialRow(): Promise<BenchRow> {
  const runner = new TrialRunner(traced);
  let first = 0;
  const trialS = async (count: number, exact: boolean): Promise<number> => {
    const work = () =>
      runner.perform({ kind: 'trials', changes: {}, seed: 1, first: (first += count), count, exact });
    return (await medianSeconds(work)) / count;
  };
  const [tabulatedS, exactS] = [await trialS(20, false), await trialS(1, true)];
  return {
    work: 'One trial of the office, 72 × 401 points (instruments, D-CIRs, estimator), one core',
    measured: formatSeconds(tabulatedS),
    baseline: `${formatSeconds(exactS)} with exact sweeps`,
    target: '15 ms',
    met: tabulatedS < 0.015,
  };
}

/** The whole command, with its start-up. The answers of one worker and of two must be the same. */
function commandRow(line: string, targetS: number): BenchRow {
  const folder = mkdtempSync(join(tmpdir(), 'hornscan-bench-'));
  const [two, one] = ['2', '1'].map((workers) => {
    const startMs = performance.now();
    const words = [HORNSCAN, ...line.split(' '), '--json', '--workers', workers];
    const { status, stdout } = spawnSync(process.execPath, words, { cwd: folder, encoding: 'utf8' });
    return { status, stdout, timeS: (performance.now() - startMs) / 1000 };
  });
  rmSync(folder, { recursive: true });
  const same = two.stdout === one.stdout;
  return {
    work: `\`hornscan ${line}\`, two workers`,
    measured: formatSeconds(two.timeS),
    baseline: `${formatSeconds(one.timeS)} with one worker, and ${same ? 'the same' : 'ANOTHER'} result`,
    target: `${targetS} s`,
    met: two.status === 0 && same && two.timeS < targetS,
  };
}

async function memoryRow(): Promise<BenchRow> {
  const heldMb = new Map<number, number>();
  const progress = (done: number): void => {
    if (done !== 200 && done !== 2000) return;
    // Buffers are counted as freed only at the second collection.
    gc?.();
    gc?.();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    heldMb.set(done, (heapUsed + arrayBuffers) / 1e6);
  };
  await validate(traced, { trials: 2000, budget: false, truth: groundTruth(traced), progress });
  const [early = NaN, late = NaN] = heldMb.values();
  return {
    work: 'Memory held after 2,000 trials of the office',
    measured: `${late.toFixed(0)} MB`,
    baseline: `${early.toFixed(0)} MB after 200`,
    target: 'at most 10% more',
    met: late <= 1.1 * early,
  };
}

reportRows([
  await trialRow(),
  commandRow('validate office --trials 200', 10),
  commandRow('plan office --tolerance 10', 60),
  await memoryRow(),
]);

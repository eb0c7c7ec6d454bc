import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createTracedScenario, groundTruth, scanScenario, TrueChannel } from '@hornscan/campaign';
import { countOf } from '@hornscan/core';
import { presetScenario } from '@hornscan/scenario';
import { HORNSCAN } from '../checks/outside.js';
import { timeCommand } from './command.js';
import { formatSeconds, medianSeconds, reportRows, secondsOf, type BenchRow } from './harness.js';

const office = presetScenario('office');

async function campaignRow(): Promise<BenchRow> {
  const simulate = () => scanScenario(createTracedScenario(office));
  const firstS = await secondsOf(simulate);
  const timeS = await medianSeconds(simulate, 9);
  const peakMb = (process.resourceUsage().maxRSS * 1024) / 1e6;
  return {
    work: `The office traced and scanned, all mechanisms (${countOf(createTracedScenario(office).paths.count, 'path')})`,
    measured: `${formatSeconds(timeS)}, ${peakMb.toFixed(0)} MB`,
    baseline: `${formatSeconds(firstS)} the first time, with compiling`,
    target: '0.3 s, 300 MB',
    met: timeS < 0.3 && peakMb < 300,
  };
}

async function truthRow(): Promise<BenchRow> {
  const traced = createTracedScenario(office);
  const channel = new TrueChannel(traced, office.analysis);
  const timeS = await medianSeconds(() => groundTruth(traced));
  const plainS = await secondsOf(() => {
    for (let tick = 0; tick < 7200; tick++) channel.profile(tick / 20);
  });
  return {
    work: 'Its ground truth',
    measured: formatSeconds(timeS),
    baseline: `${formatSeconds(plainS)} to sum the paths every 0.05°`,
    target: 'quicker',
    met: timeS < plainS,
  };
}

async function commandRows(folder: string): Promise<BenchRow[]> {
  const node = (...args: string[]) => medianSeconds(() => execFileSync(process.execPath, args), 21);
  const bareS = await node('-e', '');
  const helpS = await node(HORNSCAN, '--help');
  const demoS = await medianSeconds(() => timeCommand('demo', '-o', folder), 3);
  const baseline = `${formatSeconds(bareS)} for a bare node`;
  return [
    {
      work: '`hornscan --help`',
      measured: formatSeconds(helpS),
      baseline,
      target: '3 times',
      met: helpS <= 3 * bareS,
    },
    { work: '`hornscan demo`', measured: formatSeconds(demoS), baseline, target: '5 s', met: demoS <= 5 },
  ];
}

const scratch = mkdtempSync(join(tmpdir(), 'hornscan-bench-'));
try {
  reportRows([await campaignRow(), await truthRow(), ...(await commandRows(scratch))]);
} finally {
  rmSync(scratch, { recursive: true });
}

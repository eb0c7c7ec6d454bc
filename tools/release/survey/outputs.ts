import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { BuiltPackage, Line } from '../built-package.js';
import type { Offer } from '../offer.js';
import { writeCampaigns } from '../stored/campaigns.js';
import { inWorkspace } from '../workspace.js';
import { converse, withBench } from './bench.js';
import { jsonKeys } from './json-keys.js';
import { namesIn } from './stored-names.js';

export interface Outputs {
  /** The key paths of each JSON document. */
  readonly json: Record<string, Offer>;
  /** The columns, variables or files in each file or folder that was written. */
  readonly names: Offer;
}

const TRIALS = 'room.yaml --workers 1 --trials 4';
const ONE_SWEEP = '--steps 30 --if-bandwidths 1kHz --averages 1';
const ONE_SET_UP = `${ONE_SWEEP} --windows 3`;
const DATASET = 'dataset recipe.yaml --workers 1';

/** The runs that need no server, in order. Recorded releases know them by name. */
const RUNS: Record<string, Line> = {
  demo: 'demo -o demo',
  init: 'init corridor -o corridor.yaml --schema --force',
  trace: 'trace room.yaml -o paths.csv',
  generate: 'generate room.yaml -o scan.npz --seed 2',
  analyze: 'analyze scan.npz -o directions.csv --threshold 6 --los-delay 10.1ns',
  convert: 'convert scan.npz -o converted.csv',
  'validate --vary --max-error': [
    `validate ${TRIALS} --vary if-bandwidth=100Hz --vary normalize=energy --max-error 0.001 -o variations.csv`,
    1,
  ],
  'validate --estimates': 'validate scan.npz --estimates directions.csv -o scores.csv',
  'plan, reached': `plan ${TRIALS} ${ONE_SET_UP} --tolerance 180 --share 10% -o planned.yaml`,
  'plan, not reached': [`plan ${TRIALS} ${ONE_SET_UP} --tolerance 0.01 --share 50% --max-time 30min`, 1],
  'validate --estimator refined': `validate ${TRIALS} --estimator refined --no-budget --max-error 180`,
  'plan --time --estimator refined': `plan ${TRIALS} ${ONE_SWEEP} --time 30min --estimator refined -o timed.yaml`,
  'dataset --dry-run': `${DATASET} -o none --dry-run --omit sweeps,ideal,paths`,
  'dataset --shard': `${DATASET} -o data --count 3 --shard 1/3`,
  'dataset, with a failed sample': [`${DATASET} -o data --count 3`, 1],
  'dataset --slurm': `${DATASET} -o cluster --slurm 2`,
  'dataset --verify': 'dataset -o data --verify',
};

const withJson = (line: Line): Line =>
  typeof line === 'string' ? `${line} --json` : [`${line[0]} --json`, line[1]];

const JSON_FILES = ['summary.json', 'data/manifest.json'];
const TABLES = ['paths', 'directions', 'converted', 'variations', 'scores', 'measured', 'data/index'];
const FOLDERS = ['demo', 'data', 'data/shards'];

/** Runs every command that has --json on a small room, and notes the names in all that it prints and writes. */
export function surveyOutputs(built: BuiltPackage): Promise<Outputs> {
  return inWorkspace(async (folder) => {
    const documents = new Map<string, unknown>();
    const run = (runs: Record<string, Line>): void => {
      const printed = built.run(folder, ...Object.values(runs).map(withJson));
      Object.keys(runs).forEach((name, index) => documents.set(name, JSON.parse(printed[index].stdout)));
    };
    run(RUNS);
    await built.during(folder, 'web --port 0', (printed) => documents.set('web', printed));
    const flags = ['--summary summary.json', '--fault drop=0,late=0,stall=0'];
    await withBench(built, folder, flags, async (served) => {
      documents.set('serve', served);
      const { vna, source, positioner } = served.ports;
      const bench = `--vna 127.0.0.1:${vna} --source 127.0.0.1:${source} --positioner 127.0.0.1:${positioner}`;
      run({ measure: `measure room.yaml ${bench} -o measured.csv` });
      // A mistake for the summary to list.
      await converse(positioner, ['NONSENSE']);
    });
    for (const name of JSON_FILES) documents.set(name, JSON.parse(readFileSync(join(folder, name), 'utf8')));

    const json = Object.fromEntries([...documents].map(([name, document]) => [name, jsonKeys(document)]));
    return { json, names: await writtenNames(built, folder) };
  });
}

async function writtenNames(built: BuiltPackage, folder: string): Promise<Offer> {
  await writeCampaigns(built, join(folder, 'campaigns'));
  const campaigns = readdirSync(join(folder, 'campaigns')).filter((name) => /\.(?!s2p)/.test(name));
  const files = [
    ...TABLES.map((name) => `${name}.csv`),
    ...campaigns.map((name) => `campaigns/${name}`),
    'data/shards/000000.h5',
  ];
  const names: Offer = {};
  for (const name of FOLDERS) names[`${name}/`] = readdirSync(join(folder, name));
  for (const name of files) names[name] = await namesIn(join(folder, name));
  return names;
}

import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { CURRENT } from './built-package.js';
import { RELEASES } from './releases.js';
import { openRecording, openStored } from './stored/open.js';
import { changedValues, valuesOf } from './stored/values.js';
import { inWorkspace } from './workspace.js';

describe.each(RELEASES)('what $version stored', ({ path, read }) => {
  const released = read('stored-values.json');

  test('opens whole, and with no new warning', async () => {
    expect(changedValues(await openStored(CURRENT, path()), valuesOf(released))).toEqual([]);
  });

  test('holds scenarios that are still valid, with no setting lost or changed', async () => {
    const { resolveScenario } = await CURRENT.import('hornscan/campaign');
    for (const [name, { scenario }] of Object.entries(released).filter(([, stored]) => stored.scenario))
      expect(changedValues(resolveScenario(scenario), valuesOf(scenario)), name).toEqual([]);
  });

  test('holds a truth that estimates are still scored against', () =>
    inWorkspace((folder) => {
      const { truth } = released['campaigns/campaign.npz'];
      cpSync(path('campaigns', 'campaign.npz'), join(folder, 'stored.npz'));
      writeFileSync(join(folder, 'mine.csv'), `azimuth_deg,asr_forward_deg\n${truth.azimuth_deg[0]},10\n`);
      const [{ stdout }] = CURRENT.run(folder, 'validate stored.npz --estimates mine.csv --json');
      const { azimuthDeg, forward, backward, type } = JSON.parse(stdout);
      // The scores run from 0° to 360°, and the stored truth in the order of the scan.
      const rows = truth.azimuth_deg.map((deg) => azimuthDeg.indexOf((deg + 360) % 360));
      const inScanOrder = (column) => rows.map((row) => column[row]);
      expect([forward.truthDeg, backward.truthDeg, type.truth].map(inScanOrder)).toEqual([
        truth.asr_forward_deg,
        truth.asr_backward_deg,
        truth.type,
      ]);
    }));

  test('includes datasets that match their checksums', () => {
    const lines = readdirSync(path('datasets')).map((name) => `dataset -o ${name} --verify --json`);
    const reports = CURRENT.run(path('datasets'), ...lines).map(({ stdout }) => JSON.parse(stdout));
    // Two shards and the index.
    expect(reports).toMatchObject(lines.map(() => ({ checked: 3, missing: [], damaged: [] })));
  });
});

// These two are older than the recordings, and have values from h5py and from geometry besides.
describe('format version 1', () => {
  const { path } = RELEASES.find(({ version }) => version === '0.1.0');

  test('of a campaign opens whole', async () => {
    const { scan, scenario, paths, truth, warnings } = await openRecording(
      CURRENT,
      path('campaigns', 'version-1.h5'),
    );
    expect(warnings).toEqual([]);
    expect(scan).toMatchObject({
      azimuthDeg: Array.from({ length: 12 }, (_, index) => 30 * index),
      frequencyHz: Array.from({ length: 65 }, (_, index) => 59e9 + 31.25e6 * index),
      notes: { distanceM: 3, cableDelayS: 5e-10 },
    });
    expect([scan.s21.re[0], scan.s21.im.at(-1)]).toEqual([0.04206504858241873, -0.0002951366050517982]);
    expect(scenario.scene.room.size).toEqual([5, 4, 3]);

    // The direct path, and one from each of the room's six faces.
    const lengthsM = [3, Math.hypot(3, 3), Math.hypot(3, 3), 5, 5, 5, 5];
    expect(paths.length_m).toEqual(lengthsM.map((lengthM) => expect.closeTo(lengthM, 12)));
    expect(paths.delay_s[0]).toBe(3 / 299_792_458);
    expect(paths.interactions.slice(0, 2)).toEqual(['LOS', 'reflection: ceiling']);
    expect(paths.vertices[1]).toBe('[[4,2,1.5],[2.5,2,3],[1,2,1.5]]');
    expect(new Set(Object.values(paths).map((column) => column.length))).toEqual(new Set([7]));

    expect(truth.asr_forward_deg[0]).toBe(112.57504234146911);
    expect(truth.type.slice(0, 7)).toEqual([1, 1, 1, 2, 2, 3, 3]);
    expect(new Set(Object.values(truth).map((column) => column.length))).toEqual(new Set([12]));
  });

  test('of a dataset is converted and analysed', () =>
    inWorkspace((folder) => {
      const read = (name) => readFileSync(join(folder, name), 'utf8');
      cpSync(path('datasets', 'version-1'), join(folder, 'stored'), { recursive: true });
      CURRENT.run(
        folder,
        'convert stored --sample 1 -o one.csv',
        'analyze stored --sample 1 --report one.html',
      );
      expect(read('one.csv').split('\n')[1]).toBe(
        '-10,59000000000,0.00027488517670038603,0.001874641669076237',
      );
      expect(read('one.html')).toMatch(/the true ASR is/);
    }));
});

import { truthFromColumns } from '@hornscan/campaign';
import { linspace, SPEED_OF_LIGHT_M_PER_S } from '@hornscan/core';
import { parseScenario } from '@hornscan/scenario';
import { expect, test } from 'vitest';
import { loadRecording } from '../recordings/load.js';

// Every release must open this file, so it is never made again. Its sweeps and truth are given here as h5py reads them.
const FIXTURE = 'packages/formats/fixtures/version-1.h5';

test('a campaign of format version 1 opens whole', async () => {
  const { recording, warnings } = await loadRecording(FIXTURE);
  const { scan, paths } = recording;
  expect(warnings).toEqual([]);
  expect(scan).toMatchObject({
    azimuthDeg: linspace(0, 330, 12),
    frequencyHz: linspace(59e9, 61e9, 65),
    notes: { distanceM: 3, cableDelayS: 5e-10 },
  });
  expect([scan.s21.re[0], scan.s21.im.at(-1)]).toEqual([0.04206504858241873, -0.0002951366050517982]);

  // The scenario is still a valid one, and no setting of it is lost or changed.
  const scenario = parseScenario(recording.scenario);
  expect(scenario).toMatchObject(JSON.parse(recording.scenario));
  expect(scenario.scene.room.size).toEqual([5, 4, 3]);

  // The direct path, and one from each of the room's six faces.
  const lengthsM = [3, Math.hypot(3, 3), Math.hypot(3, 3), 5, 5, 5, 5];
  expect([...paths.length_m]).toEqual(lengthsM.map((lengthM) => expect.closeTo(lengthM, 12)));
  expect(paths.delay_s[0]).toBe(3 / SPEED_OF_LIGHT_M_PER_S);
  expect(paths.interactions.slice(0, 2)).toEqual(['LOS', 'reflection: ceiling']);
  expect(paths.vertices[1]).toBe('[[4,2,1.5],[2.5,2,3],[1,2,1.5]]');
  expect(Object.values(paths).map((column) => column.length)).toEqual(new Array(9).fill(7));

  const truth = truthFromColumns(recording.truth, scenario.analysis);
  expect(truth.asrForwardDeg[0]).toBe(112.57504234146911);
  expect(truth.type.slice(0, 7)).toEqual([1, 1, 1, 2, 2, 3, 3]);
  expect(Object.values(recording.truth).map((column) => column.length)).toEqual(new Array(10).fill(12));
});

import { generate, toRecording } from '@hornscan/campaign';
import { resolveScenario, withSetting } from '@hornscan/scenario';
import { expect, it } from 'vitest';
import { campaignTruth } from './campaign-truth.js';

const scenario = resolveScenario({
  scene: { room: { size: [4, 3, 2.5] } },
  tx: { position: [2.8, 1.6, 1.2], antenna: { type: 'gaussian', beamwidth: 40 } },
  rx: { position: [1, 1.2, 1.2], antenna: 'isotropic' },
  propagation: { reflections: 1, diffuse: false, diffraction: false },
  sweep: { points: 65 },
  scan: { step: 30 },
});
const campaign = await generate(scenario);
const recording = toRecording(campaign);
const ofVersion010 = {
  ...recording,
  truth: Object.fromEntries(
    Object.entries(recording.truth).filter(([name]) => !name.startsWith('observable')),
  ),
};

it('gives a campaign of version 0.1.0 the observable truth that it would store today', async () => {
  const { truth, warnings } = await campaignTruth(ofVersion010, scenario, scenario.analysis);
  expect([truth.observable, warnings]).toEqual([campaign.truth.observable, []]);
});

it('keeps to the stored truth, and warns, if the scenario no longer gives it', async () => {
  const moved = withSetting(scenario, 'tx.position', [3.3, 1.6, 1.2]);
  const { truth, warnings } = await campaignTruth(ofVersion010, moved, moved.analysis);
  expect([truth.asrForwardDeg, truth.observable]).toEqual([campaign.truth.asrForwardDeg, undefined]);
  expect(warnings).toEqual([expect.stringContaining('stored truth alone')]);
});

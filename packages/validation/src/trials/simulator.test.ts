import { createTracedScenario, groundTruth } from '@hornscan/campaign';
import { resolveScenario, withSetting } from '@hornscan/scenario';
import { expect, it } from 'vitest';
import { Simulator } from './simulator.js';
import { TrialRunner } from './trial-runner.js';

it('gives a campaign with new diffuse phases the truth of those phases', async () => {
  const scenario = resolveScenario({
    scene: { objects: [{ wall: { from: [3, -1], to: [3, 1], top: 2 }, material: 'concrete' }] },
    tx: { position: [1, 0, 1] },
    rx: { position: [0, 0.2, 1], antenna: 'isotropic' },
    scan: { step: 30 },
    sweep: { points: 65 },
  });
  const traced = createTracedScenario(scenario);
  const simulator = new Simulator(scenario, new TrialRunner(traced).runTasks);
  const [{ truth }] = await simulator.campaigns([scenario], [7], 'paper');
  expect(truth).toEqual(groundTruth(createTracedScenario(withSetting(scenario, 'seed', 7))));
  expect(truth.powerDb).not.toEqual(groundTruth(traced).powerDb);
});

import { analyzeAsPaper } from '@hornscan/analysis';
import { createTracedScenario, groundTruth, scanScenario } from '@hornscan/campaign';
import { presetScenario } from '@hornscan/scenario';
import { plan } from '@hornscan/validation';
import { expect, it } from 'vitest';

const UNSEEN_SEEDS = [101, 102, 103, 104, 105, 106];

/** Counted here from whole campaigns, with none of the planner's code. */
async function usableShare(scenario, toleranceDeg) {
  const traced = createTracedScenario(scenario);
  const truth = groundTruth(traced);
  const found = analyzeAsPaper((await scanScenario(traced)).scan, scenario.analysis);
  const usable = ['Forward', 'Backward'].flatMap((way) =>
    found[`asr${way}Deg`].map(
      (asrDeg, index) =>
        Math.abs(asrDeg - truth[`asr${way}Deg`][index]) <= toleranceDeg &&
        !found[`noiseLimited${way}`][index] &&
        !found[`outage${way}`][index],
    ),
  );
  return usable.filter(Boolean).length / usable.length;
}

// One step each keeps the search short.
it.each([
  ['office', 10, 8],
  ['conference-room', 10, 8],
  ['corridor', 30, 6],
])(
  'the plan for %s, to %i°, holds on seeds that it has not seen',
  { timeout: 900_000 },
  async (preset, toleranceDeg, stepDeg) => {
    const options = { toleranceDeg, stepsDeg: [stepDeg], windows: [1, 3], trials: 8 };
    const { scenario, given } = await plan(createTracedScenario(presetScenario(preset)), options);
    let mean = 0;
    for (const seed of UNSEEN_SEEDS)
      mean += (await usableShare({ ...scenario, seed }, toleranceDeg)) / UNSEEN_SEEDS.length;
    expect(mean).toBeGreaterThanOrEqual(0.9);
    expect(given.usableShare).toBeLessThan(0.9);
  },
);

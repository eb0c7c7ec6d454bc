import { analyze, analyzeAsPaper } from '@hornscan/analysis';
import { createTracedScenario, groundTruth, scanScenario } from '@hornscan/campaign';
import { presetScenario } from '@hornscan/scenario';
import { plan } from '@hornscan/validation';
import { expect, it } from 'vitest';

const UNSEEN_SEEDS = [101, 102, 103, 104, 105, 106];

/** Counted here from whole campaigns, with none of the planner's code. */
async function usableShare(scenario, toleranceDeg, estimator) {
  const traced = createTracedScenario(scenario);
  const truth = groundTruth(traced);
  const { scan } = await scanScenario(traced);
  const found =
    estimator === 'paper'
      ? analyzeAsPaper(scan, scenario.analysis)
      : analyze(scan, scenario.analysis).refined;
  const flags = estimator === 'paper' ? ['noiseLimited', 'outage'] : ['open'];
  const usable = ['Forward', 'Backward'].flatMap((way) =>
    found[`asr${way}Deg`].map(
      (asrDeg, index) =>
        asrDeg !== null &&
        Math.abs(asrDeg - truth[`asr${way}Deg`][index]) <= toleranceDeg &&
        flags.every((flag) => !found[flag + way][index]),
    ),
  );
  return usable.filter(Boolean).length / usable.length;
}

// One step each keeps the search short.
it.each([
  ['office', 'paper', 10, 8],
  ['conference-room', 'paper', 10, 8],
  ['corridor', 'paper', 30, 6],
  ['conference-room', 'refined', 5, 8],
])(
  'the plan for %s and the %s estimator, to %i°, holds on seeds that it has not seen',
  { timeout: 900_000 },
  async (preset, estimator, toleranceDeg, stepDeg) => {
    const windows = estimator === 'paper' ? [1, 3] : undefined;
    const options = { estimator, toleranceDeg, stepsDeg: [stepDeg], windows, trials: 8 };
    const { scenario, given } = await plan(createTracedScenario(presetScenario(preset)), options);
    let mean = 0;
    for (const seed of UNSEEN_SEEDS)
      mean += (await usableShare({ ...scenario, seed }, toleranceDeg, estimator)) / UNSEEN_SEEDS.length;
    expect(mean).toBeGreaterThanOrEqual(0.9);
    expect(given.usableShare).toBeLessThan(0.9);
  },
);

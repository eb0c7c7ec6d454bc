import { parseScenario, scenarioToYaml } from '@hornscan/scenario';
import { expect, it } from 'vitest';
import { plantedScenario, threeSectors } from '../testing/planted.js';
import { labTimeS } from '../trials/set-up.js';
import { validate } from '../validate.js';
import { candidateGrid, withSetUp } from './candidate-grid.js';
import { plan } from './plan.js';

const siteAt = (gainDb, sections = {}) =>
  plantedScenario(threeSectors(gainDb), { beamwidth: 60, impairments: {}, ...sections });
const choices = {
  stepsDeg: [10, 20],
  windows: [1, 3],
  averages: [1],
  ifBandwidthsHz: [10, 100, 1e3, 1e4],
  trials: 8,
};

async function usableShare(traced, scenario, toleranceDeg) {
  const unseen = { ...traced, scenario: { ...scenario, seed: 987 } };
  return (await validate(unseen, { trials: 8, refinedTrials: 0, budget: false, toleranceDeg })).summary
    .usableShare;
}

it('chooses what a search of every set-up on other seeds chooses', async () => {
  const traced = siteAt(-85);
  const progress = [];
  const result = await plan(traced, {
    ...choices,
    toleranceDeg: 15,
    progress: (done) => progress.push(done),
  });
  const { stepsDeg, ladder } = candidateGrid(traced, traced.scenario, result, choices);
  const all = stepsDeg
    .flatMap((stepDeg) =>
      ladder.flatMap((rung) =>
        [1, 3].map((window) => withSetUp(traced.scenario, { ...rung, stepDeg, window })),
      ),
    )
    .sort((a, b) => labTimeS(a) - labTimeS(b));
  let quickest = 0;
  while ((await usableShare(traced, all[quickest], 15)) < 0.9) quickest++;
  expect(quickest).toBeGreaterThan(3);
  expect(result.choice.labTimeS).toBe(labTimeS(all[quickest]));
  expect(await usableShare(traced, result.scenario, 15)).toBeGreaterThanOrEqual(0.9);
  expect(parseScenario(scenarioToYaml(result.scenario))).toEqual(result.scenario);
  expect(progress).toEqual(progress.toSorted((a, b) => a - b));
});

it('says how much dynamic range is lacking, and is right', async () => {
  const options = {
    ...choices,
    stepsDeg: [20],
    windows: [1],
    ifBandwidthsHz: [10],
    toleranceDeg: 25,
    trials: 4,
  };
  const result = await plan(siteAt(-112, { impairments: { leakage: 'none' } }), options);
  expect(result).toMatchObject({ reached: false, scenario: null, obstacle: { cause: 'noise' } });
  expect(result.closest.outageShare).toBeGreaterThan(0.1);
  const { value: gainDb } = result.alternatives.find(({ change }) => change === 'dynamicRangeDb');
  expect(result.findings.join()).toContain(`${gainDb} dB more dynamic range`);
  const withGain = (moreDb) =>
    plan(siteAt(-112, { impairments: { leakage: 'none' }, sweep: { power: 13 + moreDb } }), options);
  expect((await withGain(gainDb)).reached).toBe(true);
  expect((await withGain(gainDb - 10)).reached).toBe(false);
});

it('offers the tolerance that a coarse step allows', async () => {
  const traced = siteAt(-40);
  const options = { ...choices, stepsDeg: [20], windows: [1], ifBandwidthsHz: [100], trials: 4 };
  const { obstacle, alternatives } = await plan(traced, { ...options, toleranceDeg: 1 });
  expect(obstacle.cause).toBe('method');
  const finer = (await plan(traced, { ...options, toleranceDeg: 11 })).alternatives[0];
  expect(finer).toMatchObject({ change: 'stepDeg', value: 10 });
  const { value: toleranceDeg } = alternatives.find(({ change }) => change === 'toleranceDeg');
  expect(toleranceDeg).toBeLessThanOrEqual(20);
  expect((await plan(traced, { ...options, toleranceDeg })).reached).toBe(true);
});

it('names the error of the instruments that stands in the way', async () => {
  const traced = siteAt(-40, { impairments: { pointingError: 20 } });
  const { obstacle, alternatives } = await plan(traced, {
    ...choices,
    stepsDeg: [10],
    windows: [1],
    ifBandwidthsHz: [100],
    trials: 4,
    toleranceDeg: 12,
  });
  expect(obstacle.cause).toBe('instruments');
  expect(alternatives[0]).toMatchObject({
    change: 'instrument',
    value: expect.stringContaining('pointingError'),
  });
});

it('drops a pair of IF bandwidth and averages that a quicker one beats', () => {
  const traced = siteAt(-40);
  const { ladder } = candidateGrid(
    traced,
    traced.scenario,
    { toleranceDeg: 5, estimator: 'paper' },
    {
      ifBandwidthsHz: [100, 200],
      averages: [1, 2],
    },
  );
  expect(ladder.map(({ ifBandwidthHz, averages }) => [ifBandwidthHz, averages])).toEqual([
    [200, 1],
    [100, 1],
    [100, 2],
  ]);
});

it('checks delay range, far field and step', async () => {
  const options = {
    stepsDeg: [20],
    windows: [1],
    ifBandwidthsHz: [1e3],
    averages: [1],
    toleranceDeg: 360,
    share: 0.01,
    trials: 4,
  };
  const passed = async (traced, points?) =>
    (await plan(traced, { ...options, points })).checks.map((check) => check.passed);
  expect(await passed(siteAt(-40))).toEqual([true, true, true]);
  const rx = { position: [0.5, 0, 1], antenna: { type: 'horn', gain: 25 } };
  expect(await passed(siteAt(-40, { beamwidth: 10, rx }), 33)).toEqual([false, false, false]);
});

it.each([
  [{ toleranceDeg: 0 }, /tolerance cannot be 0/],
  [{ share: 90 }, /share cannot be 90/],
  [{ maxLabTimeS: 5 }, /only 5 s is allowed/],
  [{ stepsDeg: [-1] }, /The choice -1/],
  [{ stepsDeg: [180], windows: [3] }, /No step leaves/],
])('refuses %j', (options, message) =>
  expect(plan(siteAt(-40), { toleranceDeg: 5, ...options })).rejects.toThrow(message),
);

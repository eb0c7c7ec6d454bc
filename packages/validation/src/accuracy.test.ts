import { analyzeAsPaper } from '@hornscan/analysis';
import { scanScenario } from '@hornscan/campaign';
import { describe, expect, it } from 'vitest';
import { plainEstimator } from './testing/plain-estimator.js';
import { LOS_DELAY_NS, plantedScenario, threeSectors } from './testing/planted.js';
import { validate } from './validate.js';

const once = { trials: 1, refinedTrials: 0, budget: false };
const los = { azimuthDeg: 0, delayNs: LOS_DELAY_NS };

describe('with resolvable paths, no noise and a window of 1', () => {
  it.each([
    ['one path', [los], 'none', 10 * Math.sqrt(Math.log(1 / 0.8) / (4 * Math.LN2))],
    [
      'two paths',
      [los, { azimuthDeg: 40, delayNs: 21.3 }],
      'peak',
      20 + (100 * Math.log(1 / 0.8 - 1)) / (16 * 40 * Math.LN2),
    ],
  ])(
    'the estimate for %s lies within one step of its closed form',
    async (_, paths, normalize, expectedDeg) => {
      for (const step of [5, 2, 1, 0.25, 0.1]) {
        const scan = { start: 0, stop: Math.ceil(expectedDeg / step) * step, step };
        const traced = plantedScenario(paths, { beamwidth: 10, scan, analysis: { window: 1, normalize } });
        const { forward } = await validate(traced, once);
        expect(forward.truthDeg[0]).toBeCloseTo(expectedDeg, 2);
        expect(forward.meanDeg[0]).toBeLessThanOrEqual(expectedDeg);
        expect(forward.meanDeg[0]).toBeGreaterThan(expectedDeg - step);
      }
    },
  );

  it('the estimate converges to the truth in every direction', async () => {
    const stepsDeg = [8, 4, 2, 1];
    const traced = plantedScenario(threeSectors(), { analysis: { window: 1 } });
    const { variations } = await validate(traced, { ...once, vary: [{ setting: 'step', values: stepsDeg }] });
    const errorsDeg = variations[0].rows.map(({ summary }) => summary.rmseDeg);
    errorsDeg.forEach((errorDeg, index) => expect(errorDeg).toBeLessThan(stepsDeg[index]));
    expect(errorsDeg).toEqual(errorsDeg.toSorted((a, b) => b - a));
  });
});

it.each([1, 3, 5])('planted sector boundaries come back to within a window of %i', async (window) => {
  const traced = plantedScenario(threeSectors(), { beamwidth: 40, impairments: {}, analysis: { window } });
  const { forward, backward, summary } = await validate(traced, { ...once, trials: 10 });
  const sectors = [
    [0, -70, 50],
    [100, 50, 160],
    [220, 160, 290],
  ];
  for (const [middleDeg, startDeg, endDeg] of sectors) {
    for (const edge of ['p05Deg', 'p95Deg']) {
      expect(Math.abs(middleDeg + forward[edge][middleDeg / 5] - endDeg)).toBeLessThanOrEqual(5 * window);
      expect(Math.abs(middleDeg - backward[edge][middleDeg / 5] - startDeg)).toBeLessThanOrEqual(5 * window);
    }
  }
  expect(summary.outageShare).toBe(0);
  const lineOfSight = analyzeAsPaper((await scanScenario(traced)).scan, { window }).sectors.find(
    ({ type }) => type === 1,
  );
  expect(Math.abs(lineOfSight.startDeg - 290)).toBeLessThanOrEqual(5);
  expect(Math.abs(lineOfSight.endDeg - 50)).toBeLessThanOrEqual(5);
});

describe('a wrong estimator fails the check that a right one passes', () => {
  const analysis = { window: 1 };
  const scenes = {
    returning: () =>
      plantedScenario(
        [0, 90, 180, 270].map((azimuthDeg) => ({ azimuthDeg, delayNs: azimuthDeg % 180 ? 20 : 12 })),
        { analysis },
      ),
    acrossZero: () => plantedScenario(threeSectors(), { analysis }),
    calibrated: () =>
      plantedScenario([los], {
        beamwidth: 120,
        scan: { step: 3 },
        analysis: { window: 1, normalize: 'none' },
      }),
  };

  it.each([
    ['furthest', 'returning', 5],
    ['no wrap', 'acrossZero', 5],
    ['no wrap, censored', 'acrossZero', 5],
    ['amplitude', 'calibrated', 3],
  ])('%s', async (mistake, scene, maxErrorDeg) => {
    const traced = scenes[scene]();
    const check = (estimator) => validate(traced, { ...once, estimator, maxErrorDeg });
    expect((await check(undefined)).check.passed).toBe(true);
    expect((await check(plainEstimator())).check.passed).toBe(true);
    const wrong = await check(plainEstimator(mistake));
    expect(wrong.check.passed).toBe(false);
    expect(wrong.findings.at(-1)).toMatch(/^Failed/);
  });

  it('also one that gives no values', async () => {
    const estimator = (scan) => ({ asrForwardDeg: scan.azimuthDeg.map(() => NaN) });
    const { check } = await validate(scenes.acrossZero(), { ...once, estimator, maxErrorDeg: 360 });
    expect(check).toMatchObject({ passed: false, lostShare: 1 });
  });
});

import { NO_IMPAIRMENTS } from '@hornscan/instruments';
import { expect, it } from 'vitest';
import { plainEstimator } from '../testing/plain-estimator.js';
import { LOS_DELAY_NS, plantedScenario, threeSectors } from '../testing/planted.js';
import { validate } from '../validate.js';

const only = (impairments) => ({ impairments: { ...NO_IMPAIRMENTS, ...impairments } });
const fine = { scan: { step: 3 }, analysis: { window: 1 } };
const los = { azimuthDeg: 0, delayNs: LOS_DELAY_NS };
/** Half a wavelength apart, so that they cancel where they are equally strong, and let the third path lead. */
const cancelling = [
  { azimuthDeg: -15, delayNs: 12 },
  { azimuthDeg: 15, delayNs: 12 + 1 / 120 },
  { azimuthDeg: 0, delayNs: 20, gainDb: -52 },
  { azimuthDeg: 180, delayNs: 26 },
];

it.each([
  ['step', threeSectors(), { scan: { step: 20 }, analysis: { window: 1 } }, 'scan.step at 10°'],
  ['window', threeSectors(), { scan: { step: 3 }, analysis: { window: 15 } }, 'analysis.window at 1'],
  [
    'noise',
    threeSectors(-85),
    { ...fine, beamwidth: 60, ...only({ noiseFloor: -110 }) },
    'sweep.ifBandwidth at 100 Hz',
  ],
  ['pointing', threeSectors(), { ...fine, ...only({ pointingError: 10 }) }, 'impairments.pointingError'],
  [
    'drift',
    [los],
    {
      beamwidth: 180,
      scan: { step: 3 },
      analysis: { window: 1, normalize: 'none' },
      ...only({ gainDrift: 10 }),
    },
    'gainDrift',
  ],
])(
  'names %s where that alone was planted, and a setting that helps',
  async (cause, paths, sections, setting) => {
    const { budget, summary, findings } = await validate(plantedScenario(paths, sections), {
      trials: 4,
      refinedTrials: 0,
    });
    expect(budget.largest).toBe(cause);
    expect(budget.advice.rmseDeg).toBeLessThan(0.8 * summary.rmseDeg);
    expect(budget.rows.at(-1).rmseDeg).toBe(summary.rmseDeg);
    expect(findings.at(-1)).toContain(setting);
    const absent = budget.rows.filter((row) => ![cause, 'step', 'fading'].includes(row.cause));
    expect(absent.map(({ shiftDeg }) => shiftDeg)).toEqual(absent.map(() => 0));
  },
);

it('names noise for cutting short a run that truly goes the whole way round', async () => {
  const { budget, summary } = await validate(plantedScenario([los], only({ noiseFloor: -110 })), {
    trials: 1,
  });
  expect([summary.rmseDeg, budget.largest]).toEqual([null, 'noise']);
});

it('names fading where two paths cancel', async () => {
  const traced = plantedScenario(cancelling, fine);
  const { budget } = await validate(traced, { trials: 1 });
  expect(budget.largest).toBe('fading');
  expect(budget.steppedOverShare).toBe(0);
});

it('says so where the truth ends between two steps', async () => {
  const paths = [
    { azimuthDeg: 0, delayNs: 12 },
    { azimuthDeg: 20, delayNs: 12 },
    { azimuthDeg: 10, delayNs: 20, gainDb: -45 },
    { azimuthDeg: 180, delayNs: 26 },
  ];
  const traced = plantedScenario(paths, { beamwidth: 10, scan: { step: 20 }, analysis: { window: 1 } });
  const { budget, findings } = await validate(traced, { trials: 1 });
  expect(budget.steppedOverShare).toBeGreaterThan(0.1);
  expect(findings.join()).toContain('end at a change narrower than a step');
});

it("puts a user's mistake down to the estimator", async () => {
  const traced = plantedScenario(threeSectors(), { analysis: { window: 1 } });
  const { budget } = await validate(traced, { trials: 1, estimator: plainEstimator('no wrap') });
  expect(budget.largest).toBe('estimator');
});

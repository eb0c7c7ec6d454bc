import { groundTruth } from '@hornscan/campaign';
import { describe, expect, it } from 'vitest';
import { scoreEstimate } from './score.js';
import { validationColumns, variationColumns } from './scoring/columns.js';
import { plantedScenario, threeSectors } from './testing/planted.js';
import { TrialRunner } from './trials/trial-runner.js';
import { validate, validateWith } from './validate.js';
import { variantsOf } from './vary.js';

const traced = plantedScenario(threeSectors(), { scan: { step: 30 }, sweep: { points: 33, stop: 60e9 } });
const truth = groundTruth(traced);

it('gives mean, bias, RMSE and band of known errors, and counts lower bounds apart', async () => {
  // The first call is for the ideal. Then come errors of 1° to 20°, and five lower bounds far off.
  let call = -1;
  const estimator = () => {
    const error = ++call > 20 ? 200 : call;
    return {
      asrForwardDeg: truth.asrForwardDeg.map((asrDeg) => asrDeg + error),
      censoredForward: truth.azimuthDeg.map(() => call > 20),
      outageForward: truth.azimuthDeg.map(() => call === 1),
      rmsDelaySpreadNs: truth.rmsDelaySpreadNs.map((spreadNs) => spreadNs + 2),
      type: truth.type.map((type) => (call % 5 === 1 ? 2 : type)),
    };
  };
  const result = await validate(traced, { trials: 25, budget: false, estimator, toleranceDeg: 4.5 });
  const { forward, backward, summary } = result;
  const rmseDeg = Math.sqrt((21 * 41) / 6);
  expect(forward.biasDeg[3]).toBeCloseTo(10.5, 9);
  expect(forward.rmseDeg[3]).toBeCloseTo(rmseDeg, 9);
  expect(forward.p05Deg[3] - forward.truthDeg[3]).toBeCloseTo(1, 6);
  expect(forward.p95Deg[3] - forward.truthDeg[3]).toBeCloseTo(19, 6);
  expect([forward.censored[3], forward.outage[3], backward.meanDeg[3]]).toEqual([5, 1, null]);
  expect(summary).toMatchObject({
    asrs: 300,
    withinShare: 4 / 25,
    usableShare: 3 / 25,
    censoredShare: 0.2,
    typeCorrectShare: 0.8,
  });
  expect(summary.rmseDeg).toBeCloseTo(rmseDeg, 9);
  expect(summary.delaySpreadRmseNs).toBeCloseTo(2, 9);
  expect(result.type.confusion).toEqual([
    [80, 20, 0],
    [0, 0, 0],
    [0, 40, 160],
  ]);
  expect(validationColumns(result).forward_rmse_deg[3]).toBe(forward.rmseDeg[3]);
});

it("takes a run to a sector's edge as right, and gives it no error", async () => {
  const sector = plantedScenario(threeSectors(), { scan: { start: -20, stop: 20, step: 5 } });
  const { summary, check } = await validate(sector, { trials: 1, budget: false, maxErrorDeg: 0 });
  expect(summary).toMatchObject({
    rmseDeg: null,
    missingShare: 2 / 9,
    withinShare: 7 / 9,
    censoredShare: 7 / 9,
  });
  expect(check.passed).toBe(true);
});

it('does not depend on which runner does which task', async () => {
  const noisy = plantedScenario(threeSectors(-70), { impairments: {}, scan: { step: 30 } });
  const runners = [new TrialRunner(noisy), new TrialRunner(noisy)];
  async function* backwardInTurns(tasks) {
    const answers = [];
    for (const [index, task] of [...tasks].reverse().entries())
      answers.unshift(await runners[index % 2].perform(task));
    yield* answers;
  }
  const inOrder = await validate(noisy, { trials: 5, refinedTrials: 1 });
  expect(await validateWith(backwardInTurns, noisy, { trials: 5, refinedTrials: 1 })).toEqual(inOrder);
  expect(inOrder.forward.p05Deg).not.toEqual(inOrder.forward.p95Deg);
  expect(JSON.parse(JSON.stringify(inOrder))).toEqual(inOrder);
});

describe('varying a setting', () => {
  const varied = (setting, value) => variantsOf(traced.scenario, { setting, values: [value] })[0].scenario;

  it('keeps the circle whole, the delay range, and the side lobes', () => {
    expect(varied('step', '2 deg').scan).toMatchObject({ step: 2, stop: 358 });
    expect(varied('bandwidth', '4 GHz').sweep).toMatchObject({ start: 57.5e9, stop: 61.5e9, points: 129 });
    expect(varied('beamwidth', 12).tx.antenna).toEqual({ type: 'gaussian', beamwidth: 12, sideLobe: 'none' });
    expect(varied('if-bandwidth', '100 Hz').sweep.ifBandwidth).toBe(100);
    expect(varied('rx.position[0]', 4).rx.position[0]).toBe(4);
  });

  it('gives what a validation of that set-up alone gives', async () => {
    const options = { trials: 1, budget: false };
    const { variations } = await validate(traced, {
      ...options,
      vary: [{ setting: 'normalize', values: ['none', 'peak'] }],
    });
    const alone = await validate(traced, { ...options, settings: { normalize: 'none' } });
    expect(variations[0].rows[0].summary).toEqual(alone.summary);
    expect(variationColumns(variations).value).toEqual(['none', 'peak']);
  });

  it.each([
    ['windw', 3, /Did you mean.*window/],
    ['window', 99, /analysis.window = 99.*larger than the scan/],
    ['step', 0, /above 0/],
    ['sweep.ifBandwidth', '3 m', /cannot be read as Hz/],
  ])('refuses %s = %s', (setting, value, message) => expect(() => varied(setting, value)).toThrow(message));
});

describe("a user's estimate", () => {
  it('is matched to the truth by azimuth, in any order and turn', () => {
    const { summary } = scoreEstimate(truth, {
      azimuthDeg: truth.azimuthDeg.map((azimuthDeg) => azimuthDeg - 360).reverse(),
      asrBackwardDeg: truth.asrBackwardDeg.map((asrDeg) => asrDeg + 3).reverse(),
    });
    expect(summary.rmseDeg).toBeCloseTo(3, 9);
    expect(summary.asrs).toBe(12);
  });

  it.each([
    [{}, /no ASRs/],
    [{ asrForwardDeg: [1, 2] }, /one value for each of the 12/],
    [{ azimuthDeg: [0], asrForwardDeg: [-5] }, /at 0° is -5/],
    [{ azimuthDeg: [0], asrForwardDeg: ['5'] }, /is a string/],
    [{ azimuthDeg: [0.52], asrForwardDeg: [5] }, /at 0.52°, where the campaign has no sweep/],
    [{ azimuthDeg: [30, 30], asrForwardDeg: [5, 6] }, /two estimates at 30°/],
  ])('is refused if it is %j', (estimate, message) =>
    expect(() => scoreEstimate(truth, estimate)).toThrow(message),
  );
});

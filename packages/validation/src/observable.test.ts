import { groundTruth } from '@hornscan/campaign';
import { powerToDb } from '@hornscan/core';
import { NO_IMPAIRMENTS, noisePowerPerPoint } from '@hornscan/instruments';
import { describe, expect, it } from 'vitest';
import { scoreEstimate } from './score.js';
import { validationColumns, variationColumns } from './scoring/columns.js';
import { LOS_DELAY_NS, plantedScenario, threeSectors } from './testing/planted.js';
import { TrialRunner } from './trials/trial-runner.js';
import { validate, validateWith } from './validate.js';

const noiseAlone = { impairments: { ...NO_IMPAIRMENTS, noiseFloor: -110 } };
const quick = { trials: 2, budget: false };

describe('a lone path that sinks under the noise', () => {
  const traced = plantedScenario([{ azimuthDeg: 0, delayNs: LOS_DELAY_NS }], {
    ...noiseAlone,
    scan: { step: 10 },
  });
  const truth = groundTruth(traced);
  const { sweep, impairments } = traced.scenario;
  // A Hann taper is 1.5 bins wide, and a Gaussian beam of 30° falls by 12 dB in 30°.
  const outageDb = powerToDb((1.5 * noisePowerPerPoint(sweep, impairments)) / 64) + 13;
  const heardDeg = 30 * Math.sqrt((15 - 40 - outageDb) / powerToDb(16));
  const heardFraction = (2 * Math.floor(heardDeg / 10) + 1) / 36;

  it('blames the noise for all that a perfect estimator misses', () => {
    const { observable, summary, findings } = scoreEstimate(truth, truth.observable);
    expect(observable.truth.asrForwardDeg[0]).toBeCloseTo(heardDeg, 1);
    expect(observable.visibility.underNoiseFraction).toBeCloseTo(heardFraction, 9);
    expect(observable.visibility.outageFraction).toBeCloseTo(1 - heardFraction, 9);
    expect(observable.own.summary).toMatchObject({ withinFraction: 1, rmseDeg: 0, usableFraction: 0 });
    expect(summary.withinShare).toBe(0);
    expect(findings[0]).toContain('your estimator puts 100% within 10° of the observable truth');
    expect(findings[1]).toMatch(/^No estimator could see the end of 100% .*more dynamic range/);
  });

  it('blames the estimator for its own error', () => {
    const asrForwardDeg = truth.observable.asrForwardDeg.map((asrDeg) => asrDeg && asrDeg + 12);
    const { observable } = scoreEstimate(truth, { asrForwardDeg });
    expect(observable.own.summary.withinFraction).toBe(0);
    expect(observable.own.summary.biasDeg).toBeCloseTo(12, 9);
  });

  it('still scores a truth that was stored without its observable part', () => {
    const result = scoreEstimate({ ...truth, observable: undefined }, truth);
    expect([result.observable, result.summary.withinShare]).toEqual([undefined, 1]);
    expect(result.findings.join()).not.toContain('observable');
    expect(Object.keys(validationColumns(result)).join()).not.toContain('observable');
  });
});

describe('three paths that take turns to lead, in steps of 20°', () => {
  const traced = plantedScenario(threeSectors(), { ...noiseAlone, beamwidth: 60, scan: { step: 20 } });
  // Two equal paths 100° apart, as in docs/truth.md.
  const endDeg = 50 + (60 ** 2 * Math.log(1 / 0.8 - 1)) / (16 * 100 * Math.LN2);

  it('scores both estimators on the same sweeps, and checks the one that is named', async () => {
    const options = { ...quick, maxErrorDeg: 5 };
    const [paper, refined] = [
      await validate(traced, options),
      await validate(traced, { ...options, estimator: 'refined' }),
    ];
    expect(refined.observable).toEqual(paper.observable);
    expect([paper.check.passed, refined.check.passed]).toEqual([false, true]);
    const columns = validationColumns(refined);
    expect(columns.forward_observable_deg[0]).toBeCloseTo(endDeg, 1);
    expect(columns.refined_forward_low_deg[0]).toBeLessThan(endDeg);
    expect(columns.refined_forward_high_deg[0]).toBeGreaterThan(endDeg);
    expect(columns.paper_forward_median_deg[0] % 20).toBe(0);
    expect(refined.findings[0]).toMatch(/the refined estimator puts .* the paper's estimator/);
    expect(refined.findings[1]).toContain("each error is the estimator's");
  });

  it("gives the coverage and width of a user's intervals", async () => {
    const { asrForwardDeg } = groundTruth(traced);
    const lowForwardDeg = asrForwardDeg.map((asrDeg, index) => asrDeg + (index % 3 ? -1 : 1));
    const estimator = () => ({
      asrForwardDeg,
      lowForwardDeg,
      highForwardDeg: lowForwardDeg.map((lowDeg) => lowDeg + 4),
    });
    const { observable, findings } = await validate(traced, { ...quick, estimator });
    expect(observable.own.summary.coverageFraction).toBe(2 / 3);
    expect(observable.own.summary.medianWidthDeg).toBeCloseTo(4, 6);
    expect(findings[2]).toMatch(/intervals of your estimator hold .* 67% .* width is 4°/);
  });

  it("runs the refined estimator no more often than asked, and leaves the paper's figures alone", async () => {
    const counted = async (refinedTrials) => {
      let count = 0;
      async function* run(tasks) {
        for await (const answer of new TrialRunner(traced).runTasks(tasks)) {
          count += answer.trials.filter((trial) => trial.refined).length;
          yield answer;
        }
      }
      return { ...(await validateWith(run, traced, { trials: 5, refinedTrials })), count };
    };
    const [none, some] = [await counted(0), await counted(3)];
    expect([none.count, none.observable.refined]).toEqual([0, undefined]);
    expect([some.count, some.observable.refined.trials, some.observable.paper.trials]).toEqual([3, 3, 5]);
    expect([some.summary, some.budget]).toEqual([none.summary, none.budget]);
  });

  it.each([
    [{ estimator: 'best' }, /no estimator "best"/],
    [{ estimator: 'refined', refinedTrials: 2 }, /only beside the paper's/],
    [{ refinedTrials: -1 }, /refinedTrials cannot be -1/],
    [
      { estimator: () => ({ asrForwardDeg: Array(18).fill(5), highForwardDeg: Array(18).fill(9) }) },
      /no lower end/,
    ],
  ])('refuses %j', (options, message) =>
    expect(validate(traced, { ...quick, ...options })).rejects.toThrow(message),
  );
});

it('does not take more noise for an improvement, though it makes the observable truth easier', async () => {
  const traced = plantedScenario(threeSectors(-75), { ...noiseAlone, beamwidth: 60, scan: { step: 10 } });
  const { variations, findings } = await validate(traced, {
    ...quick,
    estimator: 'refined',
    vary: [{ setting: 'ifBandwidth', values: [1e4, 10] }],
  });
  const [noisy, quiet] = variations[0].rows.map(({ observable }) => observable.refined);
  expect(noisy.withinFraction).toBeGreaterThan(0.8);
  expect(noisy.usableFraction).toBeLessThan(0.5);
  expect(quiet.usableFraction).toBeGreaterThan(0.9);
  expect(findings.at(-1)).toContain('10 Hz lets the refined estimator find the most');
  expect([...variationColumns(variations).refined_usable_fraction]).toEqual([
    noisy.usableFraction,
    quiet.usableFraction,
  ]);
});

it("names pointing in the refined estimator's budget where that alone was planted", async () => {
  const traced = plantedScenario(threeSectors(), {
    beamwidth: 60,
    scan: { step: 10 },
    impairments: { ...NO_IMPAIRMENTS, pointingError: 10 },
  });
  const { budget, observable } = await validate(traced, { trials: 2, estimator: 'refined' });
  expect(budget.largest).toBe('pointing');
  expect(budget.advice.rmseDeg).toBeLessThan(observable.refined.summary.rmseDeg / 2);
});

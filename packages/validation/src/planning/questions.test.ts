import { NO_IMPAIRMENTS } from '@hornscan/instruments';
import { expect, it, onTestFinished, vi } from 'vitest';
import { activeCauses } from '../budget/budget.js';
import { LOS_DELAY_NS, plantedScenario, threeSectors } from '../testing/planted.js';
import { labTimeS } from '../trials/set-up.js';
import { validate } from '../validate.js';
import { plan } from './plan.js';
import { SetUpEvaluator } from './set-up-evaluator.js';

const only = (impairments) => ({ impairments: { ...NO_IMPAIRMENTS, ...impairments } });
const roomAt = (gainDb, sections = {}) =>
  plantedScenario(threeSectors(gainDb), {
    beamwidth: 60,
    scan: { step: 20 },
    ...only({ noiseFloor: -110 }),
    ...sections,
  });
const few = { stepsDeg: [20], averages: [1], ifBandwidthsHz: [100], trials: 4 };

it("reaches with the refined estimator a tolerance that the paper's cannot, and offers it", async () => {
  // The paper's ASR falls short by up to a step.
  const options = { ...few, toleranceDeg: 5, share: 0.8, maxLabTimeS: 80 };
  const paper = await plan(roomAt(-60), { ...options, windows: [1] });
  expect(paper).toMatchObject({ reached: false, keyIn: null, obstacle: { cause: 'method' } });
  expect(paper.alternatives.map(({ value }) => value)).toContain('refined');
  const refined = await plan(roomAt(-60), { ...options, estimator: 'refined' });
  expect(refined).toMatchObject({ reached: true, estimator: 'refined', choice: { stepDeg: 20 } });
  expect(refined.findings[0]).toMatch(
    /the refined estimator .* 20° steps, an IF bandwidth of 100 Hz and no averaging\.$/,
  );
});

it('is not satisfied by a set-up so noisy that the little it hears is easy', async () => {
  const lone = plantedScenario([{ azimuthDeg: 0, delayNs: LOS_DELAY_NS }], {
    scan: { step: 20 },
    ...only({ noiseFloor: -110 }),
  });
  const options = { estimator: 'refined', toleranceDeg: 10 };
  const { observable } = await validate(lone, { ...options, trials: 2, budget: false });
  expect(observable.refined.summary.withinFraction).toBeGreaterThan(0.9);
  const result = await plan(lone, { ...few, ...options, ifBandwidthsHz: [1e3] });
  expect(result).toMatchObject({ reached: false, closest: { usableShare: 0 }, obstacle: { cause: 'noise' } });
});

it.each(['paper', 'refined'])(
  "says that a sector's edge leaves the %s estimator lower bounds",
  async (estimator) => {
    const options = {
      ...few,
      estimator,
      toleranceDeg: 20,
      settings: estimator === 'paper' ? { window: 1 } : {},
    };
    // The first path leads from −70° to 50°, so no run ends within the sector.
    const sector = await plan(roomAt(-60, { scan: { start: -40, stop: 20, step: 20 } }), options);
    expect(sector.choice).toMatchObject({ usableShare: 1, edgeFraction: 1 });
    expect(sector.findings[0]).toContain("of the sector's edge");
    expect(sector.findings[1]).toMatch(
      /edge ends 100% of the runs: .* only lower bounds.* Scan a wider sector/,
    );
    // Of six directions, four lie before the change at 50° and two after it. Each is open one way.
    const wider = await plan(roomAt(-60, { scan: { start: -20, stop: 80, step: 20 } }), options);
    expect(wider.choice.edgeFraction).toBe(0.5);
  },
);

it('spends a time budget on less noise, and stays within it', async () => {
  const traced = roomAt(-92);
  const options = { stepsDeg: [20], windows: [1], ifBandwidthsHz: [100, 1e4], toleranceDeg: 20, trials: 4 };
  const [short, long] = [
    await plan(traced, { ...options, timeBudgetS: 75 }),
    await plan(traced, { ...options, timeBudgetS: 600 }),
  ];
  expect(labTimeS(short.scenario)).toBeLessThanOrEqual(75);
  expect(labTimeS(short.scenario)).toBeGreaterThan(74);
  expect(labTimeS(long.scenario)).toBeLessThanOrEqual(600);
  expect(long.choice.usableShare).toBeGreaterThan(short.choice.usableShare + 0.2);
  expect([short.reached, short.obstacle.cause, long.reached]).toEqual([false, 'noise', true]);
  expect(short.alternatives.find(({ change }) => change === 'labTimeS').value).toBeGreaterThan(75);
});

it("tells when the user's own quick set-up is as good as what a time budget buys", async () => {
  const options = { ...few, windows: [1], toleranceDeg: 20, timeBudgetS: 600, settings: { window: 1 } };
  // The lists rule out the scenario's own 1 kHz. With strong paths its noise does not matter; with weak ones it does.
  const slow = { ...options, ifBandwidthsHz: [10] };
  const strong = await plan(roomAt(-50), slow);
  expect([strong.choice.ifBandwidthHz, strong.givenOnFreshSeeds.ifBandwidthHz]).toEqual([10, 1e3]);
  expect(strong.findings[2]).toMatch(
    /^Your own set-up is no worse, .* Nothing shows that the longer scan is worth/,
  );
  expect((await plan(roomAt(-92), slow)).findings[2]).toMatch(/^Your own set-up takes/);
  const free = await plan(roomAt(-50), { ...options, ifBandwidthsHz: [10, 1e3] });
  expect(free.findings[2]).toBe('That is your own set-up.');
});

it('names a much quicker set-up that falls short only by the sampling error', async () => {
  const { confirm } = SetUpEvaluator.prototype;
  const spy = vi.spyOn(SetUpEvaluator.prototype, 'confirm').mockImplementation(async function (...given) {
    return (await confirm.apply(this, given)).map((each) => {
      const usableShare = each.outcome.ifBandwidthHz === 10 ? 0.99 : 0.95;
      return { ...each, outcome: { ...each.outcome, usableShare, usableShareError: 0.02 } };
    });
  });
  onTestFinished(() => spy.mockRestore());
  const options = { ...few, windows: [1], ifBandwidthsHz: [10, 1e4], toleranceDeg: 20, timeBudgetS: 600 };
  const { findings } = await plan(roomAt(-50), options);
  expect(findings.join()).toMatch(/No worse within the sampling error, with 95% ± 2% .* 10 kHz/);
});

it('takes enough points for the last path, and says what to key in', async () => {
  // 23.7 ns in 2 GHz take 49 points or more.
  const options = { ...few, windows: [1], toleranceDeg: 20 };
  const aliased = roomAt(-60, { sweep: { points: 33 } });
  expect(aliased.warnings.join()).toContain('alias');
  const { scenario, keyIn, warnings, findings } = await plan(aliased, options);
  expect([scenario.sweep.points, warnings]).toEqual([51, []]);
  expect(findings).toContain('The sweep has 51 points in place of 33, and no path aliases.');
  expect(Object.fromEntries(keyIn.vna)).toMatchObject({
    start: '59 GHz',
    stop: '61 GHz',
    points: '51',
    'IF bandwidth': '100 Hz',
  });
  expect(Object.fromEntries(keyIn.positioner)).toMatchObject({ to: '340°', step: '20°', directions: '18' });
  expect((await plan(roomAt(-60), options)).choice.points).toBe(65);
  expect((await plan(aliased, { ...options, points: 33 })).warnings.join()).toContain('alias');
});

it('names the mounting, and its cure holds when the user applies it', async () => {
  const mounted = (phaseCentreOffset) =>
    roomAt(-60, {
      sweep: { start: 57e9, stop: 64e9, points: 201 },
      ...only({ noiseFloor: -110, pointingError: 0.1, phaseCentreOffset }),
    });
  const options = { ...few, windows: [1], toleranceDeg: 20 };
  const { obstacle, alternatives, findings } = await plan(mounted(0.15), options);
  expect(obstacle).toMatchObject({ cause: 'instruments', impairment: 'phaseCentre' });
  expect(findings.join()).toMatch(/the mounting: .* 150 mm ahead of the axis/);
  expect(alternatives[0].changes).toEqual([expect.stringContaining('phaseCentreOffset at 0')]);
  expect((await plan(mounted(0), options)).reached).toBe(true);
});

it('finds two errors that hide each other, and cures them together', async () => {
  const traced = roomAt(-112, only({ noiseFloor: -110, leakage: -90, phaseCentreOffset: 0.001 }));
  const { obstacle, alternatives, findings } = await plan(traced, { ...few, windows: [1], toleranceDeg: 20 });
  expect(obstacle.masked).toBe(true);
  const costly = obstacle.losses.filter(({ fraction }) => fraction > 0.5).map(({ cause }) => cause);
  expect(costly.sort()).toEqual(['calibration', 'noise']);
  expect(alternatives[0].changes).toHaveLength(2);
  expect(findings.join()).toContain('add up to more than is lost');
});

it('counts no loss twice where an error happens to help', async () => {
  const traced = roomAt(-112, only({ noiseFloor: -110, phaseCentreOffset: 0.001 }));
  // Stated fractions: 1% as it is, 79% without the noise, and 51% without the mounting's error too.
  const { confirm } = SetUpEvaluator.prototype;
  const spy = vi.spyOn(SetUpEvaluator.prototype, 'confirm').mockImplementation(async function (...given) {
    return (await confirm.apply(this, given)).map((each) => {
      const { impairments } = each.scenario;
      const isQuiet = impairments.cableLoss < traced.scenario.impairments.cableLoss;
      const usableShare = activeCauses(impairments).length === 0 ? 0.51 : isQuiet ? 0.79 : 0.01;
      return { ...each, outcome: { ...each.outcome, usableShare } };
    });
  });
  onTestFinished(() => spy.mockRestore());
  const { findings } = await plan(traced, { ...few, windows: [1], toleranceDeg: 20 });
  expect(findings.join()).toContain(
    'In percentage points, the causes cost: noise 78 and fading between paths 21.',
  );
  expect(findings.join()).toContain('an error happens to help');
  expect(findings.join()).not.toContain('with perfect instruments to');
});

it.each([
  [{}, /needs a goal/],
  [{ timeBudgetS: 60, maxLabTimeS: 60 }, /both limit the time/],
  [{ timeBudgetS: 0.001 }, /quickest set-up takes/],
  [{ toleranceDeg: 5, estimator: 'refined', windows: [3] }, /no averaging window/],
  [{ toleranceDeg: 5, points: 1 }, /points/],
])('refuses %j', (options, message) => expect(plan(roomAt(-60), options)).rejects.toThrow(message));

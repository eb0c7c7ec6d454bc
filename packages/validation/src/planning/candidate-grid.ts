import { arrangeDirections, resolveSettings } from '@hornscan/analysis';
import type { TracedScenario } from '@hornscan/campaign';
import { ascending, atPlace, clamp, InputError, SCAN_LIMITS, toDegrees } from '@hornscan/core';
import { noisePowerPerPoint, sweepTimeS } from '@hornscan/instruments';
import { directionCount, scanAzimuthsDeg, withSetting, type Scenario } from '@hornscan/scenario';
import { labTimeS, scanWithStep } from '../trials/set-up.js';
import type { Goal, SetUp } from './result.js';

/** The values to choose from. Each list replaces the default one. */
export interface Choices {
  readonly stepsDeg?: readonly number[];
  readonly ifBandwidthsHz?: readonly number[];
  readonly averages?: readonly number[];
  readonly windows?: readonly number[];
}

type NoiseSetting = Pick<SetUp, 'ifBandwidthHz' | 'averages'>;

export interface CandidateGrid {
  /** Coarsest first. */
  readonly stepsDeg: readonly number[];
  /** Each is slower and quieter than the one before it. */
  readonly ladder: readonly NoiseSetting[];
  /** The user has not listed the counts of averages, and more of them would lower the noise. */
  readonly anyAverages: boolean;
  windowsAt(stepDeg: number): number[];
}

/** Each divides 360°. */
const STEPS_DEG = [0.5, 1, 2, 3, 4, 5, 6, 8, 10, 15, 20, 30];
const IF_BANDWIDTHS_HZ = [10, 30, 100, 300, 1e3, 3e3, 1e4, 3e4, 1e5];
const AVERAGES = [1, 2, 4, 8, 16];
/** Older VNAs stop here. */
const MOST_AVERAGES = 999;
/** An even window is lopsided. */
const WINDOWS = [1, 3, 5, 7, 9];

/** A step of one beamwidth loses 3 dB between two directions. The margin lets a nominal 10° horn take 10° steps. */
export const MOST_BEAMWIDTHS_PER_STEP = 1.2;

export function candidateGrid(
  traced: TracedScenario,
  scenario: Scenario,
  goal: Pick<Goal, 'toleranceDeg' | 'estimator'>,
  choices: Choices,
): CandidateGrid {
  checkChoices(scenario, choices);
  const { scan, sweep, analysis } = scenario;
  const countAt = (stepDeg: number): number => directionCount(scanWithStep(scan, stepDeg));
  const windows = ascending(
    goal.estimator === 'refined' ? [analysis.window] : (choices.windows ?? [...WINDOWS, analysis.window]),
  );
  const windowsAt = (stepDeg: number): number[] => {
    const { azimuthDeg } = arrangeDirections(scanAzimuthsDeg({ scan: scanWithStep(scan, stepDeg) }));
    return windows.filter((window) => window < azimuthDeg.length);
  };
  const fits = (stepDeg: number): boolean =>
    countAt(stepDeg) * sweep.points <= SCAN_LIMITS.values && windowsAt(stepDeg).length > 0;
  const stepsDeg = ascending(choices.stepsDeg ?? [...usualStepsDeg(traced, goal), scan.step]).filter(fits);
  if (stepsDeg.length === 0) {
    throw new InputError(
      'No step leaves the scan more directions than a window has, so there is no ASR to plan for.',
      'Scan a wider sector, or allow smaller steps or windows.',
    );
  }
  const anyAverages = !choices.averages && isNoisy(scenario);
  return { stepsDeg: stepsDeg.reverse(), ladder: noiseLadder(scenario, choices), anyAverages, windowsAt };
}

/**
 * The paper's ASR falls short by up to one step, so a step of twice the tolerance is too coarse, and a fifth is fine
 * enough. The refined estimator finds the end between two steps, and so does with steps twice as wide.
 */
function usualStepsDeg(
  { turningAntenna }: TracedScenario,
  { toleranceDeg, estimator }: Pick<Goal, 'toleranceDeg' | 'estimator'>,
): number[] {
  const widestDeg = MOST_BEAMWIDTHS_PER_STEP * toDegrees(turningAntenna.beamwidthRad);
  const widening = estimator === 'refined' ? 2 : 1;
  const coarsestDeg = clamp(2 * widening * toleranceDeg, STEPS_DEG[0], widestDeg);
  const finestDeg = widening * Math.min(coarsestDeg / 6, toleranceDeg / 5);
  return STEPS_DEG.filter((stepDeg) => stepDeg >= finestDeg && stepDeg <= coarsestDeg);
}

/** Leaves out each pair of IF bandwidth and averages that is no quieter than a quicker one. */
function noiseLadder(scenario: Scenario, choices: Choices): NoiseSetting[] {
  const { sweep, impairments } = scenario;
  const pairs = ascending(choices.ifBandwidthsHz ?? [...IF_BANDWIDTHS_HZ, sweep.ifBandwidth])
    .flatMap((ifBandwidth) =>
      ascending(choices.averages ?? [...AVERAGES, sweep.averages]).map((averages) => ({
        ...sweep,
        ifBandwidth,
        averages,
      })),
    )
    .sort((a, b) => a.averages * sweepTimeS(a, impairments) - b.averages * sweepTimeS(b, impairments));
  const ladder: NoiseSetting[] = [];
  let leastBandwidthHz = Infinity;
  for (const { ifBandwidth, averages } of isNoisy(scenario) ? pairs : pairs.slice(0, 1)) {
    if (ifBandwidth / averages >= leastBandwidthHz) continue;
    leastBandwidthHz = ifBandwidth / averages;
    ladder.push({ ifBandwidthHz: ifBandwidth, averages });
  }
  return ladder;
}

function isNoisy({ sweep, impairments }: Scenario): boolean {
  return noisePowerPerPoint(sweep, impairments) + impairments.traceNoise + impairments.tracePhaseNoise > 0;
}

/** The quietest set-up that more averages make of one in the ladder within `limitS`, if it beats them all. */
export function fillingTime(ladder: readonly Scenario[], limitS: number): Scenario[] {
  const withAverages = (scenario: Scenario, averages: number): Scenario => ({
    ...scenario,
    sweep: { ...scenario.sweep, averages },
  });
  const noiseOf = ({ sweep }: Scenario): number => sweep.ifBandwidth / sweep.averages;
  const filled = ladder.map((scenario) => {
    const [none, one] = [0, 1].map((averages) => labTimeS(withAverages(scenario, averages)));
    return withAverages(scenario, Math.min(MOST_AVERAGES, Math.floor((limitS - none) / (one - none))));
  });
  return filled
    .filter((each) => labTimeS(each) <= limitS && ladder.every((rung) => noiseOf(each) < noiseOf(rung)))
    .sort((a, b) => noiseOf(a) - noiseOf(b))
    .slice(0, 1);
}

/** The scenario's own rules judge each value. */
function checkChoices(scenario: Scenario, choices: Choices): void {
  const open = { ...scenario, analysis: { ...scenario.analysis, window: 1 } };
  const checks: Record<keyof Choices, (value: number) => unknown> = {
    stepsDeg: (step) => withSetting(open, 'scan', step > 0 ? scanWithStep(open.scan, step) : { step }),
    ifBandwidthsHz: (value) => withSetting(open, 'sweep.ifBandwidth', value),
    averages: (value) => withSetting(open, 'sweep.averages', value),
    windows: (window) => resolveSettings({ window }),
  };
  for (const [name, check] of Object.entries(checks)) {
    const values = choices[name as keyof Choices];
    if (values?.length === 0)
      throw new InputError(`${name} is empty.`, 'Give at least one value, or leave it out.');
    for (const value of values ?? []) atPlace(`The choice ${value}`, () => check(value));
  }
}

export function setUpOf({ scan, sweep, analysis }: Scenario): SetUp {
  return {
    stepDeg: scan.step,
    ifBandwidthHz: sweep.ifBandwidth,
    averages: sweep.averages,
    window: analysis.window,
  };
}

export function isSameSetUp(a: SetUp, b: SetUp): boolean {
  return (['stepDeg', 'ifBandwidthHz', 'averages', 'window'] as const).every((key) => a[key] === b[key]);
}

export function withSetUp(scenario: Scenario, { stepDeg, ifBandwidthHz, averages, window }: SetUp): Scenario {
  return {
    ...scenario,
    scan: stepDeg === scenario.scan.step ? scenario.scan : scanWithStep(scenario.scan, stepDeg),
    sweep: { ...scenario.sweep, ifBandwidth: ifBandwidthHz, averages },
    analysis: { ...scenario.analysis, window },
  };
}

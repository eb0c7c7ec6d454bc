import { arrangeDirections, resolveSettings } from '@hornscan/analysis';
import type { TracedScenario } from '@hornscan/campaign';
import { ascending, atPlace, clamp, InputError, SCAN_LIMITS, toDegrees } from '@hornscan/core';
import { noisePowerPerPoint, sweepTimeS } from '@hornscan/instruments';
import { directionCount, scanAzimuthsDeg, withSetting, type Scenario } from '@hornscan/scenario';
import { scanWithStep } from '../trials/set-up.js';
import type { SetUp } from './result.js';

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
  windowsAt(stepDeg: number): number[];
}

/** Each divides 360°. */
const STEPS_DEG = [0.5, 1, 2, 3, 4, 5, 6, 8, 10, 15, 20, 30];
const IF_BANDWIDTHS_HZ = [10, 30, 100, 300, 1e3, 3e3, 1e4, 3e4, 1e5];
const AVERAGES = [1, 2, 4, 8, 16];
/** An even window is lopsided. */
const WINDOWS = [1, 3, 5, 7, 9];

/** A step of one beamwidth loses 3 dB between two directions. The margin lets a nominal 10° horn take 10° steps. */
export const MOST_BEAMWIDTHS_PER_STEP = 1.2;

export function candidateGrid(
  traced: TracedScenario,
  scenario: Scenario,
  toleranceDeg: number,
  choices: Choices,
): CandidateGrid {
  checkChoices(scenario, choices);
  const { scan, sweep, analysis } = scenario;
  const countAt = (stepDeg: number): number => directionCount(scanWithStep(scan, stepDeg));
  const windows = ascending(choices.windows ?? [...WINDOWS, analysis.window]);
  const windowsAt = (stepDeg: number): number[] => {
    const { azimuthDeg } = arrangeDirections(scanAzimuthsDeg({ scan: scanWithStep(scan, stepDeg) }));
    return windows.filter((window) => window < azimuthDeg.length);
  };
  const fits = (stepDeg: number): boolean =>
    countAt(stepDeg) * sweep.points <= SCAN_LIMITS.values && windowsAt(stepDeg).length > 0;
  const stepsDeg = ascending(choices.stepsDeg ?? [...usualStepsDeg(traced, toleranceDeg), scan.step]).filter(
    fits,
  );
  if (stepsDeg.length === 0) {
    throw new InputError(
      'No step leaves the scan more directions than a window has, so there is no ASR to plan for.',
      'Scan a wider sector, or allow smaller steps or windows.',
    );
  }
  return { stepsDeg: stepsDeg.reverse(), ladder: noiseLadder(scenario, choices), windowsAt };
}

/** An ASR falls short by up to one step, so a step of twice the tolerance is too coarse, and a fifth is fine enough. */
function usualStepsDeg({ turningAntenna }: TracedScenario, toleranceDeg: number): number[] {
  const widestDeg = MOST_BEAMWIDTHS_PER_STEP * toDegrees(turningAntenna.beamwidthRad);
  const coarsestDeg = clamp(2 * toleranceDeg, STEPS_DEG[0], widestDeg);
  const finestDeg = Math.min(coarsestDeg / 6, toleranceDeg / 5);
  return STEPS_DEG.filter((stepDeg) => stepDeg >= finestDeg && stepDeg <= coarsestDeg);
}

/** Leaves out each pair of IF bandwidth and averages that is no quieter than a quicker one. */
function noiseLadder({ sweep, impairments }: Scenario, choices: Choices): NoiseSetting[] {
  const pairs = ascending(choices.ifBandwidthsHz ?? [...IF_BANDWIDTHS_HZ, sweep.ifBandwidth])
    .flatMap((ifBandwidth) =>
      ascending(choices.averages ?? [...AVERAGES, sweep.averages]).map((averages) => ({
        ...sweep,
        ifBandwidth,
        averages,
      })),
    )
    .sort((a, b) => a.averages * sweepTimeS(a, impairments) - b.averages * sweepTimeS(b, impairments));
  const noisy =
    noisePowerPerPoint(sweep, impairments) + impairments.traceNoise + impairments.tracePhaseNoise > 0;
  const ladder: NoiseSetting[] = [];
  let leastBandwidthHz = Infinity;
  for (const { ifBandwidth, averages } of noisy ? pairs : pairs.slice(0, 1)) {
    if (ifBandwidth / averages >= leastBandwidthHz) continue;
    leastBandwidthHz = ifBandwidth / averages;
    ladder.push({ ifBandwidthHz: ifBandwidth, averages });
  }
  return ladder;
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

export function withSetUp(scenario: Scenario, { stepDeg, ifBandwidthHz, averages, window }: SetUp): Scenario {
  return {
    ...scenario,
    scan: stepDeg === scenario.scan.step ? scenario.scan : scanWithStep(scenario.scan, stepDeg),
    sweep: { ...scenario.sweep, ifBandwidth: ifBandwidthHz, averages },
    analysis: { ...scenario.analysis, window },
  };
}

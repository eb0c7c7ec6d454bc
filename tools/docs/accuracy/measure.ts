import {
  analyze,
  analyzeAsPaper,
  delayProfiles,
  type AnalysisSettings,
  type ObservedAsrs,
  type RefinedAsrs,
} from '@hornscan/analysis';
import { createTracedScenario, scanScenario } from '@hornscan/campaign';
import { complexArray, indices, linspace, randomStream, type ProfileScan, type Scan } from '@hornscan/core';
import { NO_IMPAIRMENTS } from '@hornscan/instruments';
import { PRESET_NAMES, presetScenario, scanAzimuthsDeg, type Scenario } from '@hornscan/scenario';
import { expectedProfiles, type EstimatedAsrs } from '@hornscan/validation';
import { randomRoom } from '../flags/rooms.js';
import { observableOf } from '../observable.js';
import { randomOffice, withNoise } from './rooms.js';

/** The refined estimator was developed on seeds under 400. */
const FIRST_SEED = 9000;
export const [OFFICES, BOXES, PRESET_SEEDS] = [80, 24, 6];
/** The costs are measured in the first of the offices. */
export const COST_OFFICES = 40;
export const NOISES_DB = [-100, -90, -80, -70, -60];
export const MIDDLE_NOISE_DB = -80;
export const STEPS_DEG = [1, 2, 5, 10, 15];
export const WINDOWS = [1, 3, 5, 7];

export interface Room {
  readonly group: string;
  readonly scenario: Scenario;
}

/** What both estimators made of one scan, and what they aim at. */
export interface Outcome {
  readonly truth: ObservedAsrs;
  readonly refined: RefinedAsrs;
  /** One for each of `WINDOWS`. */
  readonly paper: readonly EstimatedAsrs[];
}

export interface RoomOutcomes {
  readonly group: string;
  /** One for each of `NOISES_DB`. */
  readonly byNoise: readonly Outcome[];
  /** The same scans, given to the estimators as power delay profiles. */
  readonly withoutPhase: readonly Outcome[];
}

/** The first two are set against the truth of a sounder without noise. */
export interface Costs {
  readonly withoutFading: Outcome;
  readonly idealSweeps: Outcome;
  /** One for each of `STEPS_DEG`. */
  readonly byStep: readonly Outcome[];
}

export function untouchedRooms(): Room[] {
  const seeded = (group: string, count: number, scenarioOf: (seed: number) => Scenario): Room[] =>
    indices(count).map((index) => ({ group, scenario: scenarioOf(FIRST_SEED + index) }));
  return [
    ...seeded('Cluttered offices', OFFICES, randomOffice),
    ...seeded('Box rooms', BOXES, (seed) => ({ ...randomRoom('held-out', seed), seed })),
    ...PRESET_NAMES.flatMap((name) =>
      seeded(`\`${name}\``, PRESET_SEEDS, (seed) => ({ ...presetScenario(name), seed })),
    ),
  ];
}

function outcomeOf(scan: Scan | ProfileScan, truth: ObservedAsrs, settings: AnalysisSettings): Outcome {
  const paper = WINDOWS.map((window) => {
    const { asrForwardDeg, asrBackwardDeg } = analyzeAsPaper(scan, { ...settings, window });
    return { asrForwardDeg, asrBackwardDeg };
  });
  return { truth, paper, refined: analyze(scan, settings).refined };
}

function profilesOf(scan: Scan, settings: AnalysisSettings): ProfileScan {
  const { azimuthDeg, delayS, power } = delayProfiles(scan, settings);
  return {
    azimuthDeg: Float64Array.from(azimuthDeg),
    delayS,
    power: Float64Array.from(power.flatMap((profile) => [...profile])),
  };
}

export async function measureRoom({ group, scenario }: Room): Promise<RoomOutcomes> {
  const traced = createTracedScenario(scenario);
  const [byNoise, withoutPhase]: Outcome[][] = [[], []];
  for (const [level, noiseDb] of NOISES_DB.entries()) {
    const noisy = { ...traced, scenario: withNoise(scenario, noiseDb) };
    const { scan } = await scanScenario(noisy, { seed: scenario.seed + 1000 * level });
    const truth = observableOf(noisy);
    byNoise.push(outcomeOf(scan, truth, scenario.analysis));
    withoutPhase.push(outcomeOf(profilesOf(scan, scenario.analysis), truth, scenario.analysis));
  }
  return { group, byNoise, withoutPhase };
}

export async function measureCosts({ scenario }: Room): Promise<Costs> {
  const traced = createTracedScenario(scenario);
  const ideal = { ...traced, scenario: { ...scenario, impairments: NO_IMPAIRMENTS } };
  const truth = observableOf(ideal);
  const byStep: Outcome[] = [];
  for (const step of STEPS_DEG) {
    const scan = { ...scenario.scan, start: 0, stop: 360 - step, step };
    const stepped = { ...traced, scenario: withNoise({ ...scenario, scan }, MIDDLE_NOISE_DB) };
    byStep.push(outcomeOf((await scanScenario(stepped)).scan, observableOf(stepped), scenario.analysis));
  }
  return {
    withoutFading: outcomeOf(expectedProfiles(ideal, scanAzimuthsDeg(scenario)), truth, scenario.analysis),
    idealSweeps: outcomeOf((await scanScenario(ideal)).scan, truth, scenario.analysis),
    byStep,
  };
}

/** The refined forward ASRs of scans that hold nothing but white noise. */
export function asrsOfNoiseDeg(scans: number): (number | null)[] {
  const [azimuthDeg, frequencyHz] = [linspace(0, 355, 72), linspace(59e9, 61e9, 401)];
  return indices(scans).flatMap((index) => {
    const random = randomStream(FIRST_SEED + index, 'noise alone');
    const s21 = complexArray(azimuthDeg.length * frequencyHz.length);
    for (const part of [s21.re, s21.im]) part.set(part.map(() => random.normal()));
    return analyze({ azimuthDeg, frequencyHz, s21 }).refined.asrForwardDeg;
  });
}

import {
  analyzeAsPaper,
  arrangeDirections,
  averagedDelayProfiles,
  delayProfiles,
  type AnalysisSettings,
} from '@hornscan/analysis';
import {
  createTracedScenario,
  groundTruth,
  scanScenario,
  traceKey,
  traceScenario,
  TrueChannel,
  withAntennas,
  type ScenePaths,
  type TracedScenario,
  type Truth,
} from '@hornscan/campaign';
import { drawnTriangles } from '@hornscan/channel';
import {
  atPlace,
  bandCentreHz,
  linspace,
  recentResults,
  toDegrees,
  type ProfileScan,
  type Scan,
} from '@hornscan/core';
import { floorPlan, resolveScenario, scanAzimuthsDeg, type Scenario } from '@hornscan/scenario';
import { beamwidthDeg, turningPatternDbi } from './antennas.js';
import { labRays } from './rays.js';
import type { GroundTruth, MeasuredData, Measurement, Preview, Room } from './results.js';

/** Keeps one result, for as long as the part of the scenario that it depends on stays the same. */
function keepingLast<T>(): (dependsOn: unknown, make: () => T) => T {
  const recent = recentResults<T>(1);
  return (dependsOn, make) => recent(JSON.stringify(dependsOn), make);
}

const keptTrace = keepingLast<ScenePaths>();
const keptScan = keepingLast<Promise<{ scan: Scan } & Required<Measurement>['simulation']>>();
const keptCurves = keepingLast<Float32Array[]>();
const keptTruth = keepingLast<Truth>();

/** Checks the scenario as the command line does. It is traced again only if its paths can have changed. */
function tracedScenarioOf(given: Scenario): TracedScenario {
  const scenario = resolveScenario(given);
  return withAntennas(
    scenario,
    keptTrace([scenario.scene, traceKey(scenario)], () => traceScenario(scenario)),
  );
}

/** The scan's directions, in the order that its analysis has. */
function analysedAzimuthsDeg(scenario: Scenario): readonly number[] {
  return arrangeDirections(scanAzimuthsDeg(scenario)).azimuthDeg;
}

/** A change of the estimator alone measures nothing again. */
export async function scanned(
  given: Scenario,
): Promise<{ traced: TracedScenario } & Awaited<ReturnType<typeof keptScan>>> {
  const traced = tracedScenarioOf(given);
  const { scenario } = traced;
  const kept = await keptScan({ ...scenario, analysis: undefined }, async () => ({
    ...(await scanScenario(traced)),
    room: roomOf(traced),
    rays: labRays(traced, analysedAzimuthsDeg(scenario)),
  }));
  return { ...kept, traced, room: { ...kept.room, scenario } };
}

function roomOf(traced: TracedScenario): Room {
  const { scenario, scene, link, turningAntenna } = traced;
  return {
    scenario,
    plan: floorPlan(scenario),
    surfaces: scene.objects.map((object) => ({ name: object.name, trianglesM: drawnTriangles(object) })),
    zeroAzimuthDeg: toDegrees(link.zeroAzimuthRad),
    patternDbi: turningPatternDbi(traced),
    beamwidthDeg: beamwidthDeg(turningAntenna, bandCentreHz(scenario.sweep)),
  };
}

function analysed(
  scan: Scan | ProfileScan,
  settings: AnalysisSettings,
  warnings: readonly string[],
): Measurement {
  const analysis = analyzeAsPaper(scan, settings);
  return {
    scan,
    analysis,
    profiles: delayProfiles(scan, settings),
    averaged: averagedDelayProfiles(scan, settings),
    warnings,
  };
}

export async function measure(scenario: Scenario): Promise<Measurement> {
  const { traced, scan, ...simulation } = await scanned(scenario);
  return { ...analysed(scan, traced.scenario.analysis, traced.warnings), simulation };
}

export function analyzeData({ name, scan, settings, warnings }: MeasuredData): Measurement {
  return atPlace(name, () => analysed(scan, settings, warnings));
}

const CURVE_AZIMUTH_DEG = [...linspace(0, 359.5, 720)];
/** Beyond this, the true correlation curves would take longer than all the rest. */
const MOST_CURVES = 360;

function trueCurves(traced: TracedScenario, azimuthDeg: readonly number[]): Float32Array[] {
  if (azimuthDeg.length > MOST_CURVES) return [];
  const channel = new TrueChannel(traced, traced.scenario.analysis);
  const starts = azimuthDeg.map((fromDeg) => channel.profile(fromDeg));
  const curves = starts.map(() => new Float32Array(CURVE_AZIMUTH_DEG.length));
  CURVE_AZIMUTH_DEG.forEach((toDeg, point) => {
    const end = channel.profile(toDeg);
    starts.forEach(
      (start, from) => (curves[from][point] = start && end ? channel.correlation(start, end) : NaN),
    );
  });
  return curves;
}

export function truth(given: Scenario): GroundTruth {
  const traced = tracedScenarioOf(given);
  const { analysis, ...rest } = traced.scenario;
  const azimuthDeg = analysedAzimuthsDeg(traced.scenario);
  return {
    truth: keptTruth([rest, { ...analysis, window: undefined }], () =>
      groundTruth(traced, {}, { azimuthDeg }),
    ),
    curves: keptCurves([rest, analysis.normalize, analysis.taper], () => trueCurves(traced, azimuthDeg)),
    curveAzimuthDeg: CURVE_AZIMUTH_DEG,
  };
}

const PREVIEW_REFLECTIONS = 2;

/** The line of sight and the low-order reflections, which are quick enough to follow a drag. */
export function preview(given: Scenario, azimuthDeg: number): Preview {
  const reflections = Math.min(PREVIEW_REFLECTIONS, given.propagation.reflections);
  const propagation = { ...given.propagation, reflections, diffraction: false, diffuse: false };
  const traced = createTracedScenario(resolveScenario({ ...given, propagation }));
  return { room: roomOf(traced), rays: labRays(traced, [azimuthDeg])[0] };
}

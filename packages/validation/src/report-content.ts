import {
  analyzeAsPaper,
  delayProfiles,
  type Analysis,
  type AnalysisSettings,
  type DelayProfiles,
  type PaperAnalysis,
} from '@hornscan/analysis';
import {
  groundTruth,
  haveSameTruth,
  scanScenario,
  strongestRays,
  trueCorrelation,
  type Ray,
  type TracedScenario,
  type Truth,
} from '@hornscan/campaign';
import {
  countOf,
  formatDuration,
  formatFrequency,
  linspace,
  powerToDb,
  rounded,
  toDegrees,
  type ProfileScan,
  type Scan,
} from '@hornscan/core';
import { estimateLabTimeS, NO_IMPAIRMENTS, noisePowerPerPoint } from '@hornscan/instruments';
import { floorPlan, scanAzimuthsDeg, scenarioToYaml, type FloorPlan } from '@hornscan/scenario';
import { ObservedTally, type ObservedScore } from './scoring/observed-tally.js';
import { targetOf } from './trials/target.js';

/** All that a report shows. Measured data has only the first three. */
export interface ReportContent {
  readonly title: string;
  readonly analysis: Analysis;
  readonly profiles: DelayProfiles;
  readonly truth?: Truth;
  /** Both estimators against the observable truth. */
  readonly scores?: {
    readonly toleranceDeg: number;
    readonly paper: ObservedScore;
    readonly refined: ObservedScore;
  };
  readonly trueCorrelation?: { readonly azimuthDeg: number[]; readonly correlation: (number | null)[] };
  readonly ideal?: PaperAnalysis;
  readonly site?: {
    readonly plan: FloorPlan;
    readonly rays: Ray[];
    readonly raysAt: (azimuthDeg: number) => Ray[];
    readonly cableDelayNs: number;
    readonly zeroAzimuthDeg: number;
    readonly rotate: 'tx' | 'rx';
  };
  readonly facts?: [label: string, value: string][];
  readonly scenarioText?: string;
  readonly warnings?: readonly string[];
}

export interface ReportSubject {
  readonly title: string;
  readonly scan: Scan | ProfileScan;
  readonly analysis: Analysis;
  /** Where the scan was simulated, if it was. */
  readonly site?: TracedScenario;
  /** Used if it holds for the analysis' settings, and otherwise worked out anew from the site. */
  readonly truth?: Truth;
}

const DRAWN_RAYS = 24;
const MARKED_RAYS = 12;
const TOLERANCE_DEG = 5;

/** Gathers what `renderReport` draws. */
export async function reportContent({
  title,
  scan,
  analysis,
  site: traced,
  truth,
}: ReportSubject): Promise<ReportContent> {
  const { settings } = analysis;
  const measured = { title, analysis, profiles: delayProfiles(scan, settings) };
  const given = truth && haveSameTruth(truth.settings, settings) ? truth : undefined;
  if (!traced) return { ...measured, ...(given && scored(analysis, given)) };
  const { scenario } = traced;
  const perfect = await scanScenario(traced, { impairments: NO_IMPAIRMENTS });
  const fineAzimuthDeg = [...linspace(0, 360, 1441)];
  return {
    ...measured,
    ...scored(analysis, given?.observable ? given : groundTruth(traced, settings)),
    trueCorrelation: {
      azimuthDeg: fineAzimuthDeg,
      correlation: trueCorrelation(traced, 0, fineAzimuthDeg, settings),
    },
    ideal: analyzeAsPaper(perfect.scan, withoutCable(settings, scenario.impairments.cableDelay)),
    site: {
      plan: floorPlan(scenario),
      rays: strongestRays(traced, DRAWN_RAYS),
      raysAt: (azimuthDeg) => strongestRays(traced, MARKED_RAYS, azimuthDeg),
      cableDelayNs: scenario.impairments.cableDelay * 1e9,
      zeroAzimuthDeg: toDegrees(traced.link.zeroAzimuthRad),
      rotate: scenario.scan.rotate,
    },
    facts: setUpFacts(traced),
    scenarioText: scenarioToYaml(scenario),
    warnings: traced.warnings,
  };
}

function scored(analysis: Analysis, truth: Truth): Pick<ReportContent, 'truth' | 'scores'> {
  const observable = analysis.azimuthDeg.length > 1 && targetOf(truth, analysis.azimuthDeg, 1).observable;
  if (!observable) return { truth };
  const [paper, refined] = [analysis, analysis.refined].map(
    (estimate) => new ObservedTally(TOLERANCE_DEG).add(estimate, observable).score,
  );
  return { truth, scores: { toleranceDeg: TOLERANCE_DEG, paper, refined } };
}

/** Perfect sweeps have no cable, so their line of sight comes that much earlier than the one given. */
function withoutCable(settings: AnalysisSettings, cableDelayS: number): AnalysisSettings {
  const { losDelay } = settings;
  return typeof losDelay === 'number' ? { ...settings, losDelay: losDelay - cableDelayS } : settings;
}

function setUpFacts({ scenario, paths, turningAntenna }: TracedScenario): [string, string][] {
  const { sweep, impairments, scan, seed } = scenario;
  const noise = noisePowerPerPoint(sweep, impairments);
  const beamwidthDeg = rounded(toDegrees(turningAntenna.beamwidthRad));
  return [
    ['Paths', countOf(paths.count, 'path')],
    ['Turning antenna', `${scan.rotate === 'tx' ? 'Tx' : 'Rx'}, narrowest beamwidth ${beamwidthDeg}°`],
    ['Transmit power and IF bandwidth', `${rounded(sweep.power)} dBm, ${formatFrequency(sweep.ifBandwidth)}`],
    ['Noise per point', noise > 0 ? `${rounded(powerToDb(noise))} dB` : 'none'],
    ['Lab time', formatDuration(estimateLabTimeS(sweep, impairments, scanAzimuthsDeg(scenario)))],
    ['Seed', String(seed)],
  ];
}

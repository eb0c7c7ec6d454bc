import { createLink, type Antenna, type Link, type PathSet, type Scene } from '@hornscan/channel';
import { distance, type Progress, type Scan } from '@hornscan/core';
import { simulateScan, type Impairments } from '@hornscan/instruments';
import { buildTerminal, scanAzimuthsDeg, type Scenario } from '@hornscan/scenario';
import { setUpWarnings } from './set-up-warnings.js';
import { traceScenario } from './trace.js';

/** A scenario whose paths are traced. It can be measured any number of times. */
export interface Site {
  readonly scenario: Scenario;
  readonly scene: Scene;
  readonly paths: PathSet;
  readonly link: Link;
  readonly turningAntenna: Antenna;
  readonly warnings: readonly string[];
}

export function createSite(scenario: Scenario, progress?: Progress): Site {
  return siteFromTrace(scenario, traceScenario(scenario, progress));
}

/** Puts a scenario's antennas on paths that were traced for the same room, positions and band. */
export function siteFromTrace(scenario: Scenario, traced: ReturnType<typeof traceScenario>): Site {
  const { scene, paths } = traced;
  const { rotate } = scenario.scan;
  const centreFrequencyHz = (scenario.sweep.start + scenario.sweep.stop) / 2;
  const ends = {
    tx: buildTerminal(scenario.tx, centreFrequencyHz),
    rx: buildTerminal(scenario.rx, centreFrequencyHz),
  };
  const link = createLink(paths, { ...ends, rotate, centreFrequencyHz });
  const warnings = [...traced.warnings, ...setUpWarnings(scenario, link, ends)];
  return { scenario, scene, paths, link, turningAntenna: ends[rotate].antenna, warnings };
}

export interface MeasureOptions {
  /** Of the instruments' errors. The room stays as it was traced. */
  readonly seed?: number;
  readonly impairments?: Impairments;
  readonly progress?: Progress;
}

/** Scans a site with the virtual instruments. */
export async function measureSite(
  site: Site,
  options: MeasureOptions = {},
): Promise<{ scan: Scan; labTimeS: number }> {
  const { scenario, paths, link } = site;
  const { seed = scenario.seed, impairments = scenario.impairments, progress } = options;
  const { scan, labTimeS } = await simulateScan({
    channel: link.response,
    sweep: scenario.sweep,
    azimuthDeg: scanAzimuthsDeg(scenario),
    impairments,
    seed,
    progress,
  });
  const notes = { distanceM: distance(paths.txM, paths.rxM), cableDelayS: impairments.cableDelay };
  return { scan: { ...scan, notes }, labTimeS };
}

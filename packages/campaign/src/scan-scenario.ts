import { distance, elevationRadOf, subtract, toDegrees, type Progress, type Scan } from '@hornscan/core';
import { simulateScan, type Impairments } from '@hornscan/instruments';
import { scanAzimuthsDeg, type Scenario } from '@hornscan/scenario';
import type { TracedScenario } from './tracing/traced-scenario.js';

export interface ScanOptions {
  /** Of the instruments' errors. The room stays as it was traced. */
  readonly seed?: number;
  readonly impairments?: Impairments;
  readonly progress?: Progress;
}

/** Scans a traced scenario with the virtual instruments. */
export async function scanScenario(
  traced: TracedScenario,
  options: ScanOptions = {},
): Promise<{ scan: Scan; labTimeS: number }> {
  const { scenario, paths, link } = traced;
  const { seed = scenario.seed, impairments = scenario.impairments, progress } = options;
  const { scan, labTimeS } = await simulateScan({
    channel: link.response,
    sweep: scenario.sweep,
    azimuthDeg: scanAzimuthsDeg(scenario),
    impairments,
    seed,
    progress,
  });
  const notes = {
    distanceM: distance(paths.txM, paths.rxM),
    cableDelayS: impairments.cableDelay,
    ...elevationsOf(scenario),
  };
  return { scan: { ...scan, notes }, labTimeS };
}

function elevationsOf({ tx, rx, scan }: Scenario): { tiltDeg: number; slopeDeg: number } {
  const [turning, fixed] = scan.rotate === 'tx' ? [tx, rx] : [rx, tx];
  const slopeDeg = toDegrees(elevationRadOf(subtract(fixed.position, turning.position)));
  return { tiltDeg: turning.elevation ?? slopeDeg, slopeDeg };
}

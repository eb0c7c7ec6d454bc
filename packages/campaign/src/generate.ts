import type { Progress, Recording, Scan } from '@hornscan/core';
import type { Scenario } from '@hornscan/scenario';
import { columnsAsMeasured } from './measured-order.js';
import { scanScenario } from './scan-scenario.js';
import { pathColumns } from './tracing/path-list.js';
import { createTracedScenario, type TracedScenario } from './tracing/traced-scenario.js';
import { groundTruth, type Truth } from './truth/ground-truth.js';
import { truthColumns } from './truth/truth-columns.js';

/** One simulated measurement, and the truth behind it. */
export interface Campaign {
  /** The scenario with its paths, as `scanScenario`, `validate` and `plan` take it. */
  readonly site: TracedScenario;
  readonly scan: Scan;
  readonly truth: Truth;
  /** How long the scan would take in a lab. */
  readonly labTimeS: number;
  readonly warnings: readonly string[];
}

/** Traces the scenario, scans it with the virtual instruments, and works out the truth. */
export async function generate(scenario: Scenario, progress?: Progress): Promise<Campaign> {
  const stage =
    (index: number): Progress =>
    (done, total) =>
      progress?.(Math.floor((100 * (index + done / total)) / 3), 100);
  const traced = createTracedScenario(scenario, stage(0));
  const { scan, labTimeS } = await scanScenario(traced, { progress: stage(1) });
  const truth = groundTruth(traced, {}, { progress: stage(2) });
  return { site: traced, scan, truth, labTimeS, warnings: traced.warnings };
}

/** A campaign as files store it. */
export function toRecording({ site: traced, scan, truth }: Campaign): Recording {
  return {
    scan,
    scenario: JSON.stringify(traced.scenario),
    paths: pathColumns(traced.paths, traced.scenario),
    truth: columnsAsMeasured(truthColumns(truth), scan.azimuthDeg),
  };
}

import type { Progress, Recording, Scan } from '@hornscan/core';
import type { Scenario } from '@hornscan/scenario';
import { columnsAsMeasured } from './measured-order.js';
import { pathColumns } from './tracing/path-list.js';
import { createSite, measureSite, type Site } from './tracing/traced-scenario.js';
import { groundTruth, type Truth } from './truth/ground-truth.js';
import { truthColumns } from './truth/truth-columns.js';

/** One simulated measurement, and the truth behind it. */
export interface Campaign {
  readonly site: Site;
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
  const site = createSite(scenario, stage(0));
  const { scan, labTimeS } = await measureSite(site, { progress: stage(1) });
  const truth = groundTruth(site, {}, { progress: stage(2) });
  return { site, scan, truth, labTimeS, warnings: site.warnings };
}

/** A campaign as files store it. */
export function toRecording({ site, scan, truth }: Campaign): Recording {
  return {
    scan,
    scenario: JSON.stringify(site.scenario),
    paths: pathColumns(site.paths, site.scenario),
    truth: columnsAsMeasured(truthColumns(truth), scan.azimuthDeg),
  };
}

import type { Analysis } from '@hornscan/analysis';
import {
  createTracedScenario,
  scanScenario,
  haveSameTruth,
  truthFromColumns,
  type TracedScenario,
} from '@hornscan/campaign';
import { isProfileScan, type Recording } from '@hornscan/core';
import { parseScenario } from '@hornscan/scenario';
import { reportContent } from '@hornscan/validation';
import { printWarnings } from '../terminal/output.js';
import { withProgress } from '../terminal/progress.js';
import { writeReport } from './write-page.js';

interface ReportRequest {
  readonly title: string;
  readonly recording: Recording;
  readonly analysis: Analysis;
  readonly path: string;
}

/** Of a sweep's amplitude. It lets sweeps that were stored in single precision pass. */
const SAME_SWEEP = 1e-5;
/** Single precision loses its digits below this. */
const LEAST_SINGLE = 1e-37;
const OTHER_SWEEPS =
  "The file's scenario does not give these sweeps: they were gated, calibrated or edited, or made by another " +
  'version of hornscan.';

/** Writes the report on a file's scan. A simulated one is traced again from its scenario, to show room and truth. */
export async function reportOnRecording({ title, recording, analysis, path }: ReportRequest): Promise<void> {
  const { scan } = recording;
  if (recording.scenario === undefined) {
    await writeReport(path, await reportContent({ title, scan, analysis }));
    return;
  }
  const scenario = parseScenario(recording.scenario, { fileName: `the scenario in ${title}` });
  const traced = await withProgress('Tracing', (progress) => createTracedScenario(scenario, progress));
  const truth = recording.truth && truthFromColumns(recording.truth, scenario.analysis);
  if (await isScanOf(traced, scan)) {
    await writeReport(path, await reportContent({ title, scan, analysis, site: traced, truth }));
    return;
  }
  // A campaign of an earlier version keeps the truth that it was stored with. A gate removes paths that the truth has.
  const holds = truth && !scan.notes?.delayGateS && haveSameTruth(truth.settings, analysis.settings);
  const shown = holds
    ? 'only the stored truth, which holds for the sweeps as they were made'
    : 'no room and no truth';
  const warnings = [`${OTHER_SWEEPS} The report shows ${shown}.`];
  printWarnings(warnings);
  const content = await reportContent({ title, scan, analysis, truth: holds ? truth : undefined });
  await writeReport(path, { ...content, warnings });
}

/** Beside any other sweeps, the site's truth would make their difference pass for the instruments' error. */
async function isScanOf(traced: TracedScenario, scan: Recording['scan']): Promise<boolean> {
  if (isProfileScan(scan)) return false;
  const { scan: own } = await scanScenario(traced);
  const [given, made] = [scan.s21, own.s21];
  if (given.re.length !== made.re.length) return false;
  const points = own.frequencyHz.length;
  return own.azimuthDeg.every((azimuthDeg, row) => {
    let [difference, power] = [0, 0];
    for (let at = row * points; at < (row + 1) * points; at++) {
      difference += (given.re[at] - made.re[at]) ** 2 + (given.im[at] - made.im[at]) ** 2;
      power += made.re[at] ** 2 + made.im[at] ** 2;
    }
    const isSameAngle = Math.abs(scan.azimuthDeg[row] - azimuthDeg) < 1e-6;
    return isSameAngle && difference <= SAME_SWEEP ** 2 * power + points * LEAST_SINGLE ** 2;
  });
}

import type { AnalysisSettings, Series } from '@hornscan/analysis';
import {
  createTracedScenario,
  groundTruth,
  haveSameTruth,
  truthFromColumns,
  type Truth,
} from '@hornscan/campaign';
import type { Recording } from '@hornscan/core';
import type { Scenario } from '@hornscan/scenario';
import { withProgress } from '../terminal/progress.js';

/** Of peak powers in dB, and of ASRs in degrees. */
const [SAME_DB, SAME_DEG] = [0.01, 0.1];
const OTHER_MODEL =
  "The campaign's scenario no longer gives its stored truth: it was edited, or made by another version of hornscan.";
const CURE = 'Run `hornscan generate` on the scenario again, and estimate from the new sweeps.';

/** The truth of a stored campaign. What the file lacks is worked out from its scenario, if that still gives its paths. */
export async function campaignTruth(
  recording: Recording,
  scenario: Scenario,
  settings: AnalysisSettings,
): Promise<{ truth: Truth; warnings: string[] }> {
  const stored = recording.truth && truthFromColumns(recording.truth, settings);
  const holds = haveSameTruth(settings, scenario.analysis);
  if (holds && stored?.observable) return { truth: stored, warnings: [] };

  const traced = await withProgress('Tracing', (progress) => createTracedScenario(scenario, progress));
  if (!stored) return { truth: groundTruth(traced, settings), warnings: [] };
  const { azimuthDeg } = stored;
  const retraced = groundTruth(traced, {}, { azimuthDeg });
  const isSame =
    agree(stored.peakPowerDb, retraced.peakPowerDb, SAME_DB) &&
    agree(stored.asrForwardDeg, retraced.asrForwardDeg, SAME_DEG) &&
    agree(stored.asrBackwardDeg, retraced.asrBackwardDeg, SAME_DEG);
  if (!holds) {
    const warning = `${OTHER_MODEL} The truth for these other settings is that of today's model, so its difference counts as error. ${CURE}`;
    return { truth: groundTruth(traced, settings), warnings: isSame ? [] : [warning] };
  }
  if (isSame) return { truth: { ...stored, observable: retraced.observable }, warnings: [] };
  return {
    truth: stored,
    warnings: [
      `${OTHER_MODEL} It holds no observable truth, so the estimates are scored against its stored truth alone. ${CURE}`,
    ],
  };
}

function agree(stored: Series, retraced: Series, tolerance: number): boolean {
  return stored.every((value, index) => {
    const other = retraced[index];
    return value === null || other === null ? value === other : Math.abs(value - other) <= tolerance;
  });
}

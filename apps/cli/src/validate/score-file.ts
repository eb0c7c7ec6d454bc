import { readFile } from 'node:fs/promises';
import { analyze, resolveSettings, type AnalysisSettings } from '@hornscan/analysis';
import { atPlace, decodeText, InputError, type Recording } from '@hornscan/core';
import { parseScenario, type Scenario } from '@hornscan/scenario';
import { scoreBeside, type ScoreOptions, type Validation } from '@hornscan/validation';
import { loadRecording } from '../recordings/load.js';
import { campaignTruth } from './campaign-truth.js';
import { readEstimates } from './read-estimates.js';

export const isCampaignFile = (path: string): boolean => /\.(h5|hdf5|mat|npz)$/i.test(path);

export async function loadCampaign(path: string): Promise<{ recording: Recording; scenario: Scenario }> {
  const recording = isCampaignFile(path) ? (await loadRecording(path)).recording : undefined;
  if (recording?.scenario === undefined) {
    throw new InputError(
      `${path} is not a simulated campaign, so it holds no truth.`,
      'Name a .h5, .mat or .npz file that `hornscan generate` wrote.',
    );
  }
  return { recording, scenario: parseScenario(recording.scenario, { fileName: `the scenario in ${path}` }) };
}

/** Scores a table of ASRs against a campaign's truth, beside the built-in estimators on the same sweeps. */
export async function scoreFile(
  campaignPath: string,
  estimatesPath: string,
  overrides: Partial<AnalysisSettings>,
  options: ScoreOptions,
): Promise<Validation> {
  const { recording, scenario } = await loadCampaign(campaignPath);
  const text = decodeText(await readFile(estimatesPath).catch(naming(estimatesPath)));
  const file = atPlace(estimatesPath, () => readEstimates(text));
  const stated = atPlace(estimatesPath, () => resolveSettings(file.settings, scenario.analysis));
  const settings = resolveSettings(overrides, stated);
  const { truth, warnings } = await campaignTruth(recording, scenario, settings);
  const analysis = analyze(recording.scan, settings);
  return { ...atPlace(estimatesPath, () => scoreBeside(truth, file.estimate, options, analysis)), warnings };
}

/** Reading a folder fails without saying which. */
function naming(path: string): (error: Error) => never {
  return (error) => {
    throw Object.assign(error, { path });
  };
}

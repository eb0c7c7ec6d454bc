import {
  DEFAULT_ANALYSIS_SETTINGS as DEFAULTS,
  K_FACTOR_METHODS,
  NORMALIZATIONS,
  SETTING_RANGES as RANGES,
} from '@hornscan/analysis';
import { TAPERS } from '@hornscan/core';
import { z } from 'zod';
import { wordOr } from '../document/alternatives.js';
import { choice, integer, quantity, real } from '../document/fields.js';

/** The scenario's `analysis` section. It parses to a full `AnalysisSettings`. */
export const analysisSchema = z.strictObject({
  window: integer(RANGES.window.min, RANGES.window.max)
    .default(DEFAULTS.window)
    .describe('How many neighbouring directions are averaged.'),
  asl: real(RANGES.asl)
    .default(DEFAULTS.asl)
    .describe('The similarity level that the correlation must reach, 0 to 1.'),
  normalize: choice(NORMALIZATIONS)
    .default(DEFAULTS.normalize)
    .describe('How each delay profile is scaled; none is the equations as printed.'),
  taper: choice(TAPERS).default(DEFAULTS.taper).describe('The taper over the sweep.'),
  thresholdDb: wordOr('none', 'none', quantity('dB', RANGES.thresholdDb))
    .default(DEFAULTS.thresholdDb)
    .describe('The correlation leaves out bins less than this far above the noise floor.'),
  noiseMarginDb: quantity('dB', RANGES.noiseMarginDb)
    .default(DEFAULTS.noiseMarginDb)
    .describe('The delay spread counts bins at least this far above the noise floor.'),
  dynamicRangeDb: quantity('dB', RANGES.dynamicRangeDb)
    .default(DEFAULTS.dynamicRangeDb)
    .describe('The delay spread counts bins at most this far below the peak.'),
  outageDb: quantity('dB', RANGES.outageDb)
    .default(DEFAULTS.outageDb)
    .describe('A peak less than this far above the noise floor is outage.'),
  kFactor: choice(K_FACTOR_METHODS).default(DEFAULTS.kFactor).describe('The K-factor estimator.'),
  losDelay: wordOr('auto', 'auto', wordOr('none', 'none', quantity('s', RANGES.losDelay)))
    .default(DEFAULTS.losDelay)
    .describe(
      'The delay of the line of sight; auto takes it from the distance, and none says there is none.',
    ),
});

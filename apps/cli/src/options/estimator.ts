import {
  DEFAULT_ANALYSIS_SETTINGS as DEFAULTS,
  K_FACTOR_METHODS,
  NORMALIZATIONS,
  SETTING_RANGES as RANGES,
  type AnalysisSettings,
} from '@hornscan/analysis';
import { TAPERS } from '@hornscan/core';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { integerIn, numberIn } from './parsers.js';

/** The flag of each setting. None has a default of its own, so that a scenario's setting shows through. */
function estimatorOptions(): Record<keyof AnalysisSettings, Option> {
  const option = (flags: string, help: string, fallback: string | number): Option =>
    new Option(flags, `${help} (default: ${fallback})`);
  const within = ({ min, max }: { min: number; max: number }) => numberIn(min, max);
  return {
    window: option('--window <n>', 'directions averaged in each profile', DEFAULTS.window).argParser(
      integerIn(RANGES.window.min, RANGES.window.max),
    ),
    asl: option('--asl <level>', 'similarity level that ends an ASR, 0 to 1', DEFAULTS.asl).argParser(
      within(RANGES.asl),
    ),
    normalize: option('--normalize <how>', 'scaling of each profile', DEFAULTS.normalize).choices(
      NORMALIZATIONS,
    ),
    taper: option(
      '--taper <name>',
      'taper over the sweep',
      `${DEFAULTS.taper}; none for impulse responses`,
    ).choices(TAPERS),
    thresholdDb: option(
      '--threshold <dB>',
      'correlate only bins this far above the noise floor',
      DEFAULTS.thresholdDb,
    ).argParser((text) => (text === 'none' ? text : within(RANGES.thresholdDb)(text))),
    noiseMarginDb: option(
      '--noise-margin <dB>',
      'delay spread counts bins this far above the noise floor',
      DEFAULTS.noiseMarginDb,
    ).argParser(within(RANGES.noiseMarginDb)),
    dynamicRangeDb: option(
      '--dynamic-range <dB>',
      'delay spread counts bins down to this far below the peak',
      DEFAULTS.dynamicRangeDb,
    ).argParser(within(RANGES.dynamicRangeDb)),
    outageDb: option(
      '--outage <dB>',
      'a peak less than this far above the noise floor is outage',
      DEFAULTS.outageDb,
    ).argParser(within(RANGES.outageDb)),
    kFactor: option('--k-factor <method>', 'K-factor estimator', DEFAULTS.kFactor).choices(K_FACTOR_METHODS),
    losDelay: option(
      '--los-delay <delay>',
      'delay of the line of sight, such as 10.3ns; none if there is none',
      DEFAULTS.losDelay,
    ).argParser(parseLosDelay),
  };
}

const SECONDS_IN: Readonly<Partial<Record<string, number>>> = {
  '': 1,
  s: 1,
  us: 1e-6,
  µs: 1e-6,
  ns: 1e-9,
  ps: 1e-12,
};

// Not parseQuantity, whose units library would slow the start of every command.
function parseLosDelay(text: string): AnalysisSettings['losDelay'] {
  if (text === 'auto' || text === 'none') return text;
  const [, number = 'NaN', unit = ''] = /^\s*(\S*\d\.?)\s*([a-zµ]*)\s*$/.exec(text) ?? [];
  const delayS = Number((Number(number) * (SECONDS_IN[unit] ?? NaN)).toPrecision(15));
  if (delayS >= RANGES.losDelay.min && delayS <= RANGES.losDelay.max) return delayS;
  throw new InvalidArgumentError(
    'Give a delay with its unit, such as 10.3ns, or "auto" or "none". A bare number counts as seconds.',
  );
}

export function addEstimatorOptions(command: Command): Command {
  for (const option of Object.values(estimatorOptions())) command.addOption(option.helpGroup('Estimator:'));
  return command;
}

/** The settings that were given as flags, and no others. */
export function estimatorOverrides(options: object): Partial<AnalysisSettings> {
  const given = new Map<string, unknown>(Object.entries(options));
  const entries = Object.entries(estimatorOptions()).map(
    ([key, option]) => [key, given.get(option.attributeName())] as const,
  );
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

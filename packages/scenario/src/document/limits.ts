import { MAX_TRIANGLES } from '@hornscan/channel';

/** The largest scenario that is read. Scans are bounded by core's SCAN_LIMITS. */
export const SCENARIO_LIMITS = {
  yamlCharacters: 4_000_000,
  jsonCharacters: 200_000_000,
  nesting: 32,
  /** Values that YAML aliases may add by repetition. */
  aliasedValues: 100_000,
  extendsDepth: 16,
  objects: 10_000,
  corners: 1_000,
  openings: 100,
  meshParts: 100_000,
  triangles: MAX_TRIANGLES,
  roomSizeM: 1_000,
} as const;

/** The newest `format` that this release reads. */
export const SCENARIO_FORMAT = 1;

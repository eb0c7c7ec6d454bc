import type { Sounder } from '@hornscan/instruments';

export {
  DEFAULT_IMPAIRMENTS,
  DEFAULT_SWEEP,
  estimateLabTimeS,
  NO_IMPAIRMENTS,
  noisePowerPerPoint,
  runScan,
  simulateScan,
  type Impairments,
  type Sounder,
  type SweepSettings,
} from '@hornscan/instruments';

/** @deprecated Use `Sounder`. */
export type Bench = Sounder;

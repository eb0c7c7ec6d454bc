export {
  DEFAULT_IMPAIRMENTS,
  DEFAULT_SWEEP,
  estimateLabTimeS,
  NO_IMPAIRMENTS,
  noisePowerPerPoint,
  runScan,
  simulateScan,
  type Bench,
  type Impairments,
  type SweepSettings,
} from '@hornscan/instruments';

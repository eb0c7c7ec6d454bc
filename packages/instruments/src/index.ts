export * from './model/impairments.js';
export { estimateLabTimeS, sweepTimeS } from './model/lab-time.js';
export { noisePowerPerPoint } from './model/noise-budget.js';
export * from './model/sweep-settings.js';
export { runScan } from './scan/run-scan.js';
export { simulateScan } from './scan/simulated-sounder.js';
export type { Sounder } from './scan/sounder.js';

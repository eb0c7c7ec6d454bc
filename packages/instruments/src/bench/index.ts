export type { Device, Frame, Framer, Session } from './device/device.js';
export { excerpt } from './device/excerpt.js';
export type { TravelDeg } from './device/limits.js';
export { DEFAULT_TRAVEL_DEG } from './positioner/axis.js';
export { DEFAULT_AXIS } from './positioner/emcenter.js';
export type { VirtualBenchOptions } from './state/bench-state.js';
export { DEFAULT_FAULT_RATES, type FaultKind, type FaultRates, type Faults } from './state/faults.js';
export { createVirtualBench, type BenchSummary, type DeviceName } from './virtual-bench.js';

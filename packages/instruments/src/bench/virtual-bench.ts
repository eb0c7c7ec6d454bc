import type { Device } from './device/device.js';
import { Axis } from './positioner/axis.js';
import { createEmCenter } from './positioner/emcenter.js';
import { createRotctld } from './positioner/rotctld.js';
import { createSignalGenerator } from './signal-generator/signal-generator.js';
import { Stimulus } from './signal-generator/stimulus.js';
import { BenchState, type VirtualBenchOptions } from './state/bench-state.js';
import type { FaultKind, Faults } from './state/faults.js';
import type { Mistake } from './state/mistakes.js';
import { createPna } from './vna/pna.js';

/** As flags, JSON and the traffic log have them: `source` is the signal generator. */
export type DeviceName = 'vna' | 'source' | 'positioner' | 'rotctld';

export interface BenchSummary {
  readonly moves: number;
  readonly tracesRead: number;
  /** Moving, settling and sweeping. */
  readonly instrumentTimeS: number;
  /** With the time that the clients took between commands. */
  readonly labTimeS: number;
  readonly mistakes: readonly Mistake[];
  readonly faults: Readonly<Record<FaultKind, number>>;
}

interface VirtualBench {
  readonly devices: Readonly<Record<DeviceName, Device>>;
  readonly faults: Faults;
  /** Call it once all sessions are closed, so that their unread errors count. */
  summarize(): BenchSummary;
}

/** What `serve` serves: the hardware model behind its command sets. */
export function createVirtualBench(options: VirtualBenchOptions): VirtualBench {
  const bench = new BenchState(options);
  const stimulus = new Stimulus(bench.hardware);
  const axis = new Axis(bench, bench.hardware.positioner);
  const vna = createPna(bench, stimulus);
  const generator = createSignalGenerator(bench, stimulus);
  return {
    devices: {
      vna,
      source: generator,
      positioner: createEmCenter(bench, axis),
      rotctld: createRotctld(bench, axis),
    },
    faults: bench.faults,
    summarize() {
      bench.advance();
      vna.noteLeftErrors();
      generator.noteLeftErrors();
      const { counts, busyS, labTimeS, mistakes, faults } = bench;
      return {
        ...counts,
        instrumentTimeS: busyS,
        labTimeS,
        mistakes: mistakes.list(),
        faults: { ...faults.injected },
      };
    },
  };
}

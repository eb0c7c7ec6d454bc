import { complexArray, type Progress, type Scan } from '@hornscan/core';
import { HardwareModel, type HardwareOptions } from '../model/hardware-model.js';
import { sweepTimeS } from '../model/lab-time.js';
import { sweepFrequenciesHz } from '../model/sweep-settings.js';
import { runScan } from './run-scan.js';
import type { Sounder } from './sounder.js';

/** The hardware model, driven in this process. */
interface SimulatedSounder extends Sounder {
  /** Lab time since the calibration. It advances by what each step would take, and never waits. */
  readonly clock: { readonly nowS: number };
}

export function createSimulatedSounder(options: HardwareOptions): SimulatedSounder {
  const { sweep, impairments } = options;
  const { ifBandwidth, averages } = sweep;
  const hardware = new HardwareModel(options);
  const { positioner, receiver, generator } = hardware;
  const frequencyHz = sweepFrequenciesHz(sweep);
  const clock = { nowS: 0 };
  let trace = complexArray(sweep.points);
  let sweepCount = 0;

  function advanceTo(timeS: number): Promise<void> {
    clock.nowS = Math.max(clock.nowS, timeS);
    return Promise.resolve();
  }

  return {
    clock,
    prepare: () => Promise.resolve(frequencyHz),
    moveTo(azimuthDeg) {
      positioner.moveTo(azimuthDeg, clock.nowS);
      return advanceTo(positioner.arrivalS);
    },
    settle: () => advanceTo(clock.nowS + impairments.settleTime),
    sweep() {
      const startS = clock.nowS;
      const endS = startS + averages * sweepTimeS(sweep, impairments);
      const run = { frequencyHz, startS, endS, passes: averages };
      const s21 = hardware.trueS21(positioner.track(startS, endS), run);
      trace = receiver.measure(s21, { run, ifBandwidth, averages, generator, key: sweepCount++ });
      return advanceTo(endS);
    },
    read: () => Promise.resolve(trace),
  };
}

interface SimulationOptions extends HardwareOptions {
  readonly azimuthDeg: Float64Array;
  readonly progress?: Progress;
}

/** Runs the scan loop on simulated instruments. */
export async function simulateScan(options: SimulationOptions): Promise<{ scan: Scan; labTimeS: number }> {
  const sounder = createSimulatedSounder(options);
  const scan = await runScan(sounder, options.azimuthDeg, { progress: options.progress });
  return { scan, labTimeS: sounder.clock.nowS };
}

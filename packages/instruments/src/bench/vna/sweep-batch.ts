import { dbToAmplitude, type ComplexArray } from '@hornscan/core';
import type { HardwareModel } from '../../model/hardware-model.js';
import { delayPhaseRad } from '../../model/phasors.js';
import type { HornTrack } from '../../model/positioner.js';
import type { GeneratorOutput } from '../../model/receiver.js';
import type { SweepRun } from '../../model/swept-channel.js';
import type { SParameter } from './s-parameters.js';

// The horns' match is not modelled: each port shows one fixed reflection.
const REFLECTION = dbToAmplitude(-20);
const REFLECTION_DELAY_S = 0.5e-9;

interface BatchConditions {
  readonly run: SweepRun;
  readonly ifBandwidth: number;
  /** The number of equally weighted measurements that would have the same noise. */
  readonly averages: number;
  /** Tells each parameter's noise apart from that of all other batches. */
  readonly nextKey: (parameter: SParameter) => string | number;
}

/** Consecutive sweeps under the same conditions. Their values are computed only if somebody reads them. */
export class SweepBatch {
  readonly track: HornTrack;
  readonly generator: GeneratorOutput;
  /** Its motion has been counted as a mistake. */
  motionNoted = false;
  private readonly measured = new Map<SParameter, ComplexArray>();

  constructor(
    private readonly hardware: HardwareModel,
    readonly conditions: BatchConditions,
  ) {
    this.track = hardware.positioner.track(conditions.run.startS, conditions.run.endS);
    this.generator = hardware.generator;
  }

  /** Where the horn pointed at the end. */
  get azimuthDeg(): number {
    return this.track.azimuthDegAt(this.conditions.run.endS);
  }

  values(parameter: SParameter): ComplexArray {
    const values = this.measured.get(parameter) ?? this.measure(parameter);
    this.measured.set(parameter, values);
    return values;
  }

  private measure(parameter: SParameter): ComplexArray {
    const { run, ifBandwidth, averages, nextKey } = this.conditions;
    const isTransmission = parameter === 'S21' || parameter === 'S12';
    const truth = isTransmission ? this.hardware.trueS21(this.track, run) : reflection(run.frequencyHz);
    return this.hardware.receiver.measure(truth, {
      run,
      ifBandwidth,
      averages,
      generator: this.generator,
      key: nextKey(parameter),
    });
  }
}

function reflection(frequencyHz: Float64Array): ComplexArray {
  const phaseRad = frequencyHz.map((pointHz) => delayPhaseRad(pointHz, REFLECTION_DELAY_S));
  return {
    re: phaseRad.map((rad) => REFLECTION * Math.cos(rad)),
    im: phaseRad.map((rad) => REFLECTION * Math.sin(rad)),
  };
}

import { NEPERS_PER_DB, dbToAmplitude, randomStream, toRadians, type ComplexArray } from '@hornscan/core';
import { Drift } from './drift.js';
import type { Impairments } from './impairments.js';
import { noisePowerPerPoint, traceNoiseScale } from './noise-budget.js';
import { addNoise, scatterMagnitude, scatterPhase } from './noise.js';
import { addConstant, multiplyBy, phasor } from './phasors.js';
import type { SweepRun } from './swept-channel.js';
import { residualTracking } from './tracking.js';

/** What the signal generator feeds to the Tx cable. */
export interface GeneratorOutput {
  readonly powerDbm: number;
  readonly rfOn: boolean;
}

interface ReceiverConditions {
  readonly run: SweepRun;
  readonly ifBandwidth: number;
  readonly averages: number;
  readonly generator: GeneratorOutput;
  /** Names this measurement's noise: the same key gives the same draws. */
  readonly key: string | number;
}

/** What the VNA does to a true S-parameter: measured = true × tracking × drift × trace noise + leakage + noise. */
export class Receiver {
  private readonly drift: Drift;
  private readonly ripplePhaseRad: number;
  private readonly leakagePhaseRad: number;
  private readonly trackingByGrid = new WeakMap<Float64Array, ComplexArray>();

  constructor(
    private readonly impairments: Impairments,
    private readonly seed: number,
  ) {
    this.drift = new Drift(impairments, seed);
    this.ripplePhaseRad = 2 * Math.PI * randomStream(seed, 'ripple').uniform();
    this.leakagePhaseRad = 2 * Math.PI * randomStream(seed, 'leakage').uniform();
  }

  /** Turns true values into measured ones, in place. An error that is off does not touch them. */
  measure(values: ComplexArray, conditions: ReceiverConditions): ComplexArray {
    if (conditions.generator.rfOn) {
      this.applyTrackingAndDrift(values, conditions.run);
      this.applyTraceNoise(values, conditions);
      this.addLeakage(values);
    } else {
      values.re.fill(0);
      values.im.fill(0);
    }
    this.addReceiverNoise(values, conditions);
    return values;
  }

  private applyTrackingAndDrift(values: ComplexArray, { frequencyHz, startS, endS }: SweepRun): void {
    const { ripple, cableDelay, gainDrift, phaseDrift } = this.impairments;
    if (ripple === 0 && cableDelay === 0 && gainDrift === 0 && phaseDrift === 0) return;
    const tracking =
      this.trackingByGrid.get(frequencyHz) ??
      residualTracking(frequencyHz, this.impairments, this.ripplePhaseRad);
    this.trackingByGrid.set(frequencyHz, tracking);
    multiplyBy(values, tracking, this.drift.at((startS + endS) / 2));
  }

  private applyTraceNoise(values: ComplexArray, { ifBandwidth, averages, key }: ReceiverConditions): void {
    const { traceNoise, tracePhaseNoise } = this.impairments;
    const scale = traceNoiseScale(ifBandwidth, averages);
    if (traceNoise > 0) {
      const stream = randomStream(this.seed, 'trace noise', key);
      scatterMagnitude(values, traceNoise * NEPERS_PER_DB * scale, stream);
    }
    if (tracePhaseNoise > 0) {
      const stream = randomStream(this.seed, 'trace phase noise', key);
      scatterPhase(values, toRadians(tracePhaseNoise) * scale, stream);
    }
  }

  private addLeakage(values: ComplexArray): void {
    const { leakage } = this.impairments;
    if (leakage !== 'none') addConstant(values, phasor(dbToAmplitude(leakage), this.leakagePhaseRad));
  }

  private addReceiverNoise(values: ComplexArray, conditions: ReceiverConditions): void {
    const { ifBandwidth, averages, generator, key } = conditions;
    const noisePower = noisePowerPerPoint(
      { ifBandwidth, averages, power: generator.powerDbm },
      this.impairments,
    );
    if (noisePower > 0) addNoise(values, noisePower, randomStream(this.seed, 'receiver noise', key));
  }
}

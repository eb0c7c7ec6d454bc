import { analyze } from '@hornscan/analysis';
import { createTracedScenario, scanScenario } from '@hornscan/campaign';
import { mean, sum } from '@hornscan/core';
import { ObservedTally, type EstimatedAsrs } from '@hornscan/validation';
import { wideBandLab } from '../accuracy/rooms.js';
import { observableOf } from '../observable.js';

export const LAB_OFFSETS_M = [0, 0.03, 0.06];
export const TOLERANCE_DEG = 5;

/** One scan of the lab. Each estimator has its fraction of ASRs within the tolerance of the observable truth. */
export interface LabTrial {
  readonly paper: number;
  readonly refined: number;
  readonly foundM: number | null;
  readonly warned: boolean;
}

/** Scans the lab at each offset. The seed gives all of them the same diffuse phases, noise, pointing and drift. */
export async function labTrials(seed: number): Promise<LabTrial[]> {
  const traced = createTracedScenario({ ...wideBandLab(), seed });
  const observable = observableOf(traced);
  const within = (asrs: EstimatedAsrs): number =>
    new ObservedTally(TOLERANCE_DEG).add(asrs, observable).score.withinFraction ?? NaN;
  const trials: LabTrial[] = [];
  for (const phaseCentreOffset of LAB_OFFSETS_M) {
    const impairments = { ...traced.scenario.impairments, phaseCentreOffset };
    const analysis = analyze((await scanScenario(traced, { impairments })).scan);
    const { offsetM, matters } = analysis.phaseCentre;
    trials.push({
      paper: within(analysis),
      refined: within(analysis.refined),
      foundM: offsetM,
      warned: matters,
    });
  }
  return trials;
}

export function meanWithError(values: readonly number[]): { mean: number; standardError: number } {
  const centre = mean(values);
  const variance = sum(values.map((value) => (value - centre) ** 2)) / (values.length - 1);
  return { mean: centre, standardError: Math.sqrt(variance / values.length) };
}

import type { ObservedAsrs } from '@hornscan/analysis';
import { groundTruth, type TracedScenario } from '@hornscan/campaign';

export function observableOf(traced: TracedScenario): ObservedAsrs {
  const { observable } = groundTruth(traced);
  if (!observable) throw new Error('The ground truth must hold the observable truth.');
  return observable;
}

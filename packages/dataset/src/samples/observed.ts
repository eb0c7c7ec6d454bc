import type { Analysis, ObservedAsrs, Series } from '@hornscan/analysis';
import type { EstimatedAsrs } from '@hornscan/validation';

/** The index and the card count an ASR as right within this. */
export const TOLERANCE_DEG = 5;

/** A sample's observable truth, and what each estimator made of it, lower bounds included. */
export interface ObservedSummary {
  readonly truth: ObservedAsrs;
  readonly paper: EstimatedAsrs;
  readonly refined: EstimatedAsrs;
}

/** To a thousandth, which keeps the receipts small. */
export const shortened = (values: Series): Series => values.map((value) => value && Number(value.toFixed(3)));

export function summarizeObserved(truth: ObservedAsrs, analysis: Analysis): ObservedSummary {
  const asrsOf = (results: Analysis | ObservedAsrs) => ({
    asrForwardDeg: shortened(results.asrForwardDeg),
    asrBackwardDeg: shortened(results.asrBackwardDeg),
  });
  const { refined } = analysis;
  return {
    truth: { ...truth, ...asrsOf(truth) },
    paper: asrsOf(analysis),
    refined: {
      ...asrsOf(refined),
      lowForwardDeg: shortened(refined.lowForwardDeg),
      highForwardDeg: shortened(refined.highForwardDeg),
      lowBackwardDeg: shortened(refined.lowBackwardDeg),
      highBackwardDeg: shortened(refined.highBackwardDeg),
    },
  };
}

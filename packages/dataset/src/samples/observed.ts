import type { Analysis, ObservedAsrs, RefinedAsrs, Series } from '@hornscan/analysis';
import { ObservedTally } from '@hornscan/validation';

/** The index and the card count an ASR as right within this. */
export const TOLERANCE_DEG = 5;

type Asrs = Pick<ObservedAsrs, 'asrForwardDeg' | 'asrBackwardDeg'>;
type Intervals = Pick<RefinedAsrs, `${'low' | 'high'}${'Forward' | 'Backward'}Deg`>;

/** A sample's observable truth, and what each estimator made of it, lower bounds included. */
export interface ObservedSummary {
  readonly truth: ObservedAsrs;
  readonly paper: Asrs;
  readonly refined: Asrs & Intervals;
}

/** To a thousandth, which keeps the receipts small. */
export const shortened = (values: Series): Series => values.map((value) => value && Number(value.toFixed(3)));

export const bothWays = ({ asrForwardDeg, asrBackwardDeg }: Asrs): Series => [
  ...asrForwardDeg,
  ...asrBackwardDeg,
];

export function summarizeObserved(truth: ObservedAsrs, analysis: Analysis): ObservedSummary {
  const asrsOf = ({ asrForwardDeg, asrBackwardDeg }: Asrs): Asrs => ({
    asrForwardDeg: shortened(asrForwardDeg),
    asrBackwardDeg: shortened(asrBackwardDeg),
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

export const scoreOf = (observed: ObservedSummary, estimator: 'paper' | 'refined') =>
  new ObservedTally(TOLERANCE_DEG).add(observed[estimator], observed.truth).score;

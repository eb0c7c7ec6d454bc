import { formatFrequency, formatScanAngle } from '@hornscan/core';
import type { ImpairmentCause } from '@hornscan/instruments';
import type { Scenario } from '@hornscan/scenario';
import { remedyFor } from '../budget/advice.js';
import { withBandwidth } from '../trials/set-up.js';
import { setUpOf, withSetUp } from './candidate-grid.js';
import type { Alternative } from './result.js';

/** A change of the equipment, or of a setting that the search does not reach. */
export interface Change extends Pick<Alternative, 'change' | 'value'> {
  /** Completes "With …". */
  readonly words: string;
  readonly apply: (scenario: Scenario) => Scenario;
}

export const GAINS_DB = [3, 6, 10, 15, 20, 25, 30, 40, 50, 60];

/** A lower cable loss is more dynamic range, and changes nothing else. */
export function moreRange(gainDb: number): Change {
  return {
    change: 'dynamicRangeDb',
    value: gainDb,
    words: `${gainDb} dB more dynamic range (more sweep.power, or less impairments.cableLoss)`,
    apply: (scenario) => ({
      ...scenario,
      impairments: { ...scenario.impairments, cableLoss: scenario.impairments.cableLoss - gainDb },
    }),
  };
}

export function putRight(cause: ImpairmentCause, given: Scenario): Change {
  if (cause === 'noise') return moreRange(GAINS_DB[GAINS_DB.length - 1]);
  const words = remedyFor(cause, given)?.change ?? cause;
  return {
    change: 'instrument',
    value: words,
    words,
    apply: (scenario) => remedyFor(cause, scenario)?.scenario ?? scenario,
  };
}

/** A wider band resolves more of the paths that fade against each other. */
export function widerBand(bandwidthHz: number): Change {
  return {
    change: 'bandwidthHz',
    value: bandwidthHz,
    words: `a bandwidth of ${formatFrequency(bandwidthHz)} (the points keep their spacing)`,
    apply: (scenario) => withBandwidth(scenario, bandwidthHz),
  };
}

export function finerStep(stepDeg: number): Change {
  return {
    change: 'stepDeg',
    value: stepDeg,
    words: `a step of ${formatScanAngle(stepDeg)} (finer than was searched)`,
    apply: (scenario) => withSetUp(scenario, { ...setUpOf(scenario), stepDeg }),
  };
}

import { arrangeDirections, type ObservedAsrs, type Series } from '@hornscan/analysis';
import type { Truth } from '@hornscan/campaign';
import { InputError, type Heading } from '@hornscan/core';
import { directionFinder } from './estimate.js';

export interface TrueRuns {
  readonly asrDeg: Series;
  readonly censored: readonly boolean[];
  /** How far a run can go before the scan ends; `null` where the window does not fit. */
  readonly reachDeg: Series;
}

/** The truth along the even, rising grid of a scan, with what that scan can show of it. */
export interface Target extends Readonly<Record<Heading, TrueRuns>> {
  readonly azimuthDeg: readonly number[];
  readonly stepDeg: number;
  readonly fullCircle: boolean;
  /** Absent where a stored truth has none. It holds only for the scan that the truth was worked out for. */
  readonly observable?: ObservedAsrs;
  readonly rmsDelaySpreadNs: Series;
  readonly kFactorDb: Series;
  readonly type: Series;
}

/** `truth` holds the scan's directions, and may hold others. */
export function targetOf(truth: Truth, scannedDeg: ArrayLike<number>, window: number): Target {
  const { azimuthDeg, stepDeg, fullCircle } = arrangeDirections(scannedDeg);
  if (azimuthDeg.length === 1) {
    throw new InputError(
      'The scan has one direction, so it has no ASR to validate.',
      'Set scan.stop at least one step beyond scan.start.',
    );
  }
  const rows = azimuthDeg.map(directionFinder(truth.azimuthDeg));
  const series = (values: Series): Series => rows.map((row) => (row < 0 ? null : values[row]));
  const flags = (values: readonly boolean[]): boolean[] => rows.map((row) => row >= 0 && values[row]);
  const { observable } = truth;
  const [first, last] = [(window - 1) >> 1, azimuthDeg.length - 1 - (window >> 1)];
  const runs = (asrDeg: Series, censored: readonly boolean[], edge: number): TrueRuns => ({
    asrDeg: series(asrDeg),
    censored: flags(censored),
    reachDeg: rows.map((_, index) => {
      if (fullCircle) return 360 - stepDeg;
      return index < first || index > last ? null : Math.abs(edge - index) * stepDeg;
    }),
  });
  return {
    azimuthDeg,
    stepDeg,
    fullCircle,
    observable: observable && {
      asrForwardDeg: series(observable.asrForwardDeg),
      asrBackwardDeg: series(observable.asrBackwardDeg),
      openForward: flags(observable.openForward),
      openBackward: flags(observable.openBackward),
    },
    forward: runs(truth.asrForwardDeg, truth.censoredForward, last),
    backward: runs(truth.asrBackwardDeg, truth.censoredBackward, first),
    rmsDelaySpreadNs: series(truth.rmsDelaySpreadNs),
    kFactorDb: series(truth.kFactorDb),
    type: series(truth.type),
  };
}

/** The turn from a direction to the last that the scan has that way round. */
export function turnToEdgeDeg(
  { azimuthDeg, stepDeg, fullCircle }: Pick<Target, 'azimuthDeg' | 'stepDeg' | 'fullCircle'>,
  heading: Heading,
  index: number,
): number {
  const last = azimuthDeg.length - 1;
  return stepDeg * (fullCircle ? last : heading === 'forward' ? last - index : index);
}

import { arrangeDirections, type Series } from '@hornscan/analysis';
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
  const [first, last] = [(window - 1) >> 1, azimuthDeg.length - 1 - (window >> 1)];
  const runs = (asrDeg: Series, censored: readonly boolean[], edge: number): TrueRuns => ({
    asrDeg: series(asrDeg),
    censored: rows.map((row) => row >= 0 && censored[row]),
    reachDeg: rows.map((_, index) => {
      if (fullCircle) return 360 - stepDeg;
      return index < first || index > last ? null : Math.abs(edge - index) * stepDeg;
    }),
  });
  return {
    azimuthDeg,
    stepDeg,
    forward: runs(truth.asrForwardDeg, truth.censoredForward, last),
    backward: runs(truth.asrBackwardDeg, truth.censoredBackward, first),
    rmsDelaySpreadNs: series(truth.rmsDelaySpreadNs),
    kFactorDb: series(truth.kFactorDb),
    type: series(truth.type),
  };
}

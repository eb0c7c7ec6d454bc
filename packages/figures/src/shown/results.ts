import type { Analysis, DirectionType, ObservedAsrs, PaperAnalysis, Series } from '@hornscan/analysis';
import { regridder } from './azimuth.js';

/** What is drawn of the ground truth, or of the estimator's result on perfect sweeps. */
export interface Comparison {
  readonly azimuthDeg: readonly number[];
  readonly asrForwardDeg: Series;
  readonly asrBackwardDeg: Series;
  readonly censoredForward: readonly (boolean | null)[];
  readonly censoredBackward: readonly (boolean | null)[];
  /** The observable truth. */
  readonly observable?: ObservedAsrs;
  readonly powerDb: Series;
  readonly rmsDelaySpreadNs: Series;
  readonly kFactorDb: Series;
  readonly type: readonly (DirectionType | null)[];
}

/** An estimate, with what it is compared with along the same azimuths. */
export interface Results {
  readonly analysis: ShownAnalysis;
  readonly truth?: Comparison;
  readonly ideal?: Comparison;
}

/** The truth runs in the order measured, and an analysis in rising order: this lines them up. */
export function alignResults({ analysis, truth, ideal }: Results): Results {
  const align = (other: Comparison): Comparison => {
    const regrid = regridder(other.azimuthDeg, analysis.azimuthDeg);
    const { observable } = other;
    return {
      azimuthDeg: analysis.azimuthDeg,
      asrForwardDeg: regrid(other.asrForwardDeg),
      asrBackwardDeg: regrid(other.asrBackwardDeg),
      censoredForward: regrid(other.censoredForward),
      censoredBackward: regrid(other.censoredBackward),
      observable: observable && {
        asrForwardDeg: regrid(observable.asrForwardDeg),
        asrBackwardDeg: regrid(observable.asrBackwardDeg),
        openForward: regrid(observable.openForward).map(Boolean),
        openBackward: regrid(observable.openBackward).map(Boolean),
      },
      powerDb: regrid(other.powerDb),
      rmsDelaySpreadNs: regrid(other.rmsDelaySpreadNs),
      kFactorDb: regrid(other.kFactorDb),
      type: regrid(other.type),
    };
  };
  return { analysis, truth: truth && align(truth), ideal: ideal && align(ideal) };
}

/** An analysis whose refined part may be still to come. */
export type ShownAnalysis = PaperAnalysis & Partial<Pick<Analysis, 'refined'>>;

/** Whatever is estimated in such a direction is that of the noise, and is not shown. */
export function isInOutage({ type }: Pick<Comparison, 'type'>, index: number): boolean {
  return type[index] === 2;
}

export const DIRECTION_TYPES = [1, 2, 3] as const;
export const TYPE_NAMES: Readonly<Record<DirectionType, string>> = { 1: 'LOS', 2: 'outage', 3: 'NLOS' };

/** Stretches of one type, as first and last index. */
export function typeRuns(types: Comparison['type']): { type: DirectionType; first: number; last: number }[] {
  const runs: ReturnType<typeof typeRuns> = [];
  types.forEach((type, index) => {
    const open = runs.at(-1);
    if (open?.type === type && open.last === index - 1) open.last = index;
    else if (type !== null) runs.push({ type, first: index, last: index });
  });
  return runs;
}

/** Eq. 2 between one direction and each of `azimuthDeg`. */
export interface CorrelationCurve {
  readonly azimuthDeg: readonly number[];
  readonly correlation: ArrayLike<number | null>;
}

import {
  arrangeDirections,
  resolveSettings,
  type AnalysisSettings,
  type DirectionType,
  type ObservedAsrs,
  type Series,
} from '@hornscan/analysis';
import type { Progress } from '@hornscan/core';
import { scanAzimuthsDeg } from '@hornscan/scenario';
import type { TracedScenario } from '../tracing/traced-scenario.js';
import { AzimuthLattice } from './azimuth-lattice.js';
import { observableTruth } from './observable-truth.js';
import { trueRun } from './true-asr.js';
import { TrueChannel } from './true-channel.js';
import { trueParameters } from './true-parameters.js';

/** What the estimator is after, from the paths alone. Arrays run along `azimuthDeg`; `null` where no power arrives. */
export interface Truth {
  /** Of these, the truth depends on `asl`, `normalize`, `taper`, `dynamicRangeDb` and `outageDb`. */
  readonly settings: AnalysisSettings;
  readonly azimuthDeg: readonly number[];
  readonly asrForwardDeg: Series;
  readonly asrBackwardDeg: Series;
  /** The ASR is a lower bound: its run went the whole way round, or reached a direction with no power. */
  readonly censoredForward: readonly boolean[];
  readonly censoredBackward: readonly boolean[];
  /** What a perfect estimator could get from the scenario's scan. Campaigns of version 0.1.0 do not hold it. */
  readonly observable?: ObservedAsrs;
  /** The mean over the band and over a local area of a few wavelengths. */
  readonly powerDb: Series;
  /** The peak of the expected delay profile. */
  readonly peakPowerDb: Series;
  readonly rmsDelaySpreadNs: Series;
  /** Also `null` where it is infinite, as for a lone path. */
  readonly kFactorDb: Series;
  readonly type: readonly (DirectionType | null)[];
}

export interface TruthOptions {
  /** By default, the directions of the scenario's scan, in the order that `analyze` gives them. */
  readonly azimuthDeg?: ArrayLike<number>;
  readonly progress?: Progress;
}

/** `overrides` replace the scenario's analysis settings. */
export function groundTruth(
  traced: TracedScenario,
  overrides?: Partial<AnalysisSettings>,
  options: TruthOptions = {},
): Truth {
  const channel = trueChannel(traced, overrides);
  const lattice = new AzimuthLattice(channel);
  const parametersOf = trueParameters(channel);
  const azimuthDeg = Array.from(
    options.azimuthDeg ?? arrangeDirections(scanAzimuthsDeg(traced.scenario)).azimuthDeg,
  );
  const rows = azimuthDeg.map((fromDeg, index) => {
    options.progress?.(index, azimuthDeg.length);
    const amplitudes = channel.amplitudes(fromDeg);
    const pathPowers = channel.localArea.meanPowers(amplitudes);
    const profile = channel.axis.profile(pathPowers);
    if (!profile) return undefined;
    return {
      ...parametersOf(amplitudes, pathPowers, profile),
      forward: trueRun(lattice, fromDeg, profile, 1),
      backward: trueRun(lattice, fromDeg, profile, -1),
    };
  });
  return {
    settings: channel.settings,
    azimuthDeg,
    asrForwardDeg: rows.map((row) => row?.forward.asrDeg ?? null),
    asrBackwardDeg: rows.map((row) => row?.backward.asrDeg ?? null),
    censoredForward: rows.map((row) => row?.forward.censored ?? false),
    censoredBackward: rows.map((row) => row?.backward.censored ?? false),
    observable: observableTruth(lattice, traced.scenario, azimuthDeg),
    powerDb: rows.map((row) => row?.powerDb ?? null),
    peakPowerDb: rows.map((row) => row?.peakPowerDb ?? null),
    rmsDelaySpreadNs: rows.map((row) => row?.rmsDelaySpreadNs ?? null),
    kFactorDb: rows.map((row) => row?.kFactorDb ?? null),
    type: rows.map((row) => row?.type ?? null),
  };
}

/** Eq. 2 between the expected profile at one azimuth and those at others. */
export function trueCorrelation(
  traced: TracedScenario,
  fromAzimuthDeg: number,
  azimuthsDeg: readonly number[],
  overrides?: Partial<AnalysisSettings>,
): (number | null)[] {
  const channel = trueChannel(traced, overrides);
  const start = channel.profile(fromAzimuthDeg);
  return azimuthsDeg.map((azimuthDeg) => {
    const profile = channel.profile(azimuthDeg);
    return start && profile && channel.correlation(start, profile);
  });
}

function trueChannel(traced: TracedScenario, overrides?: Partial<AnalysisSettings>): TrueChannel {
  return new TrueChannel(traced, resolveSettings(overrides, traced.scenario.analysis));
}

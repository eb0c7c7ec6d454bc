import { losToleranceS, type DirectionType } from '@hornscan/analysis';
import {
  bandSpanHz,
  dbToPower,
  distance,
  powerToDb,
  rmsSpread,
  SPEED_OF_LIGHT_M_PER_S,
  sum,
} from '@hornscan/core';
import type { ExpectedProfile } from './expected-profile.js';
import { outagePower } from './observable-truth.js';
import type { TrueChannel } from './true-channel.js';

export interface TrueParameters {
  readonly powerDb: number;
  readonly peakPowerDb: number;
  readonly rmsDelaySpreadNs: number;
  readonly kFactorDb: number | null;
  readonly type: DirectionType;
}

/** Gives the condensed parameters of one direction from its paths' amplitudes and mean powers. */
export function trueParameters(
  channel: TrueChannel,
): (amplitudes: Float64Array, pathPowers: Float64Array, profile: ExpectedProfile) => TrueParameters {
  const { traced, settings, axis, delaysS } = channel;
  const { paths } = traced;
  const { sweep } = traced.scenario;
  const leastHeardPower = outagePower(channel, traced.scenario);
  const losDelayS = distance(paths.txM, paths.rxM) / SPEED_OF_LIGHT_M_PER_S;
  const toleranceS = losToleranceS(1 / bandSpanHz(sweep));
  const weakestLevel = dbToPower(-settings.dynamicRangeDb);

  return (amplitudes, pathPowers, profile) => {
    const counted = pathPowers.map((power, path) =>
      axis.levelAtPath(profile, path) >= weakestLevel ? power / profile.peakPower : 0,
    );
    const atLosDelay = axis.timeFromPeakS(profile, losDelayS) <= toleranceS;
    return {
      powerDb: powerToDb(sum(pathPowers)),
      peakPowerDb: powerToDb(profile.peakPower),
      rmsDelaySpreadNs: rmsSpread(delaysS, counted) * 1e9,
      kFactorDb: channel.localArea.riceFactorDb(amplitudes, pathPowers),
      type: profile.peakPower < leastHeardPower ? 2 : atLosDelay ? 1 : 3,
    };
  };
}

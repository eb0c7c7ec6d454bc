import { losToleranceS, type DirectionType } from '@hornscan/analysis';
import {
  bandSpanHz,
  dbToPower,
  distance,
  noiseGainPerBin,
  powerToDb,
  rmsSpread,
  SPEED_OF_LIGHT_M_PER_S,
  sum,
} from '@hornscan/core';
import { noisePowerPerPoint } from '@hornscan/instruments';
import type { ExpectedProfile } from './expected-profile.js';
import type { TrueChannel } from './true-channel.js';

export interface TrueParameters {
  readonly powerDb: number;
  readonly peakPowerDb: number;
  readonly rmsDelaySpreadNs: number;
  readonly kFactorDb: number | null;
  readonly type: DirectionType;
}

/** Gives the condensed parameters of one direction from its path powers. */
export function trueParameters(
  channel: TrueChannel,
): (pathPowers: Float64Array, profile: ExpectedProfile) => TrueParameters {
  const { traced, settings, axis, delaysS } = channel;
  const { paths } = traced;
  const { sweep, impairments } = traced.scenario;
  const noisePerBin = noisePowerPerPoint(sweep, impairments) * noiseGainPerBin(settings.taper, sweep.points);
  const outagePower = noisePerBin * dbToPower(settings.outageDb);
  const losDelayS = distance(paths.txM, paths.rxM) / SPEED_OF_LIGHT_M_PER_S;
  const toleranceS = losToleranceS(1 / bandSpanHz(sweep));
  const weakestLevel = dbToPower(-settings.dynamicRangeDb);
  const steadyPaths = [...delaysS.keys()].filter((path) =>
    paths.interactions(path).every(({ mechanism }) => mechanism !== 'scattering'),
  );

  return (pathPowers, profile) => {
    const counted = pathPowers.map((power, path) =>
      axis.levelAtPath(profile, path) >= weakestLevel ? power / profile.peakPower : 0,
    );
    const atLosDelay = axis.timeFromPeakS(profile, losDelayS) <= toleranceS;
    return {
      powerDb: powerToDb(sum(pathPowers)),
      peakPowerDb: powerToDb(profile.peakPower),
      rmsDelaySpreadNs: rmsSpread(delaysS, counted) * 1e9,
      kFactorDb: riceFactorDb(pathPowers, steadyPaths),
      type: profile.peakPower < outagePower ? 2 : atLosDelay ? 1 : 3,
    };
  };
}

/** The strongest path over all others. A diffuse path cannot lead, since its power depends on the tile size. */
function riceFactorDb(pathPowers: Float64Array, steadyPaths: readonly number[]): number | null {
  if (steadyPaths.length === 0) return null;
  const leader = steadyPaths.reduce((best, path) => (pathPowers[path] > pathPowers[best] ? path : best));
  let rest = 0;
  for (let path = 0; path < pathPowers.length; path++) if (path !== leader) rest += pathPowers[path];
  const levelDb = powerToDb(pathPowers[leader]) - powerToDb(rest);
  return Number.isFinite(levelDb) ? levelDb : null;
}

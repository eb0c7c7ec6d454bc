import { losToleranceS, type DirectionType } from '@hornscan/analysis';
import { dbToPower, distance, powerToDb, SPEED_OF_LIGHT_M_PER_S, taperWeights } from '@hornscan/core';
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
  const outagePower = nominalNoisePerBin(channel) * dbToPower(settings.outageDb);
  const losDelayS = distance(paths.txM, paths.rxM) / SPEED_OF_LIGHT_M_PER_S;
  const toleranceS = losToleranceS(1 / (traced.scenario.sweep.stop - traced.scenario.sweep.start));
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
      powerDb: powerToDb(pathPowers.reduce((sum, power) => sum + power)),
      peakPowerDb: powerToDb(profile.peakPower),
      rmsDelaySpreadNs: rmsSpread(delaysS, counted) * 1e9,
      kFactorDb: riceFactorDb(pathPowers, steadyPaths),
      type: profile.peakPower < outagePower ? 2 : atLosDelay ? 1 : 3,
    };
  };
}

/** White noise of σ² a point leaves σ² Σw² / N² in each delay bin. */
function nominalNoisePerBin({ traced, settings }: TrueChannel): number {
  const { sweep, impairments } = traced.scenario;
  const taperEnergy = taperWeights(settings.taper, sweep.points).reduce(
    (sum, weight) => sum + weight ** 2,
    0,
  );
  return (noisePowerPerPoint(sweep, impairments) * taperEnergy) / sweep.points ** 2;
}

export function rmsSpread(values: Float64Array, weights: Float64Array): number {
  let total = 0;
  let moment = 0;
  for (let index = 0; index < values.length; index++) {
    total += weights[index];
    moment += weights[index] * values[index];
  }
  const mean = moment / total;
  let variance = 0;
  for (let index = 0; index < values.length; index++)
    variance += weights[index] * (values[index] - mean) ** 2;
  return Math.sqrt(variance / total);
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

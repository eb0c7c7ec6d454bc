import { dbToPower, isProfileScan, powerToDb } from '@hornscan/core';
import type { DirectionalProfile, ProfiledScan } from '../delay/directional-profiles.js';
import { levelDb } from '../delay/profile.js';
import type { Analysis, LineOfSight, Series } from '../result.js';
import { rmsDelaySpreadBins, type ArrivalBins } from './delay-spread.js';
import { kFactorEstimator } from './k-factor.js';
import { peakDelayS, strongestProfile } from './types.js';

/** The fraction of the delay range by which side lobes, leakage or a calibration error may precede the first path. */
const PRECURSOR_FRACTION = 1 / 16;

type CondensedParameters = Pick<
  Analysis,
  | 'powerDb'
  | 'noiseFloorDb'
  | 'peakPowerDb'
  | 'peakDelayNs'
  | 'rmsDelaySpreadNs'
  | 'kFactorDb'
  | 'censoredKFactor'
>;

/** The figures that each direction's own profile gives. */
export function condensedParameters(profiled: ProfiledScan, los: LineOfSight): CondensedParameters {
  const { profiles, axis, grid } = profiled;
  const series = (value: (profile: DirectionalProfile) => number | null): Series =>
    profiles.map((profile) => profile && value(profile));
  const estimateK = kFactorEstimator(profiled);
  const kFactors = profiles.map((profile, index) => profile && estimateK(profile, grid.rows[index]));
  const arrival = arrivalBins(profiled, los);
  return {
    powerDb: series(({ receivedPower, unit }) => levelDb(receivedPower, unit)),
    noiseFloorDb: series(({ noiseFloor, unit }) => levelDb(noiseFloor, unit)),
    peakPowerDb: series(({ peak, unit }) => levelDb(peak.power, unit)),
    peakDelayNs: series((profile) => 1e9 * peakDelayS(profile, axis)),
    rmsDelaySpreadNs: series((profile) => delaySpreadNs(profile, profiled, arrival)),
    kFactorDb: kFactors.map((k) => k && powerToDb(k.ratio)),
    censoredKFactor: kFactors.map((k) => k?.censored ?? false),
  };
}

/** Nothing arrives before a known line of sight. Otherwise the first arrival lies between zero delay and the scan's strongest component. */
function arrivalBins(profiled: ProfiledScan, los: LineOfSight): ArrivalBins {
  const { bins, binS } = profiled.axis;
  const leadBins = PRECURSOR_FRACTION * bins;
  if (isProfileScan(profiled.scan)) return { firstBin: -leadBins, lastBin: 0 };
  if (los.delayNs === null || los.source === 'assumed') {
    return { firstBin: -leadBins, lastBin: strongestProfile(profiled)?.peak.bin ?? 0 };
  }
  const losBin = (los.delayNs * 1e-9) / binS;
  return { firstBin: losBin - leadBins, lastBin: losBin };
}

function delaySpreadNs(
  { power, peak, noiseFloor }: DirectionalProfile,
  { scan, axis, settings }: ProfiledScan,
  arrival: ArrivalBins,
): number | null {
  const least = Math.max(
    noiseFloor * dbToPower(settings.noiseMarginDb),
    peak.power * dbToPower(-settings.dynamicRangeDb),
  );
  // A given profile is circular only if a pulse is split over its two ends.
  const circular = !isProfileScan(scan) || (power[0] >= least && power[axis.bins - 1] >= least);
  const spreadBins = rmsDelaySpreadBins(power, least, circular ? arrival : null);
  return spreadBins === null ? null : 1e9 * spreadBins * axis.binS;
}

import type { PaperAnalysis, DelayProfiles, DirectionType } from '@hornscan/analysis';
import { linspace, median, minimum, powerToDb } from '@hornscan/core';
import type { ChartSpec } from '../chart/chart.js';
import { layersOf, pointsOf, type Point } from '../chart/series.js';
import type { Theme } from '../chart/theme.js';
import { peaksOver, type ProfileLimits } from './profile-limits.js';

const MOST_POINTS = 1500;

export interface ProfileData {
  readonly analysis: PaperAnalysis;
  readonly profiles: DelayProfiles;
  /** The index of the direction. */
  readonly direction: number;
  readonly limits: ProfileLimits;
  /** The true paths: each one's delay in the profile (ns) and its power through both antennas (dB). */
  readonly paths?: readonly Point[];
}

/** One D-CIR with its noise floor (the paper's Fig. 7). */
export function profileChart(
  { analysis, profiles, direction, limits, paths = [] }: ProfileData,
  theme: Theme,
): ChartSpec {
  const { delayNs, levelDb } = limits;
  const noiseDb = analysis.noiseFloorDb[direction] ?? NaN;
  const across = (valueDb: number): Point[] =>
    valueDb > levelDb[0] ? pointsOf(delayNs, [valueDb, valueDb]) : [];
  const curve = profilePoints(profiles.delayS, profiles.power[direction], limits);
  const shownPaths = paths.filter(
    ([atNs, powerDb]) => atNs <= delayNs[1] && powerDb > levelDb[0] && powerDb < levelDb[1],
  );
  const layers = layersOf([
    { label: 'D-CIR', shape: 'line', color: theme.estimate, strokeWidth: 1, points: curve },
    { label: 'Noise floor', shape: 'dashed', color: theme.warning, points: across(noiseDb) },
    {
      label: 'Outage below',
      shape: 'dotted',
      color: theme.muted,
      points: across(noiseDb + analysis.settings.outageDb),
    },
    { label: 'True paths', shape: 'ring', color: theme.truth, points: shownPaths },
  ]);
  return {
    title: 'Directional channel impulse response',
    height: 130,
    x: { label: 'Delay τ (ns)', domain: delayNs },
    y: { label: 'Power |h|² (dB)', domain: levelDb },
    ...layers,
  };
}

function profilePoints(
  delayS: Float64Array,
  profile: Float64Array,
  { delayNs, levelDb }: ProfileLimits,
): Point[] {
  const levels = (powers: Float64Array): Float64Array =>
    powers.map((power) => Math.max(levelDb[0], powerToDb(power)));
  const count = delayS.findLastIndex((atS) => atS * 1e9 <= delayNs[1]) + 1;
  if (count <= MOST_POINTS) {
    return pointsOf(
      delayS.subarray(0, count).map((atS) => atS * 1e9),
      levels(profile.subarray(0, count)),
    );
  }
  const halfCellNs = (delayNs[1] - delayNs[0]) / MOST_POINTS / 2;
  const centresNs = linspace(delayNs[0] + halfCellNs, delayNs[1] - halfCellNs, MOST_POINTS);
  return pointsOf(centresNs, levels(peaksOver(delayS, profile, delayNs, MOST_POINTS)));
}

/** The direction of a type whose peak is nearest to that type's median; undefined if the type does not occur. */
export function typicalDirection(analysis: PaperAnalysis, type: DirectionType): number | undefined {
  const peaksDb = analysis.peakPowerDb.map((peakDb, index) =>
    analysis.type[index] === type ? peakDb : null,
  );
  const medianDb = median(peaksDb);
  if (medianDb === null) return undefined;
  const gapsDb = peaksDb.map((peakDb) => Math.abs((peakDb ?? Infinity) - medianDb));
  return gapsDb.indexOf(minimum(gapsDb));
}

import type { PaperAnalysis, DelayProfiles } from '@hornscan/analysis';
import { dbToPower, median } from '@hornscan/core';
import { extentOf } from '../chart/series.js';

export type Span = readonly [low: number, high: number];

/** The delays and levels that the profile figures of a scan share. */
export interface ProfileLimits {
  readonly delayNs: Span;
  readonly levelDb: Span;
}

const [DEEPEST_DB, BELOW_NOISE_DB, WEAKEST_ECHO_DB] = [100, 12, 40];

/** Levels from the strongest peak into the noise, and delays to a little past the last echo. */
export function profileLimitsOf(analysis: PaperAnalysis, profiles: DelayProfiles): ProfileLimits {
  const highDb = 10 * Math.ceil(((extentOf(analysis.peakPowerDb)?.[1] ?? -1) + 1) / 10);
  const noiseDb = median(analysis.noiseFloorDb) ?? -Infinity;
  const lowDb = Math.min(
    highDb - 20,
    Math.max(highDb - DEEPEST_DB, 10 * Math.round((noiseDb - BELOW_NOISE_DB) / 10)),
  );
  const [firstNs, endNs] = [profiles.delayS[0] * 1e9, profiles.delayS[0] * 1e9 + analysis.scan.delayRangeNs];
  const lastEchoNs = lastEchoS(analysis, profiles, lowDb + BELOW_NOISE_DB) * 1e9;
  const quarterNs = (endNs - firstNs) / 4;
  const quarters = Math.min(4, Math.ceil((1.1 * (lastEchoNs - firstNs)) / quarterNs));
  return {
    delayNs: [firstNs, firstNs + (quarters > 0 ? quarters : 4) * quarterNs],
    levelDb: [lowDb, highDb],
  };
}

function lastEchoS(analysis: PaperAnalysis, { delayS, power }: DelayProfiles, weakestDb: number): number {
  let last = 0;
  power.forEach((profile, index) => {
    const [peakDb, noiseDb] = [analysis.peakPowerDb[index], analysis.noiseFloorDb[index] ?? -Infinity];
    if (peakDb === null) return;
    const least = dbToPower(
      Math.max(noiseDb + analysis.settings.outageDb, peakDb - WEAKEST_ECHO_DB, weakestDb),
    );
    last = Math.max(
      last,
      profile.findLastIndex((value) => value > least),
    );
  });
  return delayS[last];
}

/** The greatest power in each of `cells` equal stretches of `delayNs`, so that no peak is lost in a small figure. */
export function peaksOver(
  delayS: Float64Array,
  profile: Float64Array,
  [lowNs, highNs]: Span,
  cells: number,
): Float64Array {
  const binNs = delayS.length > 1 ? (delayS[1] - delayS[0]) * 1e9 : highNs - lowNs;
  const binAt = (cell: number): number =>
    (lowNs + (cell * (highNs - lowNs)) / cells - delayS[0] * 1e9) / binNs;
  return new Float64Array(cells).map((_, cell) => {
    const [first, last] = [Math.ceil(binAt(cell)), Math.ceil(binAt(cell + 1)) - 1];
    // Delay is circular: the bin after the last is the first.
    if (last < first) return profile[Math.round(binAt(cell + 0.5)) % profile.length];
    let peak = 0;
    for (let bin = first; bin <= last; bin++) peak = Math.max(peak, profile[bin % profile.length]);
    return peak;
  });
}

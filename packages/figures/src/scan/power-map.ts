import type { PaperAnalysis, DelayProfiles } from '@hornscan/analysis';
import { median, powerToDb } from '@hornscan/core';
import type { ChartSpec } from '../chart/chart.js';
import { heatMap } from '../chart/heat-map.js';
import { azimuthAxis } from '../shown/azimuth.js';
import { peaksOver, type ProfileLimits } from './profile-limits.js';

const [MOST_COLUMNS, ROWS, DEEPEST_DB] = [720, 400, 80];

/** Power over azimuth and delay. A direction that was not measured stays blank. */
export function powerMapChart(
  analysis: PaperAnalysis,
  profiles: DelayProfiles,
  limits: ProfileLimits,
): ChartSpec {
  const count = profiles.power.length;
  // Whole pixels a direction keep the columns sharp in any viewer.
  const columns = count > MOST_COLUMNS ? MOST_COLUMNS : count * Math.floor(MOST_COLUMNS / count);
  const values = new Float32Array(columns * ROWS).fill(NaN);
  profiles.power.forEach((profile, direction) => {
    if (analysis.scan.missingDeg.includes(analysis.azimuthDeg[direction])) return;
    const first = Math.floor((direction * columns) / count);
    const end = Math.max(first + 1, Math.floor(((direction + 1) * columns) / count));
    peaksOver(profiles.delayS, profile, limits.delayNs, ROWS).forEach((power, row) => {
      const levelDb = powerToDb(power);
      if (!(values[row * columns + first] > levelDb))
        values.fill(levelDb, row * columns + first, row * columns + end);
    });
  });
  const [lowDb, highDb] = limits.levelDb;
  const noiseDb = Math.round(median(analysis.noiseFloorDb) ?? lowDb);
  const domain = [Math.min(highDb - 10, Math.max(noiseDb, highDb - DEEPEST_DB)), highDb] as const;
  return {
    title: 'Power over azimuth and delay',
    height: 260,
    x: { ...azimuthAxis(analysis), grid: false },
    y: { label: 'Delay τ (ns)', domain: limits.delayNs, grid: false },
    colorBar: { label: 'Power |h|² (dB)', domain },
    marks: [heatMap({ columns, rows: ROWS, values }, domain)],
  };
}

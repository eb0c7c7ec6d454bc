import type { DelayProfiles } from '@hornscan/analysis';
import type { ChartSpec } from '../chart/chart.js';
import { formatAngle } from '../chart/format.js';
import { extentOf, layersOf, pointsOf, type Point } from '../chart/series.js';
import type { Theme } from '../chart/theme.js';
import type { Span } from './profile-limits.js';

/** The two averaged profiles that Eq. 2 compares, in linear power as it sees them. */
export function averagedPairChart(
  { azimuthDeg, delayS, power }: DelayProfiles,
  [from, to]: readonly [from: number, to: number],
  delayNs: Span,
  theme: Theme,
): ChartSpec {
  const highest = extentOf(power[from], power[to])?.[1] ?? 0;
  const curve = (direction: number): Point[] =>
    pointsOf(delayS, power[direction])
      .map(([atS, value]): Point => [atS * 1e9, value / highest])
      .filter(([atNs]) => atNs <= delayNs[1]);
  return {
    title: 'Two averaged profiles',
    height: 130,
    x: { label: 'Delay τ (ns)', domain: delayNs },
    y: { label: 'Linear power (top = 1)', domain: [0, 1.08] },
    ...layersOf([
      {
        label: `φ = ${formatAngle(azimuthDeg[from])}`,
        shape: 'area',
        color: theme.estimate,
        opacity: 0.55,
        points: curve(from),
      },
      {
        label: `φ + Δφ = ${formatAngle(azimuthDeg[to])}`,
        shape: 'line',
        color: theme.warning,
        strokeWidth: 1.2,
        points: curve(to),
      },
    ]),
  };
}

import type { Region } from '@hornscan/analysis';
import * as Plot from '@observablehq/plot';
import type { ChartSpec } from '../chart/chart.js';
import { formatAngle } from '../chart/format.js';
import { distinct, type LegendEntry } from '../chart/legend.js';
import { extentOf, paddedDomain } from '../chart/series.js';
import type { Theme } from '../chart/theme.js';
import { azimuthAxis, azimuthDomain, cellDeg, visibleArcs, type Arc } from '../shown/azimuth.js';
import { paperRegions } from '../shown/regions.js';
import type { ShownAnalysis } from '../shown/results.js';

/** How a region is drawn, by what its width can be trusted for. */
export function regionStyle(region: Region, theme: Theme): LegendEntry {
  if (region.outage) return { label: 'Meets outage', shape: 'area', color: theme.muted, opacity: 0.25 };
  if (region.noiseLimited)
    return { label: 'Ends in noise', shape: 'area', color: theme.warning, opacity: 0.4 };
  return { label: "Paper's region", shape: 'area', color: theme.estimate, opacity: 0.45 };
}

/** The directions of a region, each with its half step. The two regions from 0° meet there. */
export function regionArc(region: Region, analysis: ShownAnalysis): Arc {
  const halfDeg = cellDeg(analysis) / 2;
  const backward = analysis.regions.find(({ heading }) => heading === 'backward');
  const sharesStart = region !== backward && region.startDeg === backward?.endDeg;
  return [
    region.startDeg - (sharesStart ? 0 : halfDeg),
    region.startDeg + region.widthDeg + (region === backward ? 0 : halfDeg),
  ];
}

/** The regions that cover the scan, each as high as it is wide. */
export function paperRegionChart(analysis: ShownAnalysis, theme: Theme): ChartSpec {
  const domain = azimuthDomain(analysis);
  const regions = paperRegions(analysis);
  const bars = regions.flatMap((region) =>
    visibleArcs(regionArc(region, analysis), domain).map(([x1, x2]) => ({
      x1,
      x2,
      y: region.widthDeg,
      text:
        x2 - x1 > (region.censored ? 0.09 : 0.035) * (domain[1] - domain[0])
          ? formatAngle(region.widthDeg, region.censored)
          : '',
      ...regionStyle(region, theme),
    })),
  );
  const [low, high] = paddedDomain(extentOf([cellDeg(analysis), ...bars.map(({ y }) => 1.15 * y)]), true);
  const paint = { fill: { value: 'color', scale: null }, fillOpacity: { value: 'opacity', scale: null } };
  return {
    title: "The regions of the paper's estimator",
    height: 110,
    x: azimuthAxis(analysis),
    y: { label: 'Width (°)', domain: [low, high], angular: true },
    legend: distinct(regions.map((region) => regionStyle(region, theme))),
    marks: [
      Plot.rect(bars, { x1: 'x1', x2: 'x2', y1: low, y2: 'y', insetLeft: 0.5, insetRight: 0.5, ...paint }),
      Plot.text(bars, { x: ({ x1, x2 }: (typeof bars)[0]) => (x1 + x2) / 2, y: 'y', text: 'text', dy: -8 }),
    ],
  };
}

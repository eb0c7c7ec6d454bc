import type { Analysis, Region } from '@hornscan/analysis';
import type { Heading } from '@hornscan/core';
import * as Plot from '@observablehq/plot';
import type { ChartSpec } from '../chart/chart.js';
import { formatAngle } from '../chart/format.js';
import { distinct, type LegendEntry, type Shape } from '../chart/legend.js';
import { extentOf, layersOf, paddedDomain, pointsOf, type Series } from '../chart/series.js';
import type { Theme } from '../chart/theme.js';
import { azimuthAxis, azimuthDomain, cellDeg, visibleArcs, type Arc } from './azimuth.js';
import { doubtOf, runsOf, type Comparison, type Results } from './results.js';

/** The ASR from each direction, one way round (the paper's Fig. 4). */
export function asrChart(results: Results, heading: Heading, theme: Theme): ChartSpec {
  const series = [
    ...comparisonSeries(results, heading, theme),
    ...estimateSeries(results.analysis, heading, theme),
  ];
  const { analysis, truth, ideal } = results;
  const bothWays = [analysis, truth, ideal].flatMap((each) => [each?.asrForwardDeg, each?.asrBackwardDeg]);
  const domain = paddedDomain(extentOf(...bothWays, [cellDeg(analysis)]), true);
  return {
    title: `The ${heading} ASR by azimuth`,
    height: 150,
    x: azimuthAxis(analysis),
    y: { label: `ASR ${heading} (°)`, domain, angular: true },
    ...layersOf(series),
  };
}

function comparisonSeries({ truth, ideal }: Results, heading: Heading, theme: Theme): Series[] {
  const exactAndBound = (other: Comparison | undefined, exact: LegendEntry, boundShape: Shape): Series[] => {
    if (!other) return [];
    const { asrDeg, censored } = runsOf(other, heading);
    const bound = { ...exact, label: `${exact.label}, lower bound`, shape: boundShape };
    return [
      { ...exact, points: pointsOf(other.azimuthDeg, asrDeg, (index) => !censored[index]) },
      { ...bound, points: pointsOf(other.azimuthDeg, asrDeg, (index) => !!censored[index]) },
    ];
  };
  return [
    ...exactAndBound(truth, { label: 'Truth', shape: 'line', color: theme.truth }, 'dotted'),
    ...exactAndBound(ideal, { label: 'Ideal', shape: 'ring', color: theme.ideal }, 'hollow'),
  ];
}

function estimateSeries(analysis: Analysis, heading: Heading, theme: Theme): Series[] {
  const { asrDeg, censored } = runsOf(analysis, heading);
  const kindOf = (i: number): string => doubtOf(analysis, heading, i) ?? (censored[i] ? 'bound' : 'plain');
  const points = (kind: string): Series['points'] =>
    pointsOf(analysis.azimuthDeg, asrDeg, (index) => kindOf(index) === kind);
  return [
    { label: 'Estimate', shape: 'dot', color: theme.estimate, points: points('plain') },
    { label: 'Lower bound', shape: 'triangle', color: theme.estimate, points: points('bound') },
    { label: 'Ends in noise', shape: 'diamond', color: theme.warning, points: points('noise') },
    { label: 'Meets outage', shape: 'cross', color: theme.muted, points: points('outage') },
  ];
}

/** How a region is drawn, by what its width can be trusted for. */
export function regionStyle(region: Region, theme: Theme): LegendEntry {
  if (region.outage) return { label: 'Meets outage', shape: 'area', color: theme.muted, opacity: 0.25 };
  if (region.noiseLimited)
    return { label: 'Ends in noise', shape: 'area', color: theme.warning, opacity: 0.4 };
  return { label: 'Region', shape: 'area', color: theme.estimate, opacity: 0.45 };
}

/** The directions of a region, each with its half step. The two regions from 0° meet there. */
export function regionArc(region: Region, analysis: Analysis): Arc {
  const halfDeg = cellDeg(analysis) / 2;
  const backward = analysis.regions.find(({ heading }) => heading === 'backward');
  const sharesStart = region !== backward && region.startDeg === backward?.endDeg;
  return [
    region.startDeg - (sharesStart ? 0 : halfDeg),
    region.startDeg + region.widthDeg + (region === backward ? 0 : halfDeg),
  ];
}

/** The regions that cover the scan, each as high as it is wide. */
export function regionChart(analysis: Analysis, theme: Theme): ChartSpec {
  const domain = azimuthDomain(analysis);
  const bars = analysis.regions.flatMap((region) =>
    visibleArcs(regionArc(region, analysis), domain).map(([x1, x2]) => ({
      x1,
      x2,
      y: region.widthDeg,
      text: x2 - x1 > 0.035 * (domain[1] - domain[0]) ? formatAngle(region.widthDeg, region.censored) : '',
      ...regionStyle(region, theme),
    })),
  );
  const [low, high] = paddedDomain(extentOf([cellDeg(analysis), ...bars.map(({ y }) => 1.15 * y)]), true);
  const paint = { fill: { value: 'color', scale: null }, fillOpacity: { value: 'opacity', scale: null } };
  return {
    title: 'The regions that cover the scan',
    height: 110,
    x: azimuthAxis(analysis),
    y: { label: 'Width (°)', domain: [low, high], angular: true },
    legend: distinct(analysis.regions.map((region) => regionStyle(region, theme))),
    marks: [
      Plot.rect(bars, { x1: 'x1', x2: 'x2', y1: low, y2: 'y', insetLeft: 0.5, insetRight: 0.5, ...paint }),
      Plot.text(bars, { x: ({ x1, x2 }: (typeof bars)[0]) => (x1 + x2) / 2, y: 'y', text: 'text', dy: -8 }),
    ],
  };
}

import { powerToDb } from '@hornscan/core';
import type { DatasetStatistics, LinkStatistics, Percentiles } from '@hornscan/dataset';
import type { FloorPlan } from '@hornscan/scenario';
import * as Plot from '@observablehq/plot';
import type { ChartSpec } from '../chart/chart.js';
import { formatNumber } from '../chart/format.js';
import { extentOf, layersOf, paddedDomain, type Series } from '../chart/series.js';
import type { Theme } from '../chart/theme.js';
import { antennaMarks, planChart } from '../room/plan.js';

export interface ExampleRoom {
  readonly index: number;
  readonly los: boolean;
  readonly plan: FloorPlan;
}

export function roomSizeChart({ index, los, plan }: ExampleRoom, theme: Theme): ChartSpec {
  const room = planChart(plan, theme);
  const direct = [plan.txM, plan.rxM].map(([x, y]) => [x, y]);
  const line = Plot.line(direct, {
    stroke: theme.series[los ? 0 : 1],
    strokeDasharray: los ? undefined : '4 3',
  });
  return {
    ...room,
    heading: `Sample ${index}, ${los ? 'LOS' : 'NLOS'}`,
    height: 150,
    margins: { left: 40, right: 6 },
    legend: [],
    marks: [...room.marks, line, ...antennaMarks(plan, theme)],
  };
}

/** A cumulative distribution. */
export type Curve = Omit<Series, 'points'> & { readonly percentiles: Percentiles };

export function cdfChart(
  heading: string,
  label: string,
  curves: readonly Curve[],
  fromZero = true,
): ChartSpec {
  const series = curves.map((curve): Series => ({
    ...curve,
    points: curve.percentiles.map((value, index) => [value, index + 1]),
    strokeWidth: 2,
  }));
  return {
    title: heading,
    heading,
    height: 170,
    x: { label, domain: paddedDomain(extentOf(...curves.map(({ percentiles }) => percentiles)), fromZero) },
    y: { label: 'Fraction below (%)', domain: [0, 100] },
    ...layersOf(series),
  };
}

export function pathLossChart({ los, nlos }: DatasetStatistics, theme: Theme): ChartSpec {
  const points = [...los.scatter, ...nlos.scatter];
  const [nearM, farM] = extentOf(points.map(([distanceM]) => distanceM)) ?? [1, 10];
  const domain = [Math.min(1, 0.9 * nearM), 1.1 * farM];
  const law = (exponent: number | null): Series['points'] =>
    domain.map((distanceM) => [distanceM, (exponent ?? NaN) * powerToDb(distanceM)]);
  const fit = (name: string, { exponent }: LinkStatistics, color: string): Series => ({
    label: `${name}: n = ${formatNumber(exponent, 2)}`,
    shape: 'line',
    color,
    points: law(exponent),
  });
  const [losColor, nlosColor] = theme.series;
  const lines = layersOf([
    fit('LOS', los, losColor),
    fit('NLOS', nlos, nlosColor),
    { label: 'Free space: n = 2', shape: 'dashed', color: theme.ink, points: law(2) },
  ]);
  return {
    title: 'Path loss against distance',
    height: 260,
    x: {
      label: 'Distance (m)',
      type: 'log',
      domain,
      tickFormat: (distanceM: number) => formatNumber(distanceM),
    },
    y: { label: 'Path loss beyond 1 m of free space (dB)', nice: true },
    legend: lines.legend,
    marks: [
      Plot.dot(los.scatter, { r: 1.8, fill: losColor, fillOpacity: 0.45 }),
      Plot.dot(nlos.scatter, {
        r: 2.2,
        symbol: 'times',
        stroke: nlosColor,
        strokeOpacity: 0.6,
        strokeWidth: 1,
      }),
      ...lines.marks,
    ],
  };
}

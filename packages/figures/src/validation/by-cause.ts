import { formatDegrees } from '@hornscan/core';
import type { Budget, Summary, Variation } from '@hornscan/validation';
import * as Plot from '@observablehq/plot';
import type { Axis, ChartSpec } from '../chart/chart.js';
import type { LegendEntry } from '../chart/legend.js';
import { extentOf, layersOf, paddedDomain, pointsOf, type Series, type Values } from '../chart/series.js';
import type { Theme } from '../chart/theme.js';

const METHOD_CAUSES: readonly string[] = ['step', 'window', 'fading', 'estimator'];

export function budgetChart({ rows }: Budget, theme: Theme): ChartSpec {
  const shown = rows.map(({ cause, label, shiftDeg }) => ({
    label,
    shiftDeg: shiftDeg ?? 0,
    text: formatDegrees(shiftDeg),
    color: METHOD_CAUSES.includes(cause) ? theme.ideal : theme.estimate,
  }));
  const largestDeg = Math.max(1, ...shown.map(({ shiftDeg }) => shiftDeg));
  return {
    title: 'How far each cause moves the ASRs',
    height: 22 * rows.length,
    margins: { left: 165 },
    x: { label: 'RMS change of the ASRs (°)', domain: [0, 1.12 * largestDeg] },
    y: { label: null, type: 'band', domain: rows.map(({ label }) => label), padding: 0.3 },
    marks: [
      Plot.barX(shown, { x: 'shiftDeg', y: 'label', fill: { value: 'color', scale: null } }),
      Plot.text(shown, { x: 'shiftDeg', y: 'label', text: 'text', dx: 5, textAnchor: 'start' }),
    ],
    legend: [
      { label: 'The method', shape: 'area', color: theme.ideal },
      { label: 'The instruments', shape: 'area', color: theme.estimate },
    ],
  };
}

/** Error, and fractions of the ASRs, against one setting. */
export function variationCharts(variation: Variation, theme: Theme): ChartSpec[] {
  const { setting, rows } = variation;
  const { x, places } = valueAxis(variation);
  const curve = (
    label: string,
    shape: Series['shape'],
    color: string,
    value: (summary: Summary) => number | null,
  ): Series[] =>
    curveAlong(
      places,
      { label, shape, color },
      rows.map(({ summary }) => value(summary)),
    );
  const extent = extentOf(
    rows.flatMap(({ summary }) => [summary.rmseDeg, summary.idealRmseDeg, summary.medianErrorDeg]),
  );
  const errors = [
    ...curve('RMSE', 'dot', theme.estimate, ({ rmseDeg }) => rmseDeg),
    ...curve('Ideal RMSE', 'ring', theme.ideal, ({ idealRmseDeg }) => idealRmseDeg),
    ...curve('Median', 'cross', theme.muted, ({ medianErrorDeg }) => medianErrorDeg),
  ];
  const fractions = [
    ...curve(
      `Within ${formatDegrees(rows[0].summary.toleranceDeg)}`,
      'dot',
      theme.estimate,
      ({ withinShare }) => 100 * withinShare,
    ),
    ...curve(
      'Flagged',
      'diamond',
      theme.warning,
      (summary) => 100 * (summary.outageShare + summary.noiseLimitedShare),
    ),
  ];
  return [
    {
      title: `Error against ${setting}`,
      height: 170,
      x,
      y: { label: 'Error (°)', domain: paddedDomain(extent, true) },
      ...layersOf(errors),
    },
    {
      title: `Fractions against ${setting}`,
      height: 170,
      x,
      y: { label: 'ASRs (%)', domain: [-3, 103] },
      ...layersOf(fractions),
    },
  ];
}

/** Marks at the places of a setting's values, joined by a thin line. */
export function curveAlong(places: readonly number[], style: LegendEntry, values: Values): Series[] {
  const points = pointsOf(places, values).sort((a, b) => a[0] - b[0]);
  return [
    { label: '', shape: 'line', color: style.color, points, strokeWidth: 1 },
    { ...style, points },
  ];
}

const MOST_TICKS = 6;

/** Numbers lie to scale, on a logarithmic axis if they grow by factors; words lie evenly. */
export function valueAxis({ setting, rows }: Variation): { x: Axis; places: number[] } {
  const numbers = rows.flatMap(({ value }) => (typeof value === 'number' ? [value] : []));
  const [least, most] = extentOf(numbers) ?? [0, 0];
  const toScale = numbers.length === rows.length && most > least;
  const place = least > 0 && most >= 8 * least ? Math.log : (value: number) => value;
  const places = toScale ? numbers.map((value) => place(value)) : [...rows.keys()];
  const [first, last] = extentOf(places) ?? [0, 0];
  const span = last - first || 1;
  const ticks: number[] = [];
  for (const at of places.toSorted((a, b) => a - b)) {
    if (at - (ticks.at(-1) ?? -Infinity) >= span / (MOST_TICKS + 0.5)) ticks.push(at);
  }
  const tickFormat = (at: number): string => rows[places.indexOf(at)].label;
  return { x: { label: setting, domain: [first - span / 12, last + span / 12], ticks, tickFormat }, places };
}

import { clamp, maximum, minimum } from '@hornscan/core';
import * as Plot from '@observablehq/plot';
import { BAND_PX, DASHES, shapeAttributes, type LegendEntry } from './legend.js';
import { svgElement } from './svg.js';

export type Values = ArrayLike<number | null>;
export type Point = readonly [x: number, y: number];

/** Points drawn in one style, with the legend entry that explains it. NaN breaks a line. */
export interface Series extends LegendEntry {
  readonly points: readonly Point[];
  readonly strokeWidth?: number;
}

/** Pairs two arrays. Where there is no value, or `keep` says no, y is NaN. */
export function pointsOf(xs: ArrayLike<number>, ys: Values, keep?: (index: number) => boolean): Point[] {
  return Array.from(xs, (x, index) => [x, keep?.(index) === false ? NaN : (ys[index] ?? NaN)]);
}

/** The marks of the series, and a legend of those that have anything to show. */
export function layersOf(series: readonly Series[]): { marks: Plot.Markish[]; legend: LegendEntry[] } {
  const shown = series.filter(({ points }) => points.some(([, y]) => Number.isFinite(y)));
  return {
    marks: shown.map(markOf),
    legend: shown
      .filter(({ label }) => label !== '')
      .map(({ label, color, shape, opacity }) => ({ label, color, shape, opacity })),
  };
}

const [SYMBOL_PITCH, SMALLEST_SYMBOL] = [7.5, 0.55];

function markOf(series: Series): Plot.Markish {
  const { points, shape, color, opacity, strokeWidth = 1.5 } = series;
  if (shape === 'area') return Plot.areaY(points, { x: '0', y: '1', fill: color, opacity });
  if (shape === 'band') return Plot.line(points, { stroke: color, strokeWidth: BAND_PX, opacity });
  if (shape === 'line' || shape === 'dashed' || shape === 'dotted') {
    const strokeDasharray = shape === 'line' ? undefined : DASHES[shape];
    return Plot.line(points, { stroke: color, strokeWidth, strokeDasharray, opacity });
  }
  const { d, ...paint } = shapeAttributes(series);
  return Plot.dot(points, {
    render: (index, _scales, { x = [], y = [] }, { width }, { document }) => {
      // Symbols shrink where they would run into each other.
      const size = clamp(width / points.length / SYMBOL_PITCH, SMALLEST_SYMBOL, 1);
      const shrink = size < 1 ? ` scale(${size.toFixed(2)})` : '';
      const symbols = Array.from(index, (i) =>
        svgElement(document, 'path', { d, transform: `translate(${x[i]},${y[i]})${shrink}` }),
      );
      return svgElement(document, 'g', { ...paint, 'data-series': series.label }, symbols);
    },
  });
}

/** The finite values of several arrays. */
export function finiteValues(...arrays: readonly (Values | undefined)[]): number[] {
  return arrays
    .flatMap((values) => Array.from(values ?? []))
    .filter((value): value is number => value !== null && Number.isFinite(value));
}

/** The least and greatest finite value, or undefined if there is none. */
export function extentOf(
  ...arrays: readonly (Values | undefined)[]
): [low: number, high: number] | undefined {
  const values = finiteValues(...arrays);
  if (values.length === 0) return undefined;
  return [minimum(values), maximum(values)];
}

/** A domain with some air around the values. With `fromZero`, it starts just below 0. */
export function paddedDomain(
  extent: readonly [number, number] | undefined,
  fromZero = false,
): [number, number] {
  const [least, high] = extent ?? [0, 1];
  const low = fromZero ? 0 : least;
  const span = high - low || 1;
  return [low - (fromZero ? 0.03 : 0.07) * span, low + 1.07 * span];
}

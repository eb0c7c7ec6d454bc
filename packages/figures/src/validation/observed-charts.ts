import { capitalized, estimatorsIn, formatDegrees, HEADINGS, type Heading } from '@hornscan/core';
import type {
  EstimatorScores,
  EstimatorSummary,
  ScoredEstimator,
  Validation,
  Variation,
} from '@hornscan/validation';
import * as Plot from '@observablehq/plot';
import type { ChartSpec } from '../chart/chart.js';
import { extentOf, layersOf, paddedDomain, pointsOf, type Series } from '../chart/series.js';
import type { Theme } from '../chart/theme.js';
import { azimuthAxis } from '../shown/azimuth.js';
import type { Run } from '../shown/runs.js';
import { curveAlong, valueAxis } from './by-cause.js';
import { gridOf } from './by-direction.js';
import { ESTIMATOR_LABELS, medianRunOf, observableRunOf } from './estimators.js';

const SHAPES = {
  own: { closed: 'diamond', open: 'hollow' },
  refined: { closed: 'dot', open: 'triangle' },
  paper: { closed: 'cross', open: 'hollow' },
} as const;

function colorOf(estimator: ScoredEstimator, theme: Theme): string {
  return { own: theme.warning, refined: theme.refined, paper: theme.estimate }[estimator];
}

/** Each estimator's median ASR from the heard directions, with its intervals, over both truths. */
export function observedAsrChart(validation: Validation, heading: Heading, theme: Theme): ChartSpec {
  const { azimuthDeg } = validation;
  const names = estimatorsIn<EstimatorScores>(validation.observable).map(([name]) => name);
  const observable = (way: Heading) => azimuthDeg.map((_, index) => observableRunOf(validation, way, index));
  const medians = (name: ScoredEstimator, way: Heading) =>
    observable(way).map((run, index) => run && medianRunOf(validation, name, way, index));
  const anglesOf = (runs: readonly (Run | undefined)[], open?: boolean): (number | null)[] =>
    runs.map((run) => (run && (open ?? run.open) === run.open ? run.asrDeg : null));
  const shown = HEADINGS.flatMap((way) => [observable(way), ...names.map((name) => medians(name, way))]);
  const domain = paddedDomain(extentOf(...shown.map((runs) => anglesOf(runs))), true);

  const estimates = names.toReversed().flatMap((name) =>
    [false, true].map((open): Series => ({
      label: capitalized(ESTIMATOR_LABELS[name]) + (open ? ', at least' : ''),
      shape: SHAPES[name][open ? 'open' : 'closed'],
      color: colorOf(name, theme),
      points: pointsOf(azimuthDeg, anglesOf(medians(name, heading), open)),
    })),
  );
  // The bar of an open run stops at its mark. That of a closed run without an upper bound leaves the chart.
  const intervals = names
    .map((name) => ({
      label: `${capitalized(ESTIMATOR_LABELS[name])}, 90% interval`,
      shape: 'interval' as const,
      color: colorOf(name, theme),
      opacity: 0.45,
      bars: medians(name, heading).flatMap((run, index) => {
        if (!run || run.lowDeg === null) return [];
        const topDeg = Math.min(domain[1], run.highDeg ?? (run.open ? run.asrDeg : Infinity));
        return { x: azimuthDeg[index], y1: run.lowDeg, y2: topDeg };
      }),
    }))
    .filter(({ bars }) => bars.length > 0);
  const points = pointsOf(azimuthDeg, anglesOf(observable(heading)));
  const truth = layersOf([
    { label: 'Observable truth', shape: 'band', color: theme.muted, opacity: 0.35, points },
  ]);
  const { marks, legend } = layersOf(estimates);
  return {
    title: `The ${heading} ASR by azimuth, against the observable truth`,
    height: 170,
    x: azimuthAxis(gridOf(validation)),
    y: { label: `ASR ${heading} (°)`, domain, angular: true },
    marks: [
      ...truth.marks,
      ...intervals.map(({ bars, color, opacity }) =>
        Plot.ruleX(bars, {
          x: 'x',
          y1: 'y1',
          y2: 'y2',
          stroke: color,
          strokeOpacity: opacity,
          strokeWidth: 1.6,
        }),
      ),
      ...marks,
    ],
    legend: [...truth.legend, ...legend, ...intervals],
  };
}

/** Each estimator against one setting: over the runs that are heard, and over all. */
export function observedVariationCharts(variation: Variation, theme: Theme): ChartSpec[] {
  const { setting, rows } = variation;
  const { x, places } = valueAxis(variation);
  const chart = (label: string, fractionOf: (summary: EstimatorSummary) => number | null): ChartSpec => ({
    title: `${label} against ${setting}`,
    height: 170,
    x,
    y: { label, domain: [-3, 103] },
    ...layersOf(
      estimatorsIn<EstimatorSummary>(rows[0].observable).flatMap(([name]) =>
        curveAlong(
          places,
          {
            label: capitalized(ESTIMATOR_LABELS[name]),
            shape: SHAPES[name].closed,
            color: colorOf(name, theme),
          },
          rows.map(({ observable }) => {
            const summary = observable?.[name];
            const fraction = summary ? fractionOf(summary) : null;
            return fraction === null ? null : 100 * fraction;
          }),
        ),
      ),
    ),
  });
  return [
    chart(
      `Heard runs within ${formatDegrees(rows[0].summary.toleranceDeg)} (%)`,
      (each) => each.withinFraction,
    ),
    chart('Usable, of all runs (%)', (each) => each.usableFraction),
  ];
}

import type { Heading } from '@hornscan/core';
import * as Plot from '@observablehq/plot';
import type { ChartSpec } from '../chart/chart.js';
import type { LegendEntry, Shape } from '../chart/legend.js';
import { extentOf, layersOf, paddedDomain, pointsOf, type Point, type Series } from '../chart/series.js';
import type { Theme } from '../chart/theme.js';
import { azimuthAxis, cellDeg } from '../shown/azimuth.js';
import { isInOutage, type Results, type ShownAnalysis } from '../shown/results.js';
import {
  comparedRun,
  everyRun,
  observableRun,
  paperRun,
  refinedRun,
  type PaperRun,
  type Run,
} from '../shown/runs.js';

type Runs<R> = readonly (R | undefined)[];

/** The refined ASR from each direction, one way round, with its interval and the start of its side lobe. */
export function refinedAsrChart(results: Results, heading: Heading, theme: Theme): ChartSpec {
  const { analysis } = results;
  const runs = analysis.azimuthDeg.map((_, index) => refinedRun(analysis, heading, index));
  const sideLobes = pointsOf(
    analysis.azimuthDeg,
    runs.map((run) => run?.sideLobeFromDeg ?? null),
  );
  const chart = asrChart(results, heading, theme, [
    ...closedAndOpen(analysis, runs, { label: 'Refined', shape: 'dot', color: theme.refined }, 'triangle'),
    { label: 'Side lobe takes over', shape: 'dash', color: theme.warning, points: sideLobes },
  ]);
  const topDeg = asrDomain(results)[1];
  // The bar of an open run stops at its triangle. That of a closed run without an upper bound leaves the chart.
  const bars = runs.flatMap((run, index) =>
    run
      ? {
          x: analysis.azimuthDeg[index],
          y1: run.lowDeg,
          y2: Math.min(topDeg, run.highDeg ?? (run.open ? run.asrDeg : topDeg)),
        }
      : [],
  );
  const interval = { label: '90% interval', shape: 'interval', color: theme.refined, opacity: 0.45 } as const;
  const paint = { stroke: interval.color, strokeOpacity: interval.opacity, strokeWidth: 1.6 };
  return {
    ...chart,
    title: `The refined estimator's ${heading} ASR by azimuth`,
    y: { ...chart.y, label: `Refined, ${heading} (°)` },
    legend: [...chart.legend, ...(bars.length > 0 ? [interval] : [])],
    marks: [
      Plot.ruleX(bars, { className: 'intervals', x: 'x', y1: 'y1', y2: 'y2', ...paint }),
      ...chart.marks,
    ],
  };
}

/** The ASR of the paper's estimator from each direction, one way round (its Fig. 4). */
export function paperAsrChart(results: Results, heading: Heading, theme: Theme): ChartSpec {
  const { analysis, ideal } = results;
  const runs = analysis.azimuthDeg.map((_, index) => paperRun(analysis, heading, index));
  const flagged = (doubt: PaperRun['doubt']): Runs<Run> =>
    runs.map((run) => (run?.doubt === doubt ? run : undefined));
  const idealRuns = runs.map((_, index) =>
    isInOutage(analysis, index) ? undefined : comparedRun(ideal, heading, index),
  );
  const chart = asrChart(results, heading, theme, [
    ...closedAndOpen(analysis, idealRuns, { label: 'Ideal', shape: 'ring', color: theme.ideal }, 'hollow'),
    ...closedAndOpen(
      analysis,
      flagged(undefined),
      { label: "Paper's", shape: 'dot', color: theme.estimate },
      'triangle',
    ),
    {
      label: 'Ends in noise',
      shape: 'diamond',
      color: theme.warning,
      points: runPoints(analysis, flagged('noise')),
    },
    {
      label: 'Meets outage',
      shape: 'cross',
      color: theme.muted,
      points: runPoints(analysis, flagged('outage')),
    },
  ]);
  return {
    ...chart,
    title: `The ${heading} ASR of the paper's estimator by azimuth`,
    y: { ...chart.y, label: `Paper's, ${heading} (°)` },
  };
}

/** Estimates over both truths. */
function asrChart(results: Results, heading: Heading, theme: Theme, estimates: readonly Series[]) {
  const { analysis, truth } = results;
  const [whole, observable] = [comparedRun, observableRun].map((runOf) =>
    analysis.azimuthDeg.map((_, index) => runOf(truth, heading, index)),
  );
  return {
    height: 150,
    x: azimuthAxis(analysis),
    y: { domain: asrDomain(results), angular: true },
    ...layersOf([
      {
        label: 'Observable truth',
        shape: 'band',
        color: theme.muted,
        opacity: 0.35,
        points: runPoints(analysis, observable),
      },
      ...closedAndOpen(analysis, whole, { label: 'Truth', shape: 'line', color: theme.truth }, 'dotted').map(
        (series) => ({ ...series, strokeWidth: 1 }),
      ),
      ...estimates,
    ]),
  };
}

/** The same for both estimators and both headings, so that their charts can be compared. */
function asrDomain({ analysis, truth, ideal }: Results): Point {
  const estimates = [paperRun, refinedRun].flatMap((runOf) =>
    everyRun(analysis, (heading, index) => runOf(analysis, heading, index)?.asrDeg),
  );
  const compared = [truth, truth?.observable, ideal].flatMap((each) => [
    each?.asrForwardDeg,
    each?.asrBackwardDeg,
  ]);
  return paddedDomain(extentOf(estimates, ...compared, [cellDeg(analysis)]), true);
}

function runPoints({ azimuthDeg }: ShownAnalysis, runs: Runs<Run>, open?: boolean): Point[] {
  return pointsOf(
    azimuthDeg,
    runs.map((run) => (run && (open ?? run.open) === run.open ? run.asrDeg : null)),
  );
}

function closedAndOpen(
  analysis: ShownAnalysis,
  runs: Runs<Run>,
  closed: LegendEntry,
  openShape: Shape,
): Series[] {
  return [
    { ...closed, points: runPoints(analysis, runs, false) },
    {
      ...closed,
      label: `${closed.label}, at least`,
      shape: openShape,
      points: runPoints(analysis, runs, true),
    },
  ];
}

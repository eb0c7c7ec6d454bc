import { capitalized, type Heading } from '@hornscan/core';
import type { ParameterStatistics, Validation } from '@hornscan/validation';
import * as Plot from '@observablehq/plot';
import type { Axis, ChartSpec } from '../chart/chart.js';
import { extentOf, layersOf, paddedDomain, pointsOf, type Series, type Values } from '../chart/series.js';
import type { Theme } from '../chart/theme.js';
import { azimuthAxis, cellDeg, type AzimuthGrid } from '../shown/azimuth.js';
import { againstWholeTruth, ESTIMATOR_LABELS } from './estimators.js';

const BAND_OPACITY = 0.25;

type Levels = Pick<ParameterStatistics, 'truth' | 'ideal' | 'idealCensored' | 'mean' | 'p05' | 'p95'> & {
  readonly truthCensored?: readonly boolean[];
};

export function gridOf({ azimuthDeg }: Validation): AzimuthGrid {
  return { azimuthDeg, scan: { stepDeg: azimuthDeg.length > 1 ? azimuthDeg[1] - azimuthDeg[0] : null } };
}

/** One bar for each direction, from `low` to `high`. */
function bars(
  validation: Validation,
  low: Values,
  high: Values,
  fill: string,
  fillOpacity: number,
): Plot.Markish {
  const halfDeg = cellDeg(gridOf(validation)) / 2;
  const boxes = validation.azimuthDeg
    .map((x, index) => ({ x1: x - halfDeg, x2: x + halfDeg, y1: low[index], y2: high[index] }))
    .filter(({ y1, y2 }) => y1 !== null && y2 !== null && y2 > y1);
  return Plot.rect(boxes, { x1: 'x1', x2: 'x2', y1: 'y1', y2: 'y2', fill, fillOpacity });
}

/** Truth, ideal and mean by azimuth, with the band of the trials behind them. */
function levelChart(validation: Validation, levels: Levels, y: Axis, theme: Theme): ChartSpec {
  const { azimuthDeg, trials } = validation;
  const { truth, ideal, idealCensored, truthCensored = [] } = levels;
  const where = (values: Values, flags: readonly boolean[], wanted: boolean): Series['points'] =>
    pointsOf(azimuthDeg, values, (index) => (flags.at(index) ?? false) === wanted);
  const { marks, legend } = layersOf([
    { label: 'Truth', shape: 'line', color: theme.truth, points: where(truth, truthCensored, false) },
    {
      label: 'Truth, at least',
      shape: 'dotted',
      color: theme.truth,
      points: where(truth, truthCensored, true),
    },
    { label: 'Ideal', shape: 'ring', color: theme.ideal, points: where(ideal, idealCensored, false) },
    {
      label: 'Ideal, at least',
      shape: 'hollow',
      color: theme.ideal,
      points: where(ideal, idealCensored, true),
    },
    {
      label: capitalized(ESTIMATOR_LABELS[againstWholeTruth(validation)]) + (trials > 1 ? ', mean' : ''),
      shape: 'dot',
      color: theme.estimate,
      points: pointsOf(azimuthDeg, levels.mean),
    },
  ]);
  const band = {
    label: '5 to 95% of trials',
    shape: 'area',
    color: theme.estimate,
    opacity: BAND_OPACITY,
  } as const;
  return {
    title: `${y.label ?? ''} by azimuth`,
    height: 170,
    x: azimuthAxis(gridOf(validation)),
    y,
    marks: [bars(validation, levels.p05, levels.p95, theme.estimate, BAND_OPACITY), ...marks],
    legend: trials > 1 ? [...legend, band] : legend,
  };
}

export function asrLevelChart(validation: Validation, heading: Heading, theme: Theme): ChartSpec {
  const runs = validation[heading];
  const bothWays = [validation.forward, validation.backward].flatMap((each) => [
    each.truthDeg,
    each.idealDeg,
    each.meanDeg,
    each.p95Deg,
  ]);
  const y = { label: `ASR ${heading} (°)`, domain: paddedDomain(extentOf(...bothWays), true), angular: true };
  const levels = {
    ...runs,
    truth: runs.truthDeg,
    ideal: runs.idealDeg,
    mean: runs.meanDeg,
    p05: runs.p05Deg,
    p95: runs.p95Deg,
  };
  return levelChart(validation, levels, y, theme);
}

export function parameterLevelChart(
  validation: Validation,
  parameter: 'rmsDelaySpreadNs' | 'kFactorDb',
  theme: Theme,
): ChartSpec {
  const levels = validation[parameter];
  const extent = extentOf(levels.truth, levels.ideal, levels.mean, levels.p05, levels.p95);
  const isSpread = parameter === 'rmsDelaySpreadNs';
  const y = {
    label: isSpread ? 'RMS delay spread (ns)' : 'K-factor (dB)',
    domain: paddedDomain(extent, isSpread),
  };
  return levelChart(validation, levels, y, theme);
}

export function errorChart(validation: Validation, heading: Heading, theme: Theme): ChartSpec {
  const { azimuthDeg, forward, backward, summary } = validation;
  const { biasDeg, rmseDeg } = validation[heading];
  const { toleranceDeg } = summary;
  const extent = extentOf(forward.biasDeg, forward.rmseDeg, backward.biasDeg, backward.rmseDeg, [
    -toleranceDeg,
    toleranceDeg,
  ]);
  const { marks, legend } = layersOf([
    { label: 'RMSE', shape: 'line', color: theme.warning, points: pointsOf(azimuthDeg, rmseDeg) },
    { label: 'Bias', shape: 'dot', color: theme.estimate, points: pointsOf(azimuthDeg, biasDeg) },
  ]);
  const tolerance = { label: 'Tolerance', shape: 'area', color: theme.ideal, opacity: BAND_OPACITY } as const;
  return {
    title: `The error of the ${heading} ASR by azimuth`,
    height: 130,
    x: azimuthAxis(gridOf(validation)),
    y: { label: `Error ${heading} (°)`, domain: paddedDomain(extent), angular: true },
    marks: [
      Plot.rect([0], { y1: -toleranceDeg, y2: toleranceDeg, fill: theme.ideal, fillOpacity: BAND_OPACITY }),
      ...marks,
    ],
    legend: [...legend, tolerance],
  };
}

/** How often each direction's ASRs, forward and backward together, were flagged or only a lower bound. */
export function flagChart(validation: Validation, theme: Theme): ChartSpec {
  const { azimuthDeg, forward, backward, trials } = validation;
  const percent = (key: 'outage' | 'noiseLimited' | 'censored'): number[] =>
    azimuthDeg.map((_, index) => (50 * (forward[key][index] + backward[key][index])) / trials);
  const [outage, noise, censored] = [percent('outage'), percent('noiseLimited'), percent('censored')];
  const bounds = layersOf([
    {
      label: 'Lower bound',
      shape: 'triangle',
      color: theme.ink,
      points: pointsOf(azimuthDeg, censored, (index) => censored[index] > 0),
    },
  ]);
  return {
    title: 'The fraction of flagged ASRs by azimuth',
    height: 90,
    x: azimuthAxis(gridOf(validation)),
    y: { label: 'ASRs (%)', domain: [0, 100] },
    marks: [
      bars(
        validation,
        outage.map(() => 0),
        outage,
        theme.muted,
        0.6,
      ),
      bars(
        validation,
        outage,
        noise.map((fraction, index) => fraction + outage[index]),
        theme.warning,
        0.35,
      ),
      ...bounds.marks,
    ],
    legend: [
      { label: 'Meets outage', shape: 'area', color: theme.muted, opacity: 0.6 },
      { label: 'Ends in noise', shape: 'area', color: theme.warning, opacity: 0.35 },
      ...bounds.legend,
    ],
  };
}

import type { Analysis } from '@hornscan/analysis';
import { HEADINGS, modulo, signedAngleDeg } from '@hornscan/core';
import * as Plot from '@observablehq/plot';
import type { ChartSpec } from '../chart/chart.js';
import { formatAngle, formatNumber } from '../chart/format.js';
import { heatMap } from '../chart/heat-map.js';
import { layersOf, pointsOf, type Point } from '../chart/series.js';
import type { Theme } from '../chart/theme.js';
import { azimuthAxis, azimuthDomain, visibleArcs, type Arc } from './azimuth.js';
import { runsOf, type CorrelationCurve } from './results.js';

export interface CorrelationData {
  readonly analysis: Analysis;
  /** The index of the direction that the others are compared with. */
  readonly from: number;
  readonly truth?: CorrelationCurve;
  readonly ideal?: CorrelationCurve;
}

/** Correlation against the turn from one direction, with the ASL, and the ASRs shaded (the paper's Fig. 3). */
export function correlationChart({ analysis, from, truth, ideal }: CorrelationData, theme: Theme): ChartSpec {
  const fromDeg = analysis.azimuthDeg[from];
  const [firstDeg, lastDeg] = azimuthDomain(analysis);
  const domain: Arc = analysis.scan.fullCircle ? [-180, 180] : [firstDeg - fromDeg, lastDeg - fromDeg];
  const byTurn = (curve?: CorrelationCurve): Point[] => (curve ? turnPoints(curve, fromDeg, domain) : []);
  const estimate = byTurn({ azimuthDeg: analysis.azimuthDeg, correlation: analysis.correlation[from] });
  const { asl } = analysis.settings;
  const { marks, legend } = layersOf([
    { label: 'Truth', shape: 'line', color: theme.truth, points: byTurn(truth) },
    { label: 'Ideal', shape: 'ring', color: theme.ideal, points: byTurn(ideal) },
    { label: '', shape: 'line', color: theme.estimate, strokeWidth: 1, points: estimate },
    { label: 'Estimate', shape: 'dot', color: theme.estimate, points: estimate },
    {
      label: `ASL ${formatNumber(asl, 3)}`,
      shape: 'dashed',
      color: theme.warning,
      points: pointsOf(domain, [asl, asl]),
    },
  ]);
  const shade = { label: 'ASR', shape: 'area', color: theme.estimate, opacity: 0.14 } as const;
  return {
    title: 'Correlation against the turn of the horn',
    height: 220,
    x: { label: 'Turn Δφ (°)', domain, angular: true },
    y: { label: 'Correlation c', domain: [0, 1.2], ticks: [0, 0.2, 0.4, 0.6, 0.8, 1] },
    legend: [...legend, shade],
    marks: [...HEADINGS.map((heading) => runMarks(heading)), ...marks],
  };

  function runMarks(heading: (typeof HEADINGS)[number]): Plot.Markish {
    const { asrDeg, censored } = runsOf(analysis, heading);
    const widthDeg = asrDeg[from];
    if (widthDeg === null) return null;
    const forward = heading === 'forward';
    const arcs = visibleArcs(forward ? [0, widthDeg] : [-widthDeg, 0], domain);
    const text = formatAngle(widthDeg, !!censored[from]);
    return [
      Plot.rect(arcs, {
        x1: '0',
        x2: '1',
        fill: shade.color,
        fillOpacity: shade.opacity,
        insetLeft: 0.5,
        insetRight: 0.5,
      }),
      Plot.text([[0, 1.12]], {
        text: [forward ? `${text} →` : `← ${text}`],
        textAnchor: forward ? 'start' : 'end',
        dx: forward ? 6 : -6,
        fontWeight: 'bold',
      }),
    ];
  }
}

function turnPoints(
  { azimuthDeg, correlation }: CorrelationCurve,
  fromDeg: number,
  [lowDeg, highDeg]: Arc,
): Point[] {
  const turnOf = (angleDeg: number): number =>
    highDeg - lowDeg === 360
      ? signedAngleDeg(angleDeg - fromDeg)
      : lowDeg + modulo(angleDeg - fromDeg - lowDeg, 360);
  return pointsOf(azimuthDeg.map(turnOf), correlation)
    .filter(([turnDeg]) => turnDeg <= highDeg)
    .sort(([a], [b]) => a - b);
}

const MATRIX_PIXELS = 576;

/** Eq. 2 for every pair of directions. Bright squares on the diagonal are stationary regions. */
export function correlationMatrixChart(analysis: Analysis): ChartSpec {
  const count = analysis.azimuthDeg.length;
  const side = count > MATRIX_PIXELS ? MATRIX_PIXELS : count * Math.floor(MATRIX_PIXELS / count);
  const directionAt = (pixel: number): number => Math.floor(((pixel + 0.5) * count) / side);
  const values = new Float32Array(side * side).map(
    (_, cell) => analysis.correlation[directionAt(Math.floor(cell / side))][directionAt(cell % side)] ?? NaN,
  );
  return {
    title: 'Correlation of every pair of directions',
    height: 320,
    toScale: true,
    x: { ...azimuthAxis(analysis), grid: false },
    y: { ...azimuthAxis(analysis, 'Azimuth φ + Δφ (°)'), grid: false },
    colorBar: { label: 'Correlation c', domain: [0, 1] },
    marks: [heatMap({ columns: side, rows: side, values }, [0, 1])],
  };
}

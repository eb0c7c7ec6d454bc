import { HEADINGS, modulo, signedAngleDeg, type Heading } from '@hornscan/core';
import * as Plot from '@observablehq/plot';
import type { ChartSpec } from '../chart/chart.js';
import { formatNumber } from '../chart/format.js';
import { heatMap } from '../chart/heat-map.js';
import type { LegendEntry } from '../chart/legend.js';
import { layersOf, pointsOf, type Point } from '../chart/series.js';
import type { Theme } from '../chart/theme.js';
import { formatPaper, formatRefined } from '../wording/asr.js';
import { azimuthAxis, azimuthDomain, visibleArcs, type Arc } from '../shown/azimuth.js';
import { isInOutage, type CorrelationCurve, type ShownAnalysis } from '../shown/results.js';
import { everyRun, paperRun, refinedRun } from '../shown/runs.js';

export interface CorrelationData {
  readonly analysis: ShownAnalysis;
  /** The index of the direction that the others are compared with. */
  readonly from: number;
  readonly truth?: CorrelationCurve;
  readonly ideal?: CorrelationCurve;
}

/** Correlation against the turn from one direction, with the ASL (the paper's Fig. 3), under both estimators' ASRs. */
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
    { label: "Paper's", shape: 'dot', color: theme.estimate, points: estimate },
    {
      label: `ASL ${formatNumber(asl, 3)}`,
      shape: 'dashed',
      color: theme.warning,
      points: pointsOf(domain, [asl, asl]),
    },
  ]);
  const asrs = HEADINGS.map((heading) => asrMarks(analysis, heading, from, domain, theme));
  return {
    title: 'Correlation against the turn of the horn',
    height: 240,
    x: { label: 'Turn Δφ (°)', domain, angular: true },
    y: { label: 'Correlation c', domain: [0, TOP], ticks: [0, 0.2, 0.4, 0.6, 0.8, 1] },
    legend: [...legend, ...asrLegend(analysis, theme)],
    marks: [
      ...asrs,
      isInOutage(analysis, from)
        ? Plot.text(['In outage: no ASR'], { frameAnchor: 'top', dy: 10, fill: theme.muted })
        : null,
      ...marks,
    ],
  };
}

/** Above a correlation of 1 lie the refined ASR's bar, and then the numbers. */
const [BAR_BOTTOM, BAR_TOP, TOP] = [1.06, 1.14, 1.5];

function asrStyles(theme: Theme) {
  return {
    paper: { label: "Paper's ASR", shape: 'area', color: theme.estimate, opacity: 0.14 },
    refined: { label: 'Refined ASR', shape: 'area', color: theme.refined, opacity: 0.45 },
    interval: { label: '90% interval', shape: 'line', color: theme.refined },
    sideLobe: { label: 'Side lobe', shape: 'area', color: theme.warning, opacity: 0.45 },
  } satisfies Record<string, LegendEntry>;
}

/** The same from every direction, so that the lab's page keeps still while the horn turns. */
function asrLegend(analysis: ShownAnalysis, theme: Theme): LegendEntry[] {
  const { paper, refined, interval, sideLobe } = asrStyles(theme);
  const runs = everyRun(analysis, (heading, index) => refinedRun(analysis, heading, index));
  const papers = everyRun(analysis, (heading, index) => paperRun(analysis, heading, index));
  return [
    ...(papers.length > 0 ? [paper] : []),
    ...(runs.length > 0 ? [refined, interval] : []),
    ...(runs.some(({ sideLobeFromDeg }) => sideLobeFromDeg !== null) ? [sideLobe] : []),
  ];
}

function asrMarks(
  analysis: ShownAnalysis,
  heading: Heading,
  from: number,
  domain: Arc,
  theme: Theme,
): Plot.Markish[] {
  const [paper, refined] = [paperRun(analysis, heading, from), refinedRun(analysis, heading, from)];
  const forward = heading === 'forward';
  const styles = asrStyles(theme);
  const band = (
    fromDeg: number,
    toDeg: number,
    [y1, y2]: Point,
    { color, opacity }: LegendEntry,
    className: string,
  ) =>
    Plot.rect(visibleArcs(forward ? [fromDeg, toDeg] : [-toDeg, -fromDeg], domain), {
      className,
      x1: '0',
      x2: '1',
      y1,
      y2,
      fill: color,
      fillOpacity: opacity,
    });
  const label = (text: string, line: number, fill: string) =>
    Plot.text([forward ? `${text} →` : `← ${text}`], {
      frameAnchor: forward ? 'top-right' : 'top-left',
      dx: forward ? -5 : 5,
      dy: 4 + 13 * line,
      fontSize: 11,
      fontWeight: 'bold',
      fill,
    });
  const marks: Plot.Markish[] = paper
    ? [
        band(0, paper.asrDeg, [0, BAR_BOTTOM], styles.paper, 'paper-asr'),
        label(`paper's: ${formatPaper(paper)}`, 1, theme.estimate),
      ]
    : [];
  if (!refined) return marks;
  const { asrDeg, lowDeg, highDeg, open, sideLobeFromDeg } = refined;
  const middle = (BAR_BOTTOM + BAR_TOP) / 2;
  return [
    ...marks,
    band(0, sideLobeFromDeg ?? asrDeg, [BAR_BOTTOM, BAR_TOP], styles.refined, 'refined-asr'),
    band(sideLobeFromDeg ?? asrDeg, asrDeg, [BAR_BOTTOM, BAR_TOP], styles.sideLobe, 'side-lobe'),
    band(
      lowDeg,
      highDeg ?? (open ? asrDeg : Math.max(asrDeg, 180)),
      [middle - 0.008, middle + 0.008],
      styles.interval,
      'interval',
    ),
    label(`refined: ${formatRefined(refined)}`, 0, theme.refined),
  ];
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
export function correlationMatrixChart(analysis: ShownAnalysis): ChartSpec {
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

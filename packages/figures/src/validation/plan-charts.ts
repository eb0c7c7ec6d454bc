import { ascending, formatDegrees, formatPercentage } from '@hornscan/core';
import type { Outcome, Plan } from '@hornscan/validation';
import * as Plot from '@observablehq/plot';
import type { Axis, ChartSpec } from '../chart/chart.js';
import { formatNumber } from '../chart/format.js';
import type { Shape } from '../chart/legend.js';
import { extentOf, layersOf, type Point, type Series } from '../chart/series.js';
import type { Theme } from '../chart/theme.js';

const SHAPES: readonly Shape[] = ['dot', 'triangle', 'diamond', 'cross'];
const ROUND_TIMES_S = [
  1, 3, 10, 30, 60, 120, 300, 600, 1800, 3600, 7200, 14_400, 28_800, 86_400, 259_200, 864_000,
];
const ROUND_ERRORS_DEG = [0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100, 200];

type PlainAxis = Axis & { readonly domain: readonly number[] };

/** An axis of logarithms. Plot's own logarithmic scale hides the labels of ticks such as 10 min. */
function logAxis(
  label: string,
  range: readonly number[],
  round: readonly number[],
  format: (value: number) => string,
): PlainAxis {
  const within = round.filter((value) => value >= range[0] && value <= range[1]);
  const ticks = (within.length > 1 ? within : range).map(Math.log);
  return {
    label,
    domain: range.map(Math.log),
    ticks,
    tickFormat: (at: number) => format(Number(Math.exp(at).toPrecision(9))),
  };
}

function timeAxis({ candidates, given }: Plan): PlainAxis {
  const [leastS, mostS] = extentOf([given, ...candidates].map(({ labTimeS }) => labTimeS)) ?? [1, 1];
  return logAxis('Lab time', [leastS / 1.25, mostS * 1.25], ROUND_TIMES_S, (timeS) => {
    const [unitS, unit] = timeS >= 3600 ? [3600, 'h'] : timeS >= 60 ? [60, 'min'] : [1, 's'];
    return `${Number((timeS / unitS).toPrecision(2))} ${unit}`;
  });
}

/** Every simulated set-up, by its step, with the goal and the outcome. */
function timeChart(
  plan: Plan,
  y: Axis,
  valueOf: (outcome: Outcome) => number,
  goal: [string, number],
  theme: Theme,
): ChartSpec {
  const x = timeAxis(plan);
  const pointsOf = (outcomes: readonly Outcome[]): Point[] =>
    outcomes.map((each) => [Math.log(each.labTimeS), valueOf(each)]);
  const stepsDeg = ascending(plan.candidates.map(({ stepDeg }) => stepDeg));
  const bySteps = stepsDeg.map((stepDeg, index): Series => ({
    label: `${formatDegrees(stepDeg)} step`,
    shape: SHAPES[index % SHAPES.length],
    color: theme.series[index % theme.series.length],
    opacity: 0.8,
    points: pointsOf(plan.candidates.filter((each) => each.stepDeg === stepDeg)),
  }));
  const final = plan.choice ?? plan.closest;
  const series: Series[] = [
    ...bySteps,
    {
      label: goal[0],
      shape: 'dashed',
      color: theme.ink,
      strokeWidth: 1,
      points: x.domain.map((at) => [at, goal[1]]),
    },
    { label: 'As given', shape: 'hollow', color: theme.ink, points: pointsOf([plan.given]) },
  ];
  const { marks, legend } = layersOf(series);
  const label = plan.choice ? 'Chosen' : 'Closest';
  const finals = pointsOf(final ? [final] : []);
  const text = {
    text: () => label,
    dy: -16,
    fontWeight: 'bold',
    fill: theme.ink,
    stroke: theme.background,
  };
  return {
    title: `${y.label ?? ''} against lab time`,
    height: 220,
    x,
    y,
    marks: [...marks, Plot.dot(finals, { r: 8, stroke: theme.ink, strokeWidth: 2 }), Plot.text(finals, text)],
    legend,
  };
}

export function errorAgainstTime(plan: Plan, theme: Theme): ChartSpec {
  const { candidates, given, toleranceDeg, share } = plan;
  const floorDeg = toleranceDeg / 10;
  const errorDeg = (outcome: Outcome): number => Math.max(floorDeg, outcome.errorDeg ?? NaN);
  const final = plan.choice ?? plan.closest ?? given;
  const [leastDeg, mostDeg] = extentOf([toleranceDeg], [given, final, ...candidates].map(errorDeg)) ?? [1, 1];
  const label = `Error of ${formatPercentage(share)} of the ASRs (°)`;
  const y = logAxis(label, [leastDeg / 1.6, mostDeg * 1.5], ROUND_ERRORS_DEG, (value) =>
    formatNumber(value, 2),
  );
  return timeChart(
    plan,
    y,
    (outcome) => Math.log(errorDeg(outcome)),
    ['Tolerance', Math.log(toleranceDeg)],
    theme,
  );
}

/** The usable fraction that each cause costs, largest first. */
export function lossChart({ losses }: NonNullable<Plan['obstacle']>, theme: Theme): ChartSpec {
  const bars = losses.map(({ label, fraction }) => ({ label, points: 100 * fraction }));
  const text = ({ points }: { points: number }): string => formatNumber(points);
  return {
    title: 'What each cause costs',
    height: 22 * bars.length,
    margins: { left: 165 },
    x: { label: 'Usable ASRs lost (percentage points)', domain: [0, 1.12 * Math.max(1, bars[0].points)] },
    y: { label: null, type: 'band', domain: bars.map(({ label }) => label), padding: 0.3 },
    marks: [
      Plot.barX(bars, { x: 'points', y: 'label', fill: theme.warning }),
      Plot.text(bars, { x: 'points', y: 'label', text, dx: 5, textAnchor: 'start' }),
    ],
    legend: [],
  };
}

export function usableAgainstTime(plan: Plan, theme: Theme): ChartSpec {
  const y = { label: 'Usable ASRs (%)', domain: [-4, 112] };
  return timeChart(plan, y, ({ usableShare }) => 100 * usableShare, ['Goal', 100 * plan.share], theme);
}

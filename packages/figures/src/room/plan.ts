import type { FloorPlan } from '@hornscan/scenario';
import * as Plot from '@observablehq/plot';
import type { ChartSpec } from '../chart/chart.js';
import type { LegendEntry } from '../chart/legend.js';
import { extentOf, type Point } from '../chart/series.js';
import type { Theme } from '../chart/theme.js';

type Shape = FloorPlan['shapes'][number];
type Role = Shape['role'];

interface RoleStyle {
  readonly label: string;
  readonly stroke: string;
  readonly strokeWidth: number;
  readonly fill?: string;
}

/** In the order drawn. */
function roleStyles(theme: Theme): Record<Role, RoleStyle> {
  return {
    furniture: { label: 'Furniture', stroke: theme.muted, strokeWidth: 0.6, fill: theme.faint },
    wall: { label: '', stroke: theme.ink, strokeWidth: 2.5 },
    window: { label: 'Window', stroke: theme.series[5], strokeWidth: 5 },
    door: { label: 'Door', stroke: theme.series[4], strokeWidth: 5 },
    person: { label: 'Person', stroke: theme.ink, strokeWidth: 0.8, fill: theme.muted },
  };
}

/** The room from above, to scale, with both antennas. Add rays with `withRays`. */
export function planChart(plan: FloorPlan, theme: Theme): ChartSpec {
  const [x, y] = planDomains(plan);
  const roles = Object.entries(roleStyles(theme))
    .map(([role, style]) => ({ style, shapes: plan.shapes.filter((shape) => shape.role === role) }))
    .filter(({ shapes }) => shapes.length > 0);
  const legend = roles
    .filter(({ style }) => style.label !== '')
    .map(({ style }): LegendEntry => ({
      label: style.label,
      shape: 'area',
      color: style.fill ?? style.stroke,
    }));
  return {
    title: 'Floor plan',
    height: 420,
    toScale: true,
    x: { label: 'x (m)', domain: x, grid: false },
    y: { label: 'y (m)', domain: y, grid: false },
    legend,
    marks: roles.map(({ shapes, style }) => outlineMarks(shapes, style)),
  };
}

/** All shapes and both antennas with a margin, and never a sliver. */
export function planDomains({ shapes, txM, rxM }: FloorPlan): [x: Point, y: Point] {
  const pointsM = [txM, rxM, ...shapes.flatMap(({ outlineM }) => outlineM)];
  const extents = [0, 1].map((axis) => extentOf(pointsM.map((pointM) => pointM[axis])) ?? [0, 1]);
  const longestM = Math.max(1, ...extents.map(([low, high]) => high - low));
  const marginM = (shapes.length > 0 ? 0.04 : 0.2) * longestM;
  const [x, y] = extents.map(([low, high]): Point => {
    const halfM = Math.max(high - low, longestM / 4) / 2 + marginM;
    return [(low + high) / 2 - halfM, (low + high) / 2 + halfM];
  });
  return [x, y];
}

function outlineMarks(shapes: readonly Shape[], { stroke, strokeWidth, fill }: RoleStyle): Plot.Markish[] {
  // What is higher hides what is lower.
  const lowestFirst = shapes.toSorted((a, b) => a.topM - b.topM);
  return [true, false].map((closed) => {
    const corners = lowestFirst.flatMap((shape, z) =>
      shape.closed === closed ? shape.outlineM.map(([x, y]) => ({ x, y, z })) : [],
    );
    const paint = closed
      ? ({ curve: 'linear-closed', fill, strokeWidth } as const)
      : { strokeWidth: Math.max(2, strokeWidth) };
    return Plot.line(corners, {
      x: 'x',
      y: 'y',
      z: 'z',
      stroke,
      strokeLinecap: 'butt',
      strokeLinejoin: 'miter',
      ...paint,
    });
  });
}

/** Both antennas, with their names. */
export function antennaMarks({ txM, rxM }: FloorPlan, theme: Theme, namesAbove = false): Plot.Markish[] {
  const halo = { fill: theme.ink, stroke: theme.background };
  const ends = [txM, rxM].map(([x, y]) => [x, y]);
  return [
    Plot.dot(ends, { r: 5, strokeWidth: 1.5, ...halo }),
    Plot.text(ends, {
      text: ['Tx', 'Rx'],
      dy: namesAbove ? -15 : 16,
      fontWeight: 'bold',
      strokeWidth: 4,
      ...halo,
    }),
  ];
}

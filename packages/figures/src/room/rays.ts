import type { Ray } from '@hornscan/campaign';
import { linspace, toRadians } from '@hornscan/core';
import * as Plot from '@observablehq/plot';
import type { ChartSpec } from '../chart/chart.js';
import { DASHES, type LegendEntry } from '../chart/legend.js';
import { extentOf, type Point } from '../chart/series.js';
import type { Theme } from '../chart/theme.js';
import { antennaMarks, planChart, planDomains } from './plan.js';
import type { RoomView } from './view.js';

/** A ray this far below the strongest is drawn at its thinnest. */
export const RAY_RANGE_DB = 70;

const RAY_KINDS = ['Scattered', 'Diffracted', 'Reflected', 'Direct'] as const;
type RayKind = (typeof RAY_KINDS)[number];

function kindOf({ interactions }: Ray): RayKind {
  const has = (mechanism: string): boolean => interactions.some((each) => each.mechanism === mechanism);
  if (has('scattering')) return 'Scattered';
  if (has('diffraction')) return 'Diffracted';
  return has('reflection') ? 'Reflected' : 'Direct';
}

function styleOf(label: RayKind, { series }: Theme): LegendEntry {
  if (label === 'Scattered') return { label, shape: 'dotted', color: series[3] };
  if (label === 'Diffracted') return { label, shape: 'dashed', color: series[2] };
  return { label, shape: 'line', color: label === 'Direct' ? series[1] : series[0] };
}

export function rayColor(ray: Ray, theme: Theme): string {
  return styleOf(kindOf(ray), theme).color;
}

/** From 0 for a ray `RAY_RANGE_DB` below the strongest, to 1 for the strongest, or for `topDb` if that is higher. */
export function rayWeights(rays: readonly Ray[], topDb = -Infinity): number[] {
  const strongestDb =
    extentOf(
      rays.map(({ powerDb }) => powerDb),
      [topDb],
    )?.[1] ?? 0;
  return rays.map(({ powerDb }) => Math.max(0, 1 + (powerDb - strongestDb) / RAY_RANGE_DB));
}

export function rayLegend(rays: readonly Ray[], theme: Theme): LegendEntry[] {
  return RAY_KINDS.toReversed()
    .filter((kind) => rays.some((ray) => kindOf(ray) === kind))
    .map((kind) => styleOf(kind, theme));
}

/** Rays seen from above: the stronger, the wider and darker. */
export function rayMarks(rays: readonly Ray[], theme: Theme, topDb?: number): Plot.Markish[] {
  const weights = rayWeights(rays, topDb);
  const corners = rays
    .flatMap((ray, z) => ray.pointsM.map(([x, y]) => ({ x, y, z, kind: kindOf(ray), weight: weights[z] })))
    .reverse();
  return RAY_KINDS.map((kind) => {
    const { color, shape } = styleOf(kind, theme);
    const own = corners.filter((corner) => corner.kind === kind);
    if (own.length === 0) return null;
    return Plot.line(own, {
      x: 'x',
      y: 'y',
      z: 'z',
      stroke: color,
      strokeWidth: own.map(({ weight }) => 0.6 + 2.6 * weight ** 2),
      strokeOpacity: { value: own.map(({ weight }) => 0.3 + 0.7 * weight), scale: null },
      strokeDasharray: shape === 'dashed' || shape === 'dotted' ? DASHES[shape] : undefined,
      strokeLinecap: 'butt',
    });
  });
}

/** The floor plan with its rays, and a dial that shows how the scan's azimuth is counted. */
export function roomChart(room: RoomView, theme: Theme): ChartSpec {
  const { plan, rays } = room;
  const floorPlan = planChart(plan, theme);
  const isDialBelow = Math.sin(toRadians(room.zeroAzimuthDeg + 45)) < 0;
  return {
    ...floorPlan,
    title: 'Floor plan with the strongest rays',
    legend: [...rayLegend(rays, theme), ...(floorPlan.legend ?? [])],
    marks: [
      ...floorPlan.marks,
      ...rayMarks(rays, theme),
      ...dialMarks(room, theme),
      ...antennaMarks(plan, theme, isDialBelow),
    ],
  };
}

function dialMarks({ plan, zeroAzimuthDeg, rotate }: RoomView, theme: Theme): Plot.Markish[] {
  const [x, y] = rotate === 'tx' ? plan.txM : plan.rxM;
  const radiusM = 0.085 * Math.max(...planDomains(plan).map(([low, high]) => high - low));
  const at = (azimuthDeg: number, scale = 1): Point => {
    const angleRad = toRadians(azimuthDeg + zeroAzimuthDeg);
    return [x + scale * radiusM * Math.cos(angleRad), y + scale * radiusM * Math.sin(angleRad)];
  };
  const arc = Array.from(linspace(0, 75, 16), (azimuthDeg) => at(azimuthDeg));
  const head = [at(66, 0.88), at(78), at(68, 1.16)];
  return [
    Plot.line(arc, { stroke: theme.ink, strokeWidth: 1.2 }),
    Plot.line(head, { fill: theme.ink, curve: 'linear-closed' }),
    Plot.text([at(45, 1.4)], {
      text: ['φ'],
      fontStyle: 'italic',
      fontSize: 14,
      fill: theme.ink,
      stroke: theme.background,
    }),
  ];
}

import type { Region } from '@hornscan/analysis';
import { linspace, toDegrees } from '@hornscan/core';
import * as Plot from '@observablehq/plot';
import type { ChartSpec } from '../chart/chart.js';
import { formatAngle, formatNumber } from '../chart/format.js';
import { DASHES, distinct, type LegendEntry } from '../chart/legend.js';
import { arcPoints, bandPoints, polarAbout, type Polar } from '../chart/polar.js';
import { extentOf, layersOf, type Point } from '../chart/series.js';
import { textWidth } from '../chart/svg.js';
import type { Theme } from '../chart/theme.js';
import { formatRefined } from '../wording/asr.js';
import { cellDeg, countedAzimuthDeg, type Arc } from '../shown/azimuth.js';
import { regionArc, regionStyle } from './paper-regions.js';
import { paperRegions, refinedRegions } from '../shown/regions.js';
import {
  DIRECTION_TYPES,
  TYPE_NAMES,
  type Comparison,
  type Results,
  type ShownAnalysis,
} from '../shown/results.js';
import { lanesPx, wedgeLegend, wedgeMarks, wedgesOf } from './wedges.js';

type Radii = readonly [inner: number, outer: number];

const POWER_RADII: Radii = [0.06, 0.76];
const TYPE_RADII: Radii = [0.78, 0.9];
const REFINED_RADII: Radii = [1.14, 1.29];
/** Between two spokes. */
const LEVEL_LABELS_DEG = 247.5;
const [REGION_RADIUS, LABEL_FONT_SIZE] = [0.97, 11];
/** About what a radius of 1 takes, wherever the chart is shown. */
const UNIT_PX = 125;

/**
 * The scan seen from above: power, then the types, then the paper's regions, then the refined ones.
 * @param zeroAzimuthDeg Where 0° points, counter-clockwise from the right, to match a floor plan.
 */
export function compassChart(results: Results, zeroAzimuthDeg: number, theme: Theme): ChartSpec {
  const { analysis } = results;
  const at = polarAbout([0, 0], zeroAzimuthDeg);
  const regions = paperRegions(analysis);
  const wedges = wedgesOf(refinedRegions(analysis));
  const [innerPx, outerPx] = REFINED_RADII.map((radius) => radius * UNIT_PX);
  const dial = { at: polarAbout([0, 0], zeroAzimuthDeg, 1 / UNIT_PX), innerPx, outerPx };
  const extent = (outerPx + lanesPx(wedges)) / UNIT_PX;
  const power = powerLayers(results, at, theme);
  const spokesDeg = Array.from(linspace(0, 315, 8));
  const typeLegend = DIRECTION_TYPES.filter((type) => analysis.type.includes(type)).map((type) => ({
    label: `${type} ${TYPE_NAMES[type]}`,
    shape: 'area' as const,
    color: theme.types[type],
  }));
  return {
    title: 'Power, types and regions around the circle',
    height: 320,
    toScale: true,
    bare: true,
    x: { label: null, domain: [-extent, extent] },
    y: { label: null, domain: [-extent, extent] },
    legend: [
      ...power.legend,
      ...typeLegend,
      ...distinct(regions.map((region) => bracketStyle(region, theme))),
      ...wedgeLegend(wedges, theme),
    ],
    marks: [
      spokesDeg.map((deg) =>
        Plot.line([at(deg, 0), at(deg, POWER_RADII[1])], { strokeWidth: 0.5, strokeOpacity: 0.25 }),
      ),
      ...power.marks,
      Plot.text(
        spokesDeg.map((deg) => at(deg, 0.65)),
        {
          text: spokesDeg.map((deg) => formatAngle(countedAzimuthDeg(analysis, deg))),
          fontSize: 11,
          fill: theme.muted,
          stroke: theme.background,
        },
      ),
      ...sectorMarks(analysis, at, theme),
      ...regions.map((region) => regionMarks(region, analysis, at, theme)),
      ...wedgeMarks(wedges, dial, theme),
      ...wedges.map((wedge) =>
        arcLabel(
          formatRefined(wedge),
          [wedge.azimuthAt(0), wedge.azimuthAt(wedge.ownDeg)],
          (innerPx + outerPx) / 2 / UNIT_PX,
          at,
          theme,
        ),
      ),
    ],
  };
}

/** Text along an arc, if it fits. */
function arcLabel(
  text: string,
  [fromDeg, toDeg]: Arc,
  radius: number,
  at: Polar,
  theme: Theme,
): Plot.Markish {
  if (Math.abs(toDeg - fromDeg) < toDegrees(textWidth(text, LABEL_FONT_SIZE) / (radius * UNIT_PX)))
    return null;
  const [x, y] = at((fromDeg + toDeg) / 2, radius);
  const halo = { fill: theme.ink, stroke: theme.background, strokeWidth: 2.5 };
  return Plot.text([[x, y]], {
    text: [text],
    rotate: toDegrees(Math.atan(x / y)),
    fontSize: LABEL_FONT_SIZE,
    fontWeight: 'bold',
    ...halo,
  });
}

function sectorMarks(analysis: ShownAnalysis, at: Polar, theme: Theme): Plot.Markish[] {
  const [inner, outer] = TYPE_RADII;
  return analysis.sectors.map(({ type, startDeg, directions }) => {
    const fromDeg = startDeg - cellDeg(analysis) / 2;
    const toDeg = fromDeg + directions * cellDeg(analysis);
    const outline = bandPoints(at, fromDeg, toDeg, inner, outer);
    const middle = at((fromDeg + toDeg) / 2, (inner + outer) / 2);
    return [
      Plot.line(outline, { curve: 'linear-closed', fill: theme.types[type] }),
      toDeg - fromDeg > 6 ? Plot.text([middle], { text: [String(type)], fontSize: 11 }) : null,
    ];
  });
}

function bracketStyle(region: Region, theme: Theme): LegendEntry {
  const { label, color } = regionStyle(region, theme);
  if (region.outage || region.noiseLimited)
    return { label: `Paper's, ${label.toLowerCase()}`, color, shape: region.outage ? 'dotted' : 'dashed' };
  return { label, color, shape: 'line' };
}

/** A bracket around the region, with its width written along it. */
function regionMarks(region: Region, analysis: ShownAnalysis, at: Polar, theme: Theme): Plot.Markish {
  const [startDeg, endDeg] = regionArc(region, analysis);
  const gapDeg = Math.min(0.8, (endDeg - startDeg) / 5);
  const arc: Arc = [startDeg + gapDeg, endDeg - gapDeg];
  const { color: stroke, shape } = bracketStyle(region, theme);
  const strokeDasharray = shape === 'dashed' || shape === 'dotted' ? DASHES[shape] : undefined;
  return [
    Plot.line(arcPoints(at, ...arc, REGION_RADIUS), { stroke, strokeDasharray, strokeLinecap: 'butt' }),
    arc.map((deg) => Plot.line([at(deg, REGION_RADIUS - 0.04), at(deg, REGION_RADIUS)], { stroke })),
    arcLabel(
      formatAngle(region.widthDeg, region.censored),
      [startDeg, endDeg],
      REGION_RADIUS + 0.08,
      at,
      theme,
    ),
  ];
}

function powerLayers({ analysis, truth }: Results, at: Polar, theme: Theme): ReturnType<typeof layersOf> {
  const [leastDb, mostDb] = extentOf(analysis.powerDb) ?? [-40, 0];
  const highDb = 10 * Math.ceil(mostDb / 10 + 1.2);
  const ringDb = highDb - leastDb > 30 ? 20 : 10;
  const rings = Math.min(5, Math.floor((highDb - leastDb) / ringDb) + 1);
  const [inner, outer] = POWER_RADII;
  const radiusOf = (levelDb: number): number =>
    Math.max(0, outer - ((highDb - levelDb) / (rings * ringDb)) * (outer - inner));
  const curve = (results?: Comparison): Point[] => {
    const points = (results?.powerDb ?? []).map((levelDb, i) =>
      at(analysis.azimuthDeg[i], radiusOf(levelDb ?? NaN)),
    );
    return analysis.scan.fullCircle ? [...points, ...points.slice(0, 1)] : points;
  };
  const { marks, legend } = layersOf([
    { label: 'True power', shape: 'line', color: theme.truth, strokeWidth: 1, points: curve(truth) },
    { label: 'Power', shape: 'line', color: theme.series[2], strokeWidth: 1.8, points: curve(analysis) },
  ]);
  const levelsDb = Array.from({ length: rings }, (_, ring) => highDb - ring * ringDb);
  const grid = levelsDb.map((levelDb, ring) => [
    Plot.line(arcPoints(at, 0, 360, radiusOf(levelDb)), { strokeWidth: 0.5, strokeOpacity: 0.25 }),
    // The outermost ring carries the azimuths.
    ring > 0
      ? Plot.text([at(LEVEL_LABELS_DEG, radiusOf(levelDb))], {
          text: [`${formatNumber(levelDb)} dB`],
          fontSize: 10,
          fill: theme.muted,
          stroke: theme.background,
        })
      : null,
  ]);
  return { marks: [...grid, ...marks], legend };
}

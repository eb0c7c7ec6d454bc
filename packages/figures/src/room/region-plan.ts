import { linspace } from '@hornscan/core';
import * as Plot from '@observablehq/plot';
import type { ChartSpec } from '../chart/chart.js';
import { formatAngle } from '../chart/format.js';
import type { LegendEntry } from '../chart/legend.js';
import { arcPoints, bandPoints, joined, polarAbout } from '../chart/polar.js';
import type { Point } from '../chart/series.js';
import { sideTable } from '../chart/side-table.js';
import type { Sheet, Theme } from '../chart/theme.js';
import { azimuthDomain, cellDeg, countedAzimuthDeg } from '../shown/azimuth.js';
import { isTooNarrowForWedges, regionBarChart } from '../scan/region-bars.js';
import { refinedRegions } from '../shown/regions.js';
import type { ShownAnalysis } from '../shown/results.js';
import { lanesPx, wedgeLegend, wedgeMarks, wedgesOf, type Dial, type Wedge } from '../scan/wedges.js';
import { formatInterval, formatRefined } from '../wording/asr.js';
import { regionTable } from '../wording/region-table.js';
import { antennaMarks, planChart, planDomains } from './plan.js';
import type { RoomView } from './view.js';

type Room = Omit<RoomView, 'rays'>;

const [MOST_HEIGHT_PX, RADIUS_PX, AZIMUTH_LABELS_PX, SCALE_BAR_PX] = [500, 150, 34, 18];
const OUTAGE_OPACITY = 0.16;
/** An azimuth's label this near an antenna would lie under it. */
const ANTENNA_PX = 18;

/**
 * The refined regions as wedges from the turning antenna, beside a key that holds their numbers. They lie on the floor
 * plan if there is one. A wedge's radius means nothing. A narrow sector gets bars instead.
 */
export function regionPlanChart(analysis: ShownAnalysis, room: Room | undefined, sheet: Sheet): ChartSpec {
  if (isTooNarrowForWedges(analysis)) return regionBarChart(analysis, sheet);
  const { theme } = sheet;
  const wedges = wedgesOf(refinedRegions(analysis));
  const key = sideTable(regionTable(analysis), sheet);
  const labelsPx = RADIUS_PX + lanesPx(wedges) + AZIMUTH_LABELS_PX / 2;
  const hubM = hubOf(room);
  const view = viewOf(room, labelsPx + AZIMUTH_LABELS_PX / 2, sheet.width - key.widthPx - 4, key.heightPx);
  const dial = {
    at: polarAbout(hubM, room?.zeroAzimuthDeg ?? 0, 1 / view.pxPerM),
    innerPx: 0,
    outerPx: RADIUS_PX,
  };
  const isClear = ([x, y]: Point): boolean =>
    (room ? [room.plan.txM, room.plan.rxM] : []).every(
      (antennaM) => Math.hypot(x - antennaM[0], y - antennaM[1]) * view.pxPerM > ANTENNA_PX,
    );
  const floorPlan = room && planChart(room.plan, theme);
  const outage: LegendEntry = { label: 'Outage', shape: 'area', color: theme.muted, opacity: OUTAGE_OPACITY };
  return {
    title: `The refined regions as wedges from the turning antenna${room ? ', on the floor plan' : ''}`,
    height: view.heightPx,
    bare: true,
    margins: { left: 4, right: key.widthPx },
    x: { label: null, domain: view.x },
    y: { label: null, domain: view.y },
    legend: [...wedgeLegend(wedges, theme), ...(analysis.type.includes(2) ? [outage] : [])],
    marks: [
      floorPlan?.marks.slice(),
      groundMarks(analysis, dial, labelsPx, isClear, theme),
      wedgeMarks(wedges, dial, theme),
      labelMarks(wedges, dial, sheet),
      room
        ? [antennaMarks(room.plan, theme), scaleBar(view, theme)]
        : Plot.dot([hubM], { r: 4, fill: theme.ink }),
      key.mark,
    ],
  };
}

function hubOf(room: Room | undefined): Point {
  const [x, y] = room?.plan[`${room.rotate}M`] ?? [0, 0];
  return [x, y];
}

interface View {
  readonly x: Point;
  readonly y: Point;
  readonly pxPerM: number;
  readonly heightPx: number;
}

/** The largest scale at which both the room and the dial fit. The dial keeps its size, whatever the room's. */
function viewOf(room: Room | undefined, reachPx: number, widthPx: number, leastHeightPx: number): View {
  const hubM = hubOf(room);
  const domainsM = room ? planDomains(room.plan) : hubM.map((m) => [m, m]);
  const scales = [widthPx, MOST_HEIGHT_PX].flatMap((sizePx, axis) => {
    const [lowM, highM] = domainsM[axis];
    return [sizePx / (highM - lowM), (sizePx - reachPx) / Math.max(hubM[axis] - lowM, highM - hubM[axis])];
  });
  const pxPerM = room ? Math.min(...scales) : 1;
  const [x, y] = domainsM.map(([lowM, highM], axis): Point => [
    Math.min(lowM, hubM[axis] - reachPx / pxPerM),
    Math.max(highM, hubM[axis] + reachPx / pxPerM),
  ]);
  const footPx = room ? SCALE_BAR_PX : 0;
  const heightPx = Math.ceil(Math.max(leastHeightPx, (y[1] - y[0]) * pxPerM + footPx));
  const about = (middleM: number, sizePx: number): Point => [
    middleM - sizePx / pxPerM / 2,
    middleM + sizePx / pxPerM / 2,
  ];
  return {
    x: about((x[0] + x[1]) / 2, widthPx),
    y: about((y[0] + y[1] - footPx / pxPerM) / 2, heightPx),
    pxPerM,
    heightPx,
  };
}

/** A veil over the room where the scan looked, with its azimuths and its outages. */
function groundMarks(
  analysis: ShownAnalysis,
  { at, outerPx }: Dial,
  labelsPx: number,
  isClear: (point: Point) => boolean,
  theme: Theme,
): Plot.Markish[] {
  const halfDeg = cellDeg(analysis) / 2;
  const outages = analysis.sectors
    .filter(({ type }) => type === 2)
    .map(({ startDeg, directions }) =>
      bandPoints(at, startDeg - halfDeg, startDeg + (2 * directions - 1) * halfDeg, 0, outerPx),
    );
  const spokesDeg = Array.from(linspace(0, 315, 8));
  const [firstDeg, lastDeg] = azimuthDomain(analysis);
  const labelledDeg = spokesDeg.filter((deg) => isClear(at(deg, labelsPx)));
  const rule = { stroke: theme.muted, strokeWidth: 0.6, strokeOpacity: 0.6 };
  return [
    Plot.line(arcPoints(at, 0, 360, outerPx), { fill: theme.background, fillOpacity: 0.55 }),
    Plot.line(joined(outages), {
      className: 'outages',
      curve: 'linear-closed',
      fill: theme.muted,
      fillOpacity: OUTAGE_OPACITY,
    }),
    Plot.line(joined(spokesDeg.map((deg) => [at(deg, 0), at(deg, labelsPx - 13)])), {
      ...rule,
      strokeDasharray: '1 3',
    }),
    Plot.line(arcPoints(at, firstDeg, lastDeg, outerPx), rule),
    Plot.text(
      labelledDeg.map((deg) => at(deg, labelsPx)),
      {
        text: labelledDeg.map((deg) => formatAngle(countedAzimuthDeg(analysis, deg))),
        fontSize: 11,
        fill: theme.muted,
        stroke: theme.background,
        strokeWidth: 4,
      },
    ),
  ];
}

const [LETTER_RADII, LETTER_GAP_PX, CAPTION_RADIUS] = [[0.92, 0.82, 0.72, 0.62], 11, 0.6];
/** A narrower wedge has no room for its numbers. */
const CAPTIONED_DEG = 45;

/** Each wedge's letter by the rim, or further in if a neighbour's is there. A wide wedge also carries its numbers. */
function labelMarks(wedges: readonly Wedge[], { at, outerPx }: Dial, { theme }: Sheet): Plot.Markish[] {
  const inPixels = polarAbout([0, 0], 0);
  const taken: Point[] = [];
  const isFree = ([x, y]: Point): boolean =>
    taken.every((other) => Math.hypot(x - other[0], y - other[1]) >= LETTER_GAP_PX);
  const halo = { fill: theme.ink, stroke: theme.background, strokeWidth: 4.5 };
  return wedges.map((wedge) => {
    if (!wedge.letter) return null;
    const middleDeg = wedge.azimuthAt(wedge.ownDeg / 2);
    const radius = LETTER_RADII.find((each) => isFree(inPixels(middleDeg, each * outerPx)));
    if (radius === undefined) return null;
    taken.push(inPixels(middleDeg, radius * outerPx));
    const middle = [at(middleDeg, CAPTION_RADIUS * outerPx)];
    return [
      Plot.text([at(middleDeg, radius * outerPx)], {
        text: [wedge.letter],
        fontSize: 11,
        fontWeight: 'bold',
        ...halo,
      }),
      wedge.ownDeg >= CAPTIONED_DEG
        ? [
            Plot.text(middle, {
              text: [formatRefined(wedge)],
              dy: -6,
              fontSize: 13,
              fontWeight: 'bold',
              ...halo,
            }),
            Plot.text(middle, { text: [formatInterval(wedge)], dy: 8, fontSize: 11, ...halo }),
          ]
        : null,
    ];
  });
}

const LEAST_BAR_PX = 40;

function scaleBar({ x, y, pxPerM }: View, theme: Theme): Plot.Markish[] {
  const decadeM = 10 ** Math.floor(Math.log10(LEAST_BAR_PX / pxPerM));
  const lengthM = decadeM * ([1, 2, 5].find((times) => times * decadeM * pxPerM >= LEAST_BAR_PX) ?? 10);
  const [leftM, footM] = [x[0] + 8 / pxPerM, y[0] + SCALE_BAR_PX / 3 / pxPerM];
  const ends: Point[] = [
    [leftM, footM],
    [leftM + lengthM, footM],
  ];
  return [
    Plot.line(ends, { stroke: theme.muted, strokeWidth: 2, strokeLinecap: 'butt' }),
    Plot.text(ends.slice(1), {
      text: [`${Number(lengthM.toPrecision(1))} m`],
      textAnchor: 'start',
      dx: 6,
      fontSize: 11,
      fill: theme.muted,
    }),
  ];
}

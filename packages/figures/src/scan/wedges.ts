/** The refined regions about the turning antenna, each with its interval. Radii are in pixels. */
import { linspace, modulo, toDegrees } from '@hornscan/core';
import * as Plot from '@observablehq/plot';
import type { LegendEntry } from '../chart/legend.js';
import { arcPoints, bandPoints, joined, type Polar } from '../chart/polar.js';
import type { Point } from '../chart/series.js';
import type { Theme } from '../chart/theme.js';
import type { ShownRegion } from '../shown/regions.js';

/** The wedges fill this ring. Their intervals lie in lanes around it. */
export interface Dial {
  readonly at: Polar;
  readonly innerPx: number;
  readonly outerPx: number;
}

/** Angles are turns from the region's own start, which `azimuthAt` makes azimuths. */
export interface Wedge extends ShownRegion {
  readonly azimuthAt: (turnDeg: number) => number;
  /** Beyond this it would cover an earlier wedge, so it goes on in its lane. */
  readonly ownDeg: number;
  /** The turns that it takes up in its lane. */
  readonly laneDeg: readonly [from: number, to: number];
  readonly lane: number;
}

const [LANE_PX, MOST_LANES, HATCH_PX, CAP_PX] = [9, 4, 6, 3];
/** How far an arrow reaches beyond a run whose interval has no upper end, and the least gap in a lane. */
const [ARROW_DEG, LANE_GAP_DEG] = [6, 1.5];

export const fillOpacityOf = (open: boolean): number => (open ? 0.16 : 0.5);

const senseOf = ({ heading }: ShownRegion): number => (heading === 'forward' ? 1 : -1);

/** Where a stretch of a region's turn starts when taken counter-clockwise, and how long it is. */
function spanOf(region: ShownRegion, [fromDeg, toDeg]: readonly [number, number]): [number, number] {
  return [region.fromDeg + (senseOf(region) > 0 ? fromDeg : -toDeg), toDeg - fromDeg];
}

/** Lays the regions out so that no wedge hides another, and intervals that overlap lie in different lanes. */
export function wedgesOf(regions: readonly ShownRegion[]): Wedge[] {
  const wedges: Wedge[] = [];
  for (const region of regions) {
    const sense = senseOf(region);
    const untilEarlierDeg = wedges.map((earlier) => {
      const [startDeg, widthDeg] = spanOf(earlier, [0, earlier.ownDeg]);
      return widthDeg > 0
        ? modulo(sense * (startDeg + (sense > 0 ? 0 : widthDeg) - region.fromDeg), 360)
        : Infinity;
    });
    const ownDeg = Math.min(region.asrDeg, ...untilEarlierDeg);
    const laneDeg = [Math.min(ownDeg, region.lowDeg), region.highDeg ?? region.asrDeg + ARROW_DEG] as const;
    const [startDeg, widthDeg] = spanOf(region, laneDeg);
    const overlapsDeg = new Array<number>(MOST_LANES).fill(0);
    for (const earlier of wedges) {
      const [otherDeg, otherWidthDeg] = spanOf(earlier, earlier.laneDeg);
      overlapsDeg[earlier.lane] +=
        Math.max(0, widthDeg + LANE_GAP_DEG - modulo(otherDeg - startDeg, 360)) +
        Math.max(0, otherWidthDeg + LANE_GAP_DEG - modulo(startDeg - otherDeg, 360));
    }
    const lane = overlapsDeg.indexOf(Math.min(...overlapsDeg));
    wedges.push({
      ...region,
      azimuthAt: (turnDeg) => region.fromDeg + sense * turnDeg,
      ownDeg,
      laneDeg,
      lane,
    });
  }
  return wedges;
}

/** The room that the intervals take outside the ring. */
export function lanesPx(wedges: readonly Wedge[]): number {
  return LANE_PX * (1.5 + Math.max(-1, ...wedges.map(({ lane }) => lane)));
}

const laneRadiusPx = ({ lane }: Wedge, { outerPx }: Dial): number => outerPx + LANE_PX * (lane + 1);

export function wedgeLegend(wedges: readonly Wedge[], theme: Theme): LegendEntry[] {
  const entries: [(wedge: Wedge) => boolean, LegendEntry][] = [
    [
      ({ open }) => !open,
      { label: 'Refined ASR', shape: 'area', color: theme.refined, opacity: fillOpacityOf(false) },
    ],
    [
      ({ open }) => open,
      { label: 'Refined, open: at least', shape: 'area', color: theme.refined, opacity: fillOpacityOf(true) },
    ],
    [
      ({ sideLobeFromDeg }) => sideLobeFromDeg !== null,
      { label: 'Side lobe', shape: 'hatched', color: theme.warning },
    ],
    [({ highDeg }) => highDeg !== null, { label: '90% interval', shape: 'interval', color: theme.ink }],
    [({ highDeg }) => highDeg === null, { label: 'No upper bound', shape: 'arrow', color: theme.ink }],
  ];
  return entries.filter(([applies]) => wedges.some(applies)).map(([, entry]) => entry);
}

export function wedgeMarks(wedges: readonly Wedge[], dial: Dial, theme: Theme): Plot.Markish[] {
  const fills = [false, true].map((open) => {
    const outlines = wedges
      .filter((wedge) => wedge.open === open)
      .flatMap((wedge) => outlinesOf(wedge, dial));
    return Plot.line(joined(outlines), {
      className: open ? 'open-wedges' : 'closed-wedges',
      curve: 'linear-closed',
      fill: theme.refined,
      fillOpacity: fillOpacityOf(open),
      stroke: theme.refined,
      strokeWidth: 0.7,
    });
  });
  const line = (
    className: string,
    linesOf: (wedge: Wedge, dial: Dial) => Point[][],
    paint: Plot.LineOptions,
  ) => Plot.line(joined(wedges.flatMap((wedge) => linesOf(wedge, dial))), { className, ...paint });
  return [
    ...fills,
    line('side-lobes', hatchOf, { stroke: theme.warning, strokeWidth: 0.9, strokeLinecap: 'butt' }),
    line('interval-halos', intervalOf, { stroke: theme.background, strokeWidth: 3.2, strokeOpacity: 0.85 }),
    line('intervals', intervalOf, { stroke: theme.ink, strokeWidth: 1.2 }),
    Plot.dot(
      wedges.map((wedge) => dial.at(wedge.azimuthAt(wedge.asrDeg), laneRadiusPx(wedge, dial))),
      { r: 2.2, fill: theme.ink },
    ),
  ];
}

/** The wedge, and the band in which it runs on over earlier ones. */
function outlinesOf(wedge: Wedge, dial: Dial): Point[][] {
  const { azimuthAt, ownDeg, asrDeg } = wedge;
  const own = bandPoints(dial.at, azimuthAt(0), azimuthAt(ownDeg), dial.innerPx, dial.outerPx);
  if (asrDeg <= ownDeg) return [own];
  const lanePx = laneRadiusPx(wedge, dial);
  return [
    own,
    bandPoints(dial.at, azimuthAt(ownDeg), azimuthAt(asrDeg), lanePx - CAP_PX, lanePx + CAP_PX),
    [dial.at(azimuthAt(ownDeg), dial.outerPx), dial.at(azimuthAt(ownDeg), lanePx)],
  ];
}

function hatchOf(wedge: Wedge, dial: Dial): Point[][] {
  const { azimuthAt, sideLobeFromDeg: fromDeg, ownDeg, asrDeg } = wedge;
  if (fromDeg === null) return [];
  const { at, innerPx, outerPx } = dial;
  const radiiPx = linspace(
    innerPx + HATCH_PX / 2,
    outerPx - HATCH_PX / 2,
    Math.round((outerPx - innerPx) / HATCH_PX),
  );
  const own =
    fromDeg < ownDeg
      ? Array.from(radiiPx, (px) => arcPoints(at, azimuthAt(fromDeg), azimuthAt(ownDeg), px))
      : [];
  if (asrDeg <= ownDeg) return own;
  return [
    ...own,
    arcPoints(at, azimuthAt(Math.max(fromDeg, ownDeg)), azimuthAt(asrDeg), laneRadiusPx(wedge, dial)),
  ];
}

/** An error bar along the lane, which ends in an arrow if it has no upper bound. */
function intervalOf(wedge: Wedge, dial: Dial): Point[][] {
  const { azimuthAt, lowDeg, highDeg } = wedge;
  const [radiusPx, endDeg] = [laneRadiusPx(wedge, dial), wedge.laneDeg[1]];
  const at = (turnDeg: number, outPx: number): Point => dial.at(azimuthAt(turnDeg), radiusPx + outPx);
  const barbDeg = endDeg - (highDeg === null ? toDegrees((1.5 * CAP_PX) / radiusPx) : 0);
  return [
    arcPoints(dial.at, azimuthAt(lowDeg), azimuthAt(endDeg), radiusPx),
    [at(lowDeg, -CAP_PX), at(lowDeg, CAP_PX)],
    [at(barbDeg, -CAP_PX), at(endDeg, 0), at(barbDeg, CAP_PX)],
  ];
}

import { clamp } from '@hornscan/core';
import * as Plot from '@observablehq/plot';
import { formatNumber } from './format.js';
import type { Frame } from './frame.js';
import { drawColorBar, type ColorBar } from './heat-map.js';
import { drawLegend, type LegendEntry } from './legend.js';
import { svgElement, svgRoot } from './svg.js';
import type { Sheet } from './theme.js';

/** One of Plot's scales. Its label gives the quantity and its unit: "Delay (ns)". */
export interface Axis extends Plot.ScaleOptions {
  readonly label: string | null;
  /** Put the ticks on round angles, such as multiples of 45°. Needs a domain. */
  readonly angular?: boolean;
}

/** What a chart shows, apart from where it is drawn. */
export interface ChartSpec {
  /** Read out by screen readers, and not drawn. */
  readonly title: string;
  /** Drawn above the chart, as in "(a) Forward". */
  readonly heading?: string;
  /** Of the framed area. With `toScale`, the most that it may take. */
  readonly height: number;
  /** A unit is equally long on both axes. Needs both domains. */
  readonly toScale?: boolean;
  /** No frame, axes or grid. */
  readonly bare?: boolean;
  readonly x: Axis;
  readonly y: Axis;
  readonly marks: readonly Plot.Markish[];
  readonly legend?: readonly LegendEntry[];
  readonly colorBar?: ColorBar;
  /** Room for long tick labels, or for marks above the frame. */
  readonly margins?: { readonly left?: number; readonly right?: number; readonly top?: number };
}

export interface Chart {
  readonly svg: SVGSVGElement;
  readonly height: number;
  readonly frame: Frame;
  readonly x: Plot.Scale;
  readonly y: Plot.Scale;
  /** Swaps the marks and keeps the axes and legend, which is much quicker than drawing again. */
  replaceMarks(marks: readonly Plot.Markish[]): void;
}

/** Draws a chart as one SVG that holds its own legend and needs no style sheet. */
export function drawChart(spec: ChartSpec, sheet: Sheet): Chart {
  const { document, fontSize } = sheet;
  const left = spec.margins?.left ?? (spec.bare ? 4 : Math.round(4.4 * fontSize));
  const legend = drawLegend(sheet, spec.legend ?? [], left, spec.heading);
  const frame = frameOf(spec, sheet, left, legend.height + 8 + (spec.margins?.top ?? 0));
  const height = frame.bottom + (spec.bare ? 4 : Math.round((spec.x.label ? 3.3 : 2) * fontSize));
  const layout = {
    document,
    width: sheet.width,
    height,
    marginLeft: frame.left,
    marginRight: sheet.width - frame.right,
    marginTop: frame.top,
    marginBottom: height - frame.bottom,
  };

  const border = spec.bare ? null : Plot.frame({ stroke: sheet.theme.muted, strokeWidth: 0.8 });
  const plot = Plot.plot({
    ...layout,
    ...(spec.bare && { axis: null }),
    x: spec.bare ? spec.x : axisOptions(spec.x, (frame.right - frame.left) / (4.2 * fontSize), 3 * fontSize),
    y: spec.bare ? spec.y : axisOptions(spec.y, (frame.bottom - frame.top) / (2.1 * fontSize), left - 2),
    marks: [border, ...spec.marks],
  });
  const [x, y] = [plot.scale('x'), plot.scale('y')];
  if (!x || !y) throw new Error(`The chart "${spec.title}" has neither data nor domains.`);

  const layers = layersOf(plot);
  const isGuide = (layer: Element): boolean =>
    /^(?:[xy]-(?:axis|grid)|frame)/.test(layer.getAttribute('class') ?? '');
  const marks = svgElement(
    document,
    'g',
    { class: 'marks' },
    layers.filter((layer) => !isGuide(layer)),
  );
  const colorBar = spec.colorBar ? [drawColorBar(sheet, spec.colorBar, frame)] : [];
  const svg = svgRoot(sheet, spec.title, height, [
    ...layers.filter(isGuide),
    marks,
    legend.group,
    ...colorBar,
  ]);
  const replaceMarks = (next: readonly Plot.Markish[]): void =>
    marks.replaceChildren(...layersOf(Plot.plot({ ...layout, axis: null, x, y, marks: [...next] })));
  return { svg, height, frame, x, y, replaceMarks };
}

function frameOf(spec: ChartSpec, { width, fontSize }: Sheet, left: number, top: number): Frame {
  const right =
    width - (spec.margins?.right ?? (spec.colorBar ? Math.round(6 * fontSize) : spec.bare ? 4 : 14));
  if (!spec.toScale) return { left, right, top, bottom: top + spec.height };
  const [xSpan, ySpan] = [spanOf(spec.x), spanOf(spec.y)];
  const pixelsPerUnit = Math.min((right - left) / xSpan, spec.height / ySpan);
  const spare = Math.floor((right - left - pixelsPerUnit * xSpan) / 2);
  return { left: left + spare, right: right - spare, top, bottom: top + Math.round(pixelsPerUnit * ySpan) };
}

function domainOf(axis: Axis): number[] {
  return Array.from(axis.domain ?? [0, 1], Number);
}

function spanOf(axis: Axis): number {
  const [first, last] = domainOf(axis);
  return Math.abs(last - first);
}

function axisOptions(axis: Axis, mostTicks: number, labelOffset: number): Plot.ScaleOptions {
  const ticks = axis.angular ? roundAnglesDeg(axis, mostTicks) : clamp(Math.floor(mostTicks), 2, 8);
  const isOrdinal = axis.type === 'band' || axis.type === 'point';
  return {
    labelAnchor: 'center',
    labelArrow: 'none',
    labelOffset,
    tickSize: 4,
    ...(axis.angular && { tickFormat: (angleDeg: number) => formatNumber(angleDeg) }),
    ...(!isOrdinal && { grid: true, ticks }),
    ...axis,
  };
}

const ANGLE_STEPS_DEG = [0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30, 45, 90, 180];

function roundAnglesDeg(axis: Axis, mostTicks: number): number[] {
  const [lowDeg, highDeg] = domainOf(axis);
  const stepDeg = ANGLE_STEPS_DEG.find((step) => spanOf(axis) / step <= Math.min(10, mostTicks)) ?? 360;
  const first = Math.ceil(lowDeg / stepDeg);
  return Array.from({ length: Math.floor(highDeg / stepDeg) - first + 1 }, (_, k) => (first + k) * stepDeg);
}

/** Plot's layers without its style sheet. Their labels become classes: the figure as a whole is one image. */
function layersOf(plot: Element): Element[] {
  for (const labelled of Array.from(plot.querySelectorAll('[aria-label]'))) {
    if (!labelled.hasAttribute('class'))
      labelled.setAttribute('class', labelled.getAttribute('aria-label') ?? '');
    labelled.removeAttribute('aria-label');
  }
  return Array.from(plot.children).filter((layer) => layer.localName !== 'style');
}

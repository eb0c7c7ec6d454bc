import { svgElement, textWidth, type Attributes } from './svg.js';
import type { Sheet } from './theme.js';

/** Drawn about the origin. Marks and legends share them, so that the two cannot differ. */
const SHAPES = {
  line: 'M-9,0H9',
  band: 'M-9,0H9',
  dashed: 'M-9,0H9',
  dotted: 'M-9,0H9',
  area: 'M-7,-5H7V5H-7Z',
  dot: 'M-2.7,0a2.7,2.7 0 1,0 5.4,0a2.7,2.7 0 1,0 -5.4,0Z',
  ring: 'M-4,0a4,4 0 1,0 8,0a4,4 0 1,0 -8,0Z',
  triangle: 'M0,-4.5L4.2,3H-4.2Z',
  hollow: 'M0,-6L5.6,4H-5.6Z',
  diamond: 'M0,-4.5L3.6,0L0,4.5L-3.6,0Z',
  cross: 'M-2.7,-2.7L2.7,2.7M-2.7,2.7L2.7,-2.7',
  interval: 'M0,-5V5M-2.5,-5H2.5M-2.5,5H2.5',
  dash: 'M-3.2,0H3.2',
  hatched: 'M-6,-5V5M-2,-5V5M2,-5V5M6,-5V5',
  arrow: 'M-8,0H7M3,-3.5L7,0L3,3.5',
} as const;

export type Shape = keyof typeof SHAPES;

export const DASHES = { dashed: '5 3', dotted: '1.5 3' } as const;

/** A band is a broad line, over which thinner marks stay legible. */
export const BAND_PX = 6;

export interface LegendEntry {
  readonly label: string;
  readonly color: string;
  readonly shape: Shape;
  readonly opacity?: number;
}

/** The path of a shape, with its paint. */
export function shapeAttributes({ shape, color, opacity }: Omit<LegendEntry, 'label'>): Attributes {
  const d = SHAPES[shape];
  if (['area', 'dot', 'triangle', 'diamond'].includes(shape)) return { d, fill: color, opacity };
  const dashes = shape === 'dashed' || shape === 'dotted' ? DASHES[shape] : undefined;
  const strokeWidth = shape === 'ring' || shape === 'hollow' ? 0.9 : shape === 'band' ? BAND_PX : 1.5;
  return { d, fill: 'none', stroke: color, 'stroke-width': strokeWidth, 'stroke-dasharray': dashes, opacity };
}

/** A legend that starts at `left` and wraps at the sheet's edge. A `heading` comes first, in bold. */
export function drawLegend(
  sheet: Sheet,
  entries: readonly LegendEntry[],
  left: number,
  heading?: string,
): { group: SVGGElement; height: number } {
  const { document, fontSize, width } = sheet;
  const lineHeight = Math.round(1.5 * fontSize);
  const group = svgElement(document, 'g', { 'text-anchor': 'start', class: 'legend' });
  let [x, y] = [left, lineHeight / 2 + 2];
  if (heading) {
    group.append(
      svgElement(document, 'text', { x, y: y + 0.35 * fontSize, 'font-weight': 'bold' }, [heading]),
    );
    x += 1.08 * textWidth(heading, fontSize) + 16;
  }
  for (const entry of entries) {
    const entryWidth = 23 + textWidth(entry.label, fontSize);
    if (x > left && x + entryWidth > width) [x, y] = [left, y + lineHeight];
    group.append(
      svgElement(document, 'path', { ...shapeAttributes(entry), transform: `translate(${x + 9},${y})` }),
      svgElement(document, 'text', { x: x + 23, y: y + 0.35 * fontSize }, [entry.label]),
    );
    x += entryWidth + 12;
  }
  return { group, height: heading || entries.length > 0 ? y + lineHeight / 2 : 0 };
}

/** Each label once. */
export function distinct(entries: readonly LegendEntry[]): LegendEntry[] {
  return [...new Map(entries.map((entry) => [entry.label, entry])).values()];
}

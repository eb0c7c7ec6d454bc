import { clamp, indices } from '@hornscan/core';
import * as Plot from '@observablehq/plot';
import { formatNumber } from './format.js';
import type { Frame } from './frame.js';
import { pngDataUrl } from './png.js';
import { svgElement } from './svg.js';
import type { Sheet } from './theme.js';

export interface ColorBar {
  /** The quantity and its unit. */
  readonly label: string;
  readonly domain: readonly [low: number, high: number];
}

/** Values that fill a chart's frame, row by row from the bottom. NaN leaves a cell empty. */
export interface Raster {
  readonly columns: number;
  readonly rows: number;
  readonly values: ArrayLike<number>;
}

/** Few enough to compress well, and more than the eye tells apart. */
const SHADES = 96;

let viridis: Uint8Array | undefined;

/** Viridis rises evenly in lightness, so it survives colour blindness and a grey printer. */
function palette(): Uint8Array {
  if (viridis) return viridis;
  const scale = Plot.scale({ color: { scheme: 'viridis', domain: [1, SHADES] } });
  const hexes = Array.from({ length: SHADES + 1 }, (_, shade) => String(scale.apply(shade)));
  viridis = Uint8Array.from(
    hexes.flatMap((hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16))),
  );
  return viridis;
}

function imageOf({ columns, rows, values }: Raster, [low, high]: ColorBar['domain']): string {
  const indices = new Uint8Array(columns * rows);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const fraction = clamp((values[row * columns + column] - low) / (high - low), 0, 1);
      indices[(rows - 1 - row) * columns + column] = Number.isNaN(fraction)
        ? 0
        : 1 + Math.round(fraction * (SHADES - 1));
    }
  }
  return pngDataUrl({ width: columns, height: rows, indices, palette: palette() });
}

function imageElement(
  document: Document,
  href: string,
  { left, right, top, bottom }: Frame,
): SVGImageElement {
  const box = { x: left, y: top, width: right - left, height: bottom - top };
  return svgElement(document, 'image', { ...box, preserveAspectRatio: 'none', href });
}

/** A mark that fills the frame with an embedded PNG: as rectangles, a scan would take megabytes. */
export function heatMap(raster: Raster, domain: ColorBar['domain']): Plot.RenderFunction {
  const href = imageOf(raster, domain);
  return (_index, _scales, _values, size, { document }) =>
    imageElement(document, href, {
      left: size.marginLeft,
      right: size.width - size.marginRight,
      top: size.marginTop,
      bottom: size.height - size.marginBottom,
    });
}

/** The key to a heat map, upright beside its frame. */
export function drawColorBar({ document, fontSize }: Sheet, bar: ColorBar, frame: Frame): SVGGElement {
  const [low, high] = bar.domain;
  const box = { ...frame, left: frame.right + 10, right: frame.right + 20 };
  const ramp = { columns: 1, rows: SHADES, values: indices(SHADES) };
  const step = [0.2, 1, 2, 5, 10, 20, 50].find((candidate) => (high - low) / candidate <= 7) ?? high - low;
  const ticks = Array.from({ length: 8 }, (_, k) => (Math.ceil(low / step) + k) * step)
    .filter((value) => value <= high)
    .flatMap((value) => {
      const y = frame.bottom + ((value - low) / (high - low)) * (frame.top - frame.bottom);
      const label = { x: box.right + 5, y: y + 0.35 * fontSize, 'text-anchor': 'start' };
      return [
        svgElement(document, 'line', {
          x1: box.right,
          x2: box.right + 3,
          y1: y,
          y2: y,
          stroke: 'currentColor',
        }),
        svgElement(document, 'text', label, [formatNumber(value)]),
      ];
    });
  const transform = `translate(${box.right + 3.8 * fontSize},${(frame.top + frame.bottom) / 2}) rotate(-90)`;
  return svgElement(document, 'g', { class: 'color-bar' }, [
    imageElement(document, imageOf(ramp, [0, SHADES - 1]), box),
    ...ticks,
    svgElement(document, 'text', { transform }, [bar.label]),
  ]);
}

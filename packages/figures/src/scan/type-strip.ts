import type * as Plot from '@observablehq/plot';
import type { ChartSpec } from '../chart/chart.js';
import { svgElement, textWidth } from '../chart/svg.js';
import type { Theme } from '../chart/theme.js';
import { cellDeg, type AzimuthGrid } from '../shown/azimuth.js';
import { TYPE_NAMES, typeRuns, type Comparison, type Results } from '../shown/results.js';

const [STRIP_HEIGHT, STRIP_PITCH, STRIP_FONT_SIZE] = [14, 16, 11];

/**
 * Adds the D-CIR types above a chart over azimuth, and the true types above those.
 * @param expectsTruth Keeps the room for a truth that has yet to come.
 */
export function withTypeStrips(
  spec: ChartSpec,
  { analysis, truth }: Results,
  theme: Theme,
  expectsTruth = !!truth,
): ChartSpec {
  const strips = [typeStrip(analysis, analysis.type, 'Type', 0, theme)];
  if (truth) strips.push(typeStrip(analysis, truth.type, 'Truth', 1, theme));
  return {
    ...spec,
    marks: [...spec.marks, ...strips],
    margins: { ...spec.margins, top: (expectsTruth ? 2 : 1) * STRIP_PITCH + 2 },
  };
}

function typeStrip(
  grid: AzimuthGrid,
  types: Comparison['type'],
  label: string,
  row: number,
  theme: Theme,
): Plot.RenderFunction {
  return (_index, scales, _values, { marginLeft, marginTop }, { document }) => {
    const xOf = (index: number, side: number): number =>
      Number(scales.x?.(grid.azimuthDeg[index] + (side * cellDeg(grid)) / 2));
    const y = marginTop - (row + 1) * STRIP_PITCH - 5;
    const baseline = y + STRIP_HEIGHT - 3;
    const cells = typeRuns(types).flatMap(({ type, first, last }) => {
      const [x, width] = [xOf(first, -1), xOf(last, 1) - xOf(first, -1)];
      const name = [`${type} ${TYPE_NAMES[type]}`, `${type}`].find(
        (text) => textWidth(text, STRIP_FONT_SIZE) + (text.length > 1 ? 8 : 1) < width,
      );
      return [
        svgElement(document, 'rect', { x, y, width, height: STRIP_HEIGHT, fill: theme.types[type] }),
        ...(name ? [svgElement(document, 'text', { x: x + width / 2, y: baseline }, [name])] : []),
      ];
    });
    const title = { x: marginLeft - 7, y: baseline, 'text-anchor': 'end' };
    return svgElement(document, 'g', { 'font-size': STRIP_FONT_SIZE }, [
      svgElement(document, 'text', title, [label]),
      ...cells,
    ]);
  };
}

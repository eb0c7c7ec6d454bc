import { sum } from '@hornscan/core';
import type * as Plot from '@observablehq/plot';
import { svgElement, textWidth } from './svg.js';
import type { Sheet } from './theme.js';

export interface TextTable {
  readonly head: readonly string[];
  readonly rows: readonly (readonly string[])[];
  readonly notes: readonly string[];
}

const [FONT_SIZE, ROW_PX, COLUMN_GAP_PX, LEFT_PX] = [11.5, 18, 10, 10];

/** A table in a chart's right margin, so that a saved figure keeps it. The first column names the rows. */
export function sideTable(
  { head, rows, notes }: TextTable,
  { theme }: Sheet,
): { widthPx: number; heightPx: number; mark: Plot.Markish } {
  if (rows.length === 0) return { widthPx: 4, heightPx: 0, mark: null };
  const columnsPx = head.map(
    (name, column) =>
      COLUMN_GAP_PX +
      Math.max(...[name, ...rows.map((row) => row[column])].map((text) => textWidth(text, FONT_SIZE))),
  );
  const tablePx = Math.ceil(sum(columnsPx));
  const heightPx = ROW_PX * (1.5 + rows.length + notes.length);
  const mark: Plot.RenderFunction = (_index, _scales, _values, frame, { document }) => {
    const left = frame.width - frame.marginRight + LEFT_PX;
    const top = (frame.marginTop + frame.height - frame.marginBottom - heightPx) / 2;
    const baseline = (line: number): number => top + (line + 0.72) * ROW_PX;
    const lines = [head, ...rows].map((cells, line) => {
      const texts = cells.flatMap((cell, column) => {
        const place = { x: left + sum(columnsPx.slice(0, column)), y: baseline(line) };
        return cell
          ? svgElement(document, 'text', { ...place, 'font-weight': column === 0 ? 'bold' : undefined }, [
              cell,
            ])
          : [];
      });
      const rule = { x: left, y: top + (line + 1) * ROW_PX, width: tablePx - COLUMN_GAP_PX / 2, height: 0.8 };
      return svgElement(document, 'g', { fill: line === 0 ? theme.muted : theme.ink }, [
        ...texts,
        svgElement(document, 'rect', { ...rule, fill: line === 0 ? theme.ink : theme.faint }),
      ]);
    });
    const footnotes = notes.map((note, line) =>
      svgElement(document, 'text', { x: left, y: baseline(rows.length + 1.25 + line), fill: theme.muted }, [
        note,
      ]),
    );
    return svgElement(
      document,
      'g',
      { class: 'side-table', 'font-size': FONT_SIZE, 'text-anchor': 'start' },
      [...lines, ...footnotes],
    );
  };
  return { widthPx: LEFT_PX + tablePx, heightPx, mark };
}

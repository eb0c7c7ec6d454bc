import { drawPanels, reportSheet, serializeSvg, type ChartSpec } from '@hornscan/figures';
import { parseHTML } from 'linkedom';

/** Rows of charts as one picture, as wide as a page of the docs. */
export function svgOf(title: string, rows: readonly (readonly ChartSpec[])[]): string {
  return `${serializeSvg(drawPanels(title, rows, reportSheet(parseHTML('<html></html>').document, 880)))}\n`;
}

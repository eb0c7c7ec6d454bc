import * as Plot from '@observablehq/plot';
import type { ChartSpec } from '../chart/chart.js';
import { sideTable } from '../chart/side-table.js';
import type { Sheet } from '../chart/theme.js';
import { regionTable } from '../wording/region-table.js';
import { azimuthAxis, azimuthDomain, cellDeg } from '../shown/azimuth.js';
import { refinedRegions } from '../shown/regions.js';
import type { ShownAnalysis } from '../shown/results.js';
import { fillOpacityOf, wedgeLegend, wedgesOf, type Wedge } from './wedges.js';

/** The wedges of a narrower scan would be slivers. */
const NARROWEST_FAN_DEG = 45;
const [ROW_PX, BAR_ROWS, HATCHES] = [26, 0.6, 3];

export function isTooNarrowForWedges(analysis: ShownAnalysis): boolean {
  return analysis.azimuthDeg.length * cellDeg(analysis) < NARROWEST_FAN_DEG;
}

/** The lettered regions of a narrow sector, one bar a row, beside the same key as the wedges have. */
export function regionBarChart(analysis: ShownAnalysis, sheet: Sheet): ChartSpec {
  const { theme } = sheet;
  const bars = wedgesOf(refinedRegions(analysis)).filter(({ letter }) => letter);
  const key = sideTable(regionTable(analysis), sheet);
  const [firstDeg, lastDeg] = azimuthDomain(analysis);
  const edgeDeg = ({ heading }: Wedge): number => (heading === 'forward' ? lastDeg : firstDeg);
  const marks = bars.map((bar, index): Plot.Markish => {
    const { azimuthAt, asrDeg, lowDeg, highDeg, sideLobeFromDeg, letter } = bar;
    const y = bars.length - index - 0.5;
    const line = (fromDeg: number, toDeg: number, rows: number, options: Plot.LineOptions) =>
      Plot.line(
        [fromDeg, toDeg].map((deg) => [deg, y + rows]),
        options,
      );
    return [
      Plot.rect([bar], {
        className: 'region',
        x1: azimuthAt(0),
        x2: azimuthAt(asrDeg),
        y1: y - BAR_ROWS / 2,
        y2: y + BAR_ROWS / 2,
        fill: theme.refined,
        fillOpacity: fillOpacityOf(bar.open),
        stroke: theme.refined,
        strokeWidth: 0.7,
      }),
      sideLobeFromDeg === null
        ? null
        : Array.from({ length: HATCHES + 1 }, (_, hatch) =>
            line(azimuthAt(sideLobeFromDeg), azimuthAt(asrDeg), 0.8 * BAR_ROWS * (hatch / HATCHES - 0.5), {
              stroke: theme.warning,
              strokeWidth: 0.9,
            }),
          ),
      line(azimuthAt(lowDeg), highDeg === null ? edgeDeg(bar) : azimuthAt(highDeg), 0, {
        className: 'interval',
        stroke: theme.ink,
        strokeWidth: 1.2,
        markerStart: 'tick',
        markerEnd: highDeg === null ? 'arrow' : 'tick',
      }),
      Plot.text([[firstDeg, y]], { text: [letter], dx: -12, fontWeight: 'bold' }),
    ];
  });
  return {
    title: 'The refined regions along the scanned sector',
    height: Math.max(key.heightPx, ROW_PX * bars.length),
    margins: { left: 28, right: key.widthPx + 10 },
    x: azimuthAxis(analysis),
    y: { label: null, domain: [0, Math.max(1, bars.length)], ticks: [] },
    legend: wedgeLegend(bars, theme),
    marks: [...marks, key.mark],
  };
}

import { modulo, toDegrees } from '@hornscan/core';
import { expect, test } from 'vitest';
import { drawChart } from '../chart/chart.js';
import { refinedRegions } from '../shown/regions.js';
import { wedgesOf } from '../scan/wedges.js';
import { closed, open, statedAnalysis } from '../testing/analyses.js';
import { sheet } from '../testing/scans.js';
import { regionPlanChart } from './region-plan.js';

const wide = { ...sheet, width: 960 };
const analysis = statedAnalysis([
  closed(0, 'forward', 44, { lowDeg: 38, highDeg: 53, sideLobeFromDeg: 25 }),
  open(0, 'backward', 60),
]);
const plan = { boundsM: { min: [0, 0], max: [9, 4] }, shapes: [], txM: [6, 1, 1], rxM: [2, 3, 1] };

/** For each line of a mark, the least and greatest room azimuth of its points, as seen from `hubM`. */
function drawnSpansDeg(chart, className, hubM) {
  const [hubX, hubY] = [chart.x.apply(hubM[0]), chart.y.apply(hubM[1])];
  const lines = chart.svg.querySelector(`.${className} path`).getAttribute('d').split('M').slice(1);
  return lines.map((line) => {
    const anglesDeg = [...line.matchAll(/(-?[\d.]+),(-?[\d.]+)/g)]
      .map(([, x, y]) => [Number(x) - hubX, hubY - Number(y)])
      .filter(([x, y]) => Math.hypot(x, y) > 1.5)
      .map(([x, y]) => modulo(toDegrees(Math.atan2(y, x)), 360));
    return [Math.min(...anglesDeg), Math.max(...anglesDeg)].map(Math.round);
  });
}

test.each([
  ['tx', plan.txM],
  ['rx', plan.rxM],
])('wedges, intervals and side lobes lie at their true angles about %s in an oblong room', (rotate, hubM) => {
  const chart = drawChart(regionPlanChart(analysis, { plan, rotate, zeroAzimuthDeg: 150 }, wide), wide);
  expect(drawnSpansDeg(chart, 'closed-wedges', hubM)).toEqual([[150, 194]]);
  expect(drawnSpansDeg(chart, 'open-wedges', hubM)).toEqual([[90, 150]]);
  expect(drawnSpansDeg(chart, 'intervals', hubM)[0]).toEqual([188, 203]);
  expect(drawnSpansDeg(chart, 'side-lobes', hubM).at(-1)).toEqual([175, 194]);
});

test("without a room, the key still gives each region beside the paper's ASR", () => {
  const { svg } = drawChart(regionPlanChart(analysis, undefined, wide), wide);
  const rows = Array.from(svg.querySelectorAll('.side-table > g'), (row) =>
    Array.from(row.querySelectorAll('text'), ({ textContent }) => textContent),
  );
  expect(rows).toEqual([
    ['From', 'Refined ASR', '90% interval', 'Side lobe', "Paper's ASR"],
    ['A', '0° forward', '44°', '38° to 53°', 'after 25°', '20°'],
    ['B', '0° backward', 'at least 60°', '58° or more', '20°'],
  ]);
});

test('a wedge stops where an earlier one lies, and intervals that overlap take different lanes', () => {
  const regions = [closed(0, 'forward', 40), closed(0, 'backward', 50), closed(290, 'forward', 110)];
  const wedges = wedgesOf(refinedRegions(statedAnalysis(regions)));
  expect(wedges.map(({ ownDeg }) => ownDeg)).toEqual([40, 50, 20]);
  expect(wedges.map(({ lane }) => lane)).toEqual([0, 0, 1]);
});

test('a narrow sector gets bars at their azimuths, since its wedges would be slivers', () => {
  const sector = statedAnalysis([closed(10, 'forward', 14), closed(10, 'backward', 6)], {
    azimuthDeg: [0, 10, 20, 30],
    scan: { stepDeg: 10, fullCircle: false },
  });
  const { svg, x } = drawChart(regionPlanChart(sector, undefined, wide), wide);
  const spansDeg = Array.from(svg.querySelectorAll('.region rect'), (bar) => {
    const [left, width] = ['x', 'width'].map((name) => Number(bar.getAttribute(name)));
    return [left, left + width].map((px) => Math.round(x.invert(px)));
  });
  expect(spansDeg).toEqual([
    [10, 24],
    [4, 10],
  ]);
});

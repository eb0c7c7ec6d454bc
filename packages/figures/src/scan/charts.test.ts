import { inflateSync } from 'node:zlib';
import { linspace } from '@hornscan/core';
import { expect, test } from 'vitest';
import { drawChart } from '../chart/chart.js';
import { LIGHT_THEME } from '../chart/theme.js';
import { closed, everywhere, open, outageAt, statedAnalysis } from '../testing/analyses.js';
import { drawnPoints, measuredInput, sheet, twoPathScan } from '../testing/scans.js';
import { paperAsrChart, refinedAsrChart } from './asr.js';
import { visibleArcs } from '../shown/azimuth.js';
import { correlationChart } from './correlation.js';
import { parameterChart } from './parameters.js';
import { powerMapChart } from './power-map.js';
import { peaksOver, profileLimitsOf } from './profile-limits.js';
import { alignResults } from '../shown/results.js';

const input = measuredInput();
const { analysis, profiles } = input;

function pixelsOf(chart) {
  const png = Buffer.from(
    chart.svg.querySelector('.marks image').getAttribute('href').split(',')[1],
    'base64',
  );
  const [width, height, data] = [png.readUInt32BE(16), png.readUInt32BE(20), png.indexOf('IDAT')];
  const rows = inflateSync(png.subarray(data + 4, data + 4 + png.readUInt32BE(data - 4)));
  const fraction = (scale, value) => (value - scale.domain[0]) / (scale.domain[1] - scale.domain[0]);
  return (x, y) =>
    rows[
      Math.floor((1 - fraction(chart.y, y)) * height) * (width + 1) +
        1 +
        Math.floor(fraction(chart.x, x) * width)
    ];
}

test('the heat map is bright where each path lies, and 20 dB darker at the echo', () => {
  const spec = powerMapChart(analysis, profiles, profileLimitsOf(analysis, profiles));
  const shadeAt = pixelsOf(drawChart(spec, sheet));
  const [lowDb, highDb] = spec.colorBar.domain;
  const levelDb = (azimuthDeg, delayNs) =>
    lowDb + ((shadeAt(azimuthDeg, delayNs) - 1) / 95) * (highDb - lowDb);
  expect(Math.abs(levelDb(0, 10) + 40)).toBeLessThan(1);
  expect(Math.abs(levelDb(180, 30) + 60)).toBeLessThan(1);
  expect(levelDb(180, 10)).toBe(lowDb);
});

test('a direction that was not measured is blank in the heat map', () => {
  const gap = measuredInput(twoPathScan(linspace(0, 350, 36).filter((deg) => deg !== 40)));
  const shadeAt = pixelsOf(
    drawChart(powerMapChart(gap.analysis, gap.profiles, profileLimitsOf(gap.analysis, gap.profiles)), sheet),
  );
  expect([30, 36, 44, 50].map((deg) => shadeAt(deg, 10) === 0)).toEqual([false, true, true, false]);
});

test('a narrow peak survives in a small figure', () => {
  const profile = new Float64Array(10_000).fill(1e-9).with(7_777, 1);
  const peaks = peaksOver(linspace(0, 9_999e-9, 10_000), profile, [0, 10_000], 100);
  expect([...peaks.keys()].filter((cell) => peaks[cell] === 1)).toEqual([77]);
});

test("each of the paper's ASRs is drawn once, with the symbol of its flag, and none in outage", () => {
  const at = (index) => analysis.azimuthDeg.map((_, each) => each === index);
  const flagged = {
    ...analysis,
    asrForwardDeg: analysis.azimuthDeg.map((deg, index) => (index < 5 ? 10 + deg : null)),
    type: outageAt(40),
    censoredForward: at(1),
    noiseLimitedForward: at(2),
    outageForward: at(3),
  };
  const chart = drawChart(paperAsrChart({ analysis: flagged }, 'forward', LIGHT_THEME), sheet);
  ["Paper's", "Paper's, at least", 'Ends in noise', 'Meets outage'].forEach((label, index) => {
    expect(drawnPoints(chart, label)).toEqual([
      [expect.closeTo(10 * index), expect.closeTo(10 + 10 * index)],
    ]);
    expect(chart.svg.querySelector('.legend').textContent).toContain(label);
  });
});

test('each refined ASR is drawn with its interval, and with the turn at which a side lobe takes over', () => {
  const regions = [closed(30, 'backward', 44, { lowDeg: 31, sideLobeFromDeg: 12 }), open(90, 'backward', 60)];
  const chart = drawChart(
    refinedAsrChart({ analysis: statedAnalysis(regions) }, 'backward', LIGHT_THEME),
    sheet,
  );
  const drawn = (label) => drawnPoints(chart, label).map((point) => point.map(Math.round));
  expect(['Refined', 'Refined, at least', 'Side lobe takes over'].map(drawn)).toEqual([
    [[30, 44]],
    [[90, 60]],
    [[30, 12]],
  ]);
  const bars = Array.from(chart.svg.querySelectorAll('.intervals line'), (line) =>
    ['y1', 'y2'].map((end) => Math.round(chart.y.invert(Number(line.getAttribute(end))))),
  );
  expect(bars).toEqual([
    [31, 46],
    [58, 60],
  ]);
});

test.each(['rmsDelaySpreadNs', 'kFactorDb'])('a direction in outage has no %s', (parameter) => {
  const stated = {
    ...analysis,
    type: outageAt(0, 10),
    [parameter]: everywhere(5),
    censoredKFactor: everywhere(false),
  };
  const chart = drawChart(parameterChart({ analysis: stated }, parameter, LIGHT_THEME), sheet);
  expect(chart.svg.querySelectorAll('[data-series] path')).toHaveLength(34);
  expect(drawnPoints(chart, 'Estimate')[0][0]).toBeCloseTo(20);
});

test('the correlation is drawn against the turn, and the shading spans both ASRs', () => {
  const chart = drawChart(correlationChart({ analysis, from: 3 }, LIGHT_THEME), sheet);
  const back = drawnPoints(chart, "Paper's").find(([turnDeg]) => Math.abs(turnDeg + 120) < 0.01);
  expect(back[1]).toBeCloseTo(analysis.correlation[3][27]);
  const shades = Array.from(chart.svg.querySelectorAll('.paper-asr rect'), (rect) => {
    const [x, width] = ['x', 'width'].map((name) => Number(rect.getAttribute(name)));
    return [x - 0.5, x + width + 0.5].map((pixel) => Math.round(chart.x.invert(pixel)) + 0);
  });
  expect(shades).toEqual([
    [0, analysis.asrForwardDeg[3]],
    [-analysis.asrBackwardDeg[3], 0],
  ]);
});

test('an arc across the end of the axis comes in at the other end', () => {
  expect(visibleArcs([300, 400], [-5, 355])).toEqual([
    [300, 355],
    [-5, 40],
  ]);
  expect(visibleArcs([-250, 0], [-180, 180])).toEqual([
    [110, 180],
    [-180, 0],
  ]);
});

test('a truth measured from −180° lines up with an analysis from 0°', () => {
  const azimuthDeg = [...linspace(-180, 170, 36)];
  const { truth } = alignResults({ analysis, truth: { ...analysis, azimuthDeg, powerDb: azimuthDeg } });
  expect([0, 17, 18, 35].map((index) => truth.powerDb[index])).toEqual([0, 170, -180, -10]);
});

test('swapping the marks gives the same picture as drawing again', () => {
  const from = (index) => correlationChart({ analysis, from: index }, LIGHT_THEME);
  const chart = drawChart(from(0), sheet);
  chart.replaceMarks(from(5).marks);
  expect(chart.svg.outerHTML).toBe(drawChart(from(5), sheet).svg.outerHTML);
});

import type { PaperAnalysis } from '@hornscan/analysis';
import { clamp, powerToDb, type Scan } from '@hornscan/core';
import type { ChartSpec } from '../chart/chart.js';
import { extentOf, layersOf, type Point } from '../chart/series.js';
import type { Theme } from '../chart/theme.js';
import { nearestDirection } from '../shown/azimuth.js';

const MOST_POINTS = 2000;

/** |S21| over the band in one direction, on a scale that suits every direction of the scan. */
export function sweepChart(scan: Scan, analysis: PaperAnalysis, direction: number, theme: Theme): ChartSpec {
  const { frequencyHz, s21 } = scan;
  const [leastDb, mostDb] = extentOf(analysis.powerDb) ?? [-60, -10];
  const highDb = 10 * Math.ceil(mostDb / 10 + 0.7);
  const lowDb = Math.max(highDb - 100, 10 * Math.floor(leastDb / 10 - 1.5));
  const start = frequencyHz.length * nearestDirection([...scan.azimuthDeg], analysis.azimuthDeg[direction]);
  const points = Array.from(frequencyHz, (hz, point): Point => {
    const levelDb = powerToDb(s21.re[start + point] ** 2 + s21.im[start + point] ** 2);
    return [hz / 1e9, clamp(levelDb, lowDb, highDb)];
  });
  const measured = analysis.powerDb[direction] === null ? [] : envelope(points);
  return {
    title: 'The sweep',
    height: 110,
    x: { label: 'Frequency (GHz)', domain: [points[0][0], points[points.length - 1][0]] },
    y: { label: '|S21| (dB)', domain: [lowDb, highDb] },
    ...layersOf([{ label: '', shape: 'line', color: theme.estimate, strokeWidth: 1, points: measured }]),
  };
}

/** Of a long sweep, the lowest and highest point in each short stretch. */
function envelope(points: Point[]): Point[] {
  if (points.length <= MOST_POINTS) return points;
  const stride = Math.ceil((2 * points.length) / MOST_POINTS);
  return Array.from({ length: Math.ceil(points.length / stride) }, (_, part) => {
    const sorted = points.slice(part * stride, (part + 1) * stride).sort((a, b) => a[1] - b[1]);
    return [sorted[0], sorted[sorted.length - 1]];
  }).flat();
}

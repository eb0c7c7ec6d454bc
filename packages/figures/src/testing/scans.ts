import { analyze, delayProfiles } from '@hornscan/analysis';
import { linspace, randomStream, signedAngleDeg } from '@hornscan/core';
import { parseHTML } from 'linkedom';
import { reportSheet } from '../chart/theme.js';

export const { document } = parseHTML('<!doctype html><html><body></body></html>');
export const sheet = reportSheet(document);

export const FULL_CIRCLE_DEG = linspace(0, 350, 36);

/** A LOS path at 0° and 10 ns, and an echo 20 dB weaker at 180° and 30 ns. The beam is 30° wide. */
export function twoPathScan(azimuthDeg = FULL_CIRCLE_DEG, amplitude = 1e-2) {
  const frequencyHz = linspace(59e9, 61e9, 101);
  const re = new Float64Array(azimuthDeg.length * frequencyHz.length);
  const im = new Float64Array(re.length);
  for (const [fromDeg, delayS, size] of [
    [0, 10e-9, 1],
    [180, 30e-9, 0.1],
  ]) {
    azimuthDeg.forEach((angleDeg, row) => {
      const gain = amplitude * size * 2 ** (-2 * (signedAngleDeg(angleDeg - fromDeg) / 30) ** 2);
      frequencyHz.forEach((hz, column) => {
        re[row * frequencyHz.length + column] += gain * Math.cos(2 * Math.PI * hz * delayS);
        im[row * frequencyHz.length + column] -= gain * Math.sin(2 * Math.PI * hz * delayS);
      });
    });
  }
  return { azimuthDeg, frequencyHz, s21: { re, im } };
}

/** White noise in twelve directions. */
export function noiseScan() {
  const [azimuthDeg, frequencyHz] = [linspace(0, 330, 12), linspace(59e9, 61e9, 101)];
  const random = randomStream(100, 'noise');
  const [re, im] = [0, 1].map(() => new Float64Array(12 * 101).map(() => 1e-4 * random.normal()));
  return { azimuthDeg, frequencyHz, s21: { re, im } };
}

export function measuredInput(scan = twoPathScan(), settings = {}) {
  return { title: 'Scan', analysis: analyze(scan, settings), profiles: delayProfiles(scan, settings) };
}

/** The values at which a chart drew the symbols of one series. */
export function drawnPoints(chart, label) {
  return Array.from(chart.svg.querySelectorAll(`[data-series="${label}"] path`), (symbol) => {
    const [x, y] = symbol
      .getAttribute('transform')
      .match(/-?[\d.]+/g)
      .map(Number);
    return [chart.x.invert(x), chart.y.invert(y)];
  });
}

import { InputError, linspace } from '@hornscan/core';
import { describe, expect, it } from 'vitest';
import { analyze } from '../index.js';
import {
  anglesDeg,
  beam,
  largestDifference,
  profileScanOf,
  rowsOf,
  syntheticScan,
} from '../testing/synthetic.js';

const paths = [
  { delayNs: 10, amplitude: beam(0, 60) },
  { delayNs: 22, amplitude: beam(170, 60) },
];
const scan = syntheticScan({
  paths,
  azimuthDeg: anglesDeg(0, 345, 15),
  points: 101,
  noiseDb: -40,
  notes: { distanceM: 3 },
});
const rows = anglesDeg(0, 23, 1);
const clean = analyze(scan);

it('gives the clean result for a scan from 180° back to −180°, read by an encoder', () => {
  const order = anglesDeg(12, -12, -1);
  const untidy = analyze(
    rowsOf(
      scan,
      order.map((step) => (step + 24) % 24),
      order.map((step) => 15 * step + 0.04 * Math.sin(step)),
    ),
  );
  expect(largestDifference(untidy.correlation, clean.correlation)).toBeLessThan(1e-12);
  expect(untidy).toMatchObject({
    azimuthDeg: clean.azimuthDeg,
    regions: clean.regions,
    sectors: clean.sectors,
  });
  expect(untidy.warnings.join()).toMatch(/180° more than once.*onto a grid of 15°, by at most 0.04°/);
});

it('averages repeats in power, so that opposite phases do not cancel', () => {
  const repeated = syntheticScan({
    paths: [{ delayNs: 10, amplitude: (angleDeg) => (angleDeg ? -3 : 1) }],
    azimuthDeg: [0, 360],
  });
  expect(analyze(repeated).powerDb[0]).toBeCloseTo(10 * Math.log10(5), 9);
});

it('lets no window or ASR bridge a missing direction', () => {
  const analysis = analyze(
    rowsOf(
      scan,
      rows.filter((row) => row !== 3),
    ),
  );
  expect(clean.asrForwardDeg[0]).toBeGreaterThan(45);
  expect(analysis.asrForwardDeg.slice(0, 5)).toEqual([15, 0, null, null, null]);
  expect(analysis.censoredForward[0]).toBe(true);
  expect(analysis.type.slice(2, 5)).toEqual([1, null, 1]);
  expect(analysis.scan.missingDeg).toEqual([45]);
  expect(analysis.warnings).toEqual(['The scan is missing 45°. No window or ASR bridges the gap.']);
});

it('runs through 0° in a sector that spans it, but not round its outside', () => {
  const analysis = analyze(rowsOf(scan, [0, 1, 2, 22, 23]));
  expect(analysis.azimuthDeg).toEqual([-30, -15, 0, 15, 30]);
  expect(analysis.asrForwardDeg).toEqual([null, 30, 15, 0, null]);
  expect(analysis.regions).toMatchObject([
    { startDeg: 0, endDeg: 15 },
    { startDeg: -15, endDeg: 0 },
  ]);
});

it('gives a lone sweep its parameters, and no ASR', () => {
  const analysis = analyze(rowsOf(scan, [0]));
  expect(analysis).toMatchObject({
    asrForwardDeg: [null],
    regions: [],
    type: [1],
    kFactorDb: [clean.kFactorDb[0]],
  });
  expect(analysis.warnings.join()).toContain('one direction');
});

it('takes a link with no path as a result', () => {
  const analysis = analyze(syntheticScan({ paths: [], points: 33 }));
  expect(new Set([...analysis.asrForwardDeg, ...analysis.powerDb, ...analysis.type])).toEqual(
    new Set([null]),
  );
});

describe('frequencies', () => {
  const exactHz = linspace(59e9, 61e9, 1601);
  const at = (frequencyHz) => ({
    ...syntheticScan({ paths, azimuthDeg: [0], points: frequencyHz.length }),
    frequencyHz,
  });

  it.each([
    ['six digits', exactHz.map((value) => Number(value.toPrecision(6)))],
    ['single precision', linspace(59e9, 61e9, 10_001).map(Math.fround)],
    ['six digits, across 10 GHz', linspace(9e9, 11e9, 1500).map((value) => Number(value.toPrecision(6)))],
    ['whole megahertz', linspace(59e9, 61e9, 301).map((value) => 1e6 * Math.round(value / 1e6))],
  ])('may be rounded to %s', (_, frequencyHz) => {
    expect(analyze(at(frequencyHz)).scan.delayResolutionNs).toBeCloseTo(0.5, 5);
  });

  it.each([
    [
      'a dropped point',
      exactHz.filter((_, point) => point !== 800),
      /59.99875 GHz to 60.00125 GHz \(points 800 and 801\)/,
    ],
    ['a moved point', linspace(59e9, 61e9, 401).with(7, 59.036e9), /59.03 GHz to 59.036 GHz/],
    [
      'a logarithmic sweep',
      linspace(0, 1, 401).map((fraction) => 59e9 * (61 / 59) ** fraction),
      /not evenly spaced/,
    ],
    ['a repeated point', exactHz.with(1, 59e9), /do not rise.*point 2/],
    ['one point', Float64Array.of(60e9), /1 point for each direction/],
  ])('are refused with %s', (_, frequencyHz, message) =>
    expect(() => analyze(at(frequencyHz))).toThrow(message),
  );
});

it.each([
  [
    'NaN',
    { ...scan, s21: { ...scan.s21, im: scan.s21.im.with(2 * 101 + 50, NaN) } },
    {},
    /azimuth 30° and 60 GHz is NaN/,
  ],
  [
    'a short matrix',
    { ...scan, s21: { ...scan.s21, re: scan.s21.re.subarray(1) } },
    {},
    /2,423 values for 24 directions/,
  ],
  ['profiles in dB', profileScanOf([[-80, -60]]), {}, /not dB/],
  ['no directions', rowsOf(scan, []), {}, /no directions/],
  ['a window larger than the scan', scan, { window: 25 }, /at most 24/],
  ['a fractional window', scan, { window: 2.5 }, /whole number/],
  ['an ASL in percent', scan, { asl: 80 }, /from 0 to 1/],
  ['an unknown setting', scan, { normalise: 'peak' }, /"normalise" is not an analysis setting/],
])('refuses %s', (_, bad, settings, message) => {
  expect(() => analyze(bad, settings)).toThrow(InputError);
  expect(() => analyze(bad, settings)).toThrow(message);
});

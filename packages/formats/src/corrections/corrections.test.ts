import { linspace, type ComplexArray } from '@hornscan/core';
import { describe, expect, test } from 'vitest';
import { readRecording } from '../recording/read.js';
import { npy } from '../testing/npy.js';
import { inputFiles, read, refusal } from '../testing/scans.js';

type Path = [amplitude: number, delayNs: number];

const POINTS = 201;
const STEP_GHZ = 0.01;
const BAND_GHZ = [...linspace(59, 61, POINTS)];

const phasorSum = (terms: number[][]) =>
  [Math.cos, Math.sin].map((part) =>
    terms.reduce((sum, [amplitude, turns]) => sum + amplitude * part(2 * Math.PI * turns), 0),
  );
const response = (paths: Path[], ghz: number) =>
  phasorSum(paths.map(([amplitude, delayNs]) => [amplitude, -ghz * delayNs]));
const sweep = (paths: Path[], band = BAND_GHZ) =>
  `f_GHz,re,im\n${band.map((ghz) => `${ghz},${response(paths, ghz).join()}`).join('\n')}`;

/** The largest distance from the response of `paths`, over points `first` to `last`. */
function errorFrom({ re, im }: ComplexArray, paths: Path[], band = BAND_GHZ, first = 0, last = POINTS - 1) {
  const errors = band.map((ghz, k) =>
    Math.hypot(re[k] - response(paths, ghz)[0], im[k] - response(paths, ghz)[1]),
  );
  return Math.max(...errors.slice(first, last + 1));
}

describe('impulse responses', () => {
  const paths: Path[] = [
    [1, 12.2],
    [0.3, 40.1],
  ];
  const baseband = BAND_GHZ.map((_, k) => k * STEP_GHZ);
  /** The inverse DFT by its definition, with bin `centre` at 0 Hz and the first tap at `startNs`. */
  const taps = (count: number, centre = 0, startNs = 0) =>
    Array.from({ length: count }, (_, n) => {
      const tapNs = startNs + n / (count * STEP_GHZ);
      return phasorSum(
        baseband.flatMap((ghz, k) =>
          paths.map(([amplitude, delayNs]) => [
            amplitude / count,
            (k - centre) * STEP_GHZ * tapNs - ghz * delayNs,
          ]),
        ),
      );
    });

  test.each([
    ['plain', taps(POINTS), '59GHz:61GHz', /plain inverse DFT/],
    ['centred on the carrier', taps(POINTS, 100), '59GHz:61GHz', /read as baseband/],
    ['padded with zeros', taps(512), '59GHz:10MHz:61GHz', /plain inverse DFT/],
  ])('%s ones give back their sweep', async (_, values, frequencies, warning) => {
    const scan = await read({ 'a.npy': npy([values.length], values) }, { domain: 'impulse', frequencies });
    expect(errorFrom(scan.s21, paths, baseband)).toBeLessThan(1e-10);
    expect([scan.frequencyHz[0], scan.frequencyHz.length]).toEqual([59e9, POINTS]);
    expect(scan.notes).toEqual({ fromImpulseResponse: true });
    expect(scan.warnings[0]).toMatch(warning);
  });

  test('a table whose delays start late keeps the paths where they are', async () => {
    const rows = taps(POINTS, 0, 7.3).map((tap, n) => `${7.3 + n / (POINTS * STEP_GHZ)},${tap.join()}`);
    const scan = await read({ 'a.csv': `delay_ns,re,im\n${rows.join('\n')}` }, { spectrum: 'plain' });
    expect(scan.frequencyHz[1]).toBeCloseTo(1e7, 3);
    expect(errorFrom(scan.s21, paths, baseband)).toBeLessThan(1e-9);
    expect(scan.warnings).toEqual([]);
  });

  test("a calibration is read in the scan's layout, even if its own data cannot tell", async () => {
    const oneTapLate = Array.from({ length: POINTS }, (_, n) => [Number(n === 1), 0]);
    const [calibration] = inputFiles({ 'thru.npy': npy([POINTS], oneTapLate) });
    const options = { domain: 'impulse', frequencies: '59GHz:61GHz', calibration } as const;
    const { s21 } = await read({ 'a.npy': npy([POINTS], taps(POINTS, 100)) }, options);
    const [re, im] = response(paths, 100 * STEP_GHZ);
    expect([s21.re[100], s21.im[100]]).toEqual([expect.closeTo(re, 10), expect.closeTo(im, 10)]);
  });

  test('delays and frequencies must agree', async () => {
    const options = { delays: '0ns:50ns', frequencies: '59GHz:61GHz' };
    expect(await refusal({ 'a.npy': npy([POINTS], taps(POINTS)) }, options)).toContain('do not fit');
  });
});

describe('calibration', () => {
  const files = { 'a.csv': sweep([[0.001, 35]]) };
  const calibration = (text: string) => ({ calibration: inputFiles({ 'thru.csv': text })[0] });

  test("takes out the cable's loss and delay", async () => {
    const scan = await read(files, calibration(sweep([[0.1, 25]])));
    expect(errorFrom(scan.s21, [[0.01, 10]])).toBeLessThan(1e-12);
    expect(scan.notes).toEqual({ cableDelayS: 0 });
  });

  test('keeps its own band when an option gives that of the scan', async () => {
    const options = { ...calibration(sweep([[1, 0]])), frequencies: '27GHz:29GHz' };
    expect(await refusal(files, options)).toContain('other frequencies');
  });

  test('needs the same frequencies, and no zero', async () => {
    expect(await refusal(files, calibration(sweep([[1, 0]], BAND_GHZ.slice(1))))).toContain(
      'thru.csv has other frequencies (200 points',
    );
    expect(await refusal(files, calibration(sweep([])))).toContain('thru.csv is zero at 59 GHz');
  });
});

describe('the delay gate', () => {
  const files = {
    'a.csv': sweep([
      [1, 0.3],
      [0.1, 30.2],
      [0.5, 70],
    ]),
  };

  test.each<[string, Path]>([
    ['15ns:45ns', [0.1, 30.2]],
    ['-15:15ns', [1, 0.3]],
  ])('%s keeps one path, to 2% away from the edges of the band', async (gate, path) => {
    const scan = await read(files, { gate });
    expect(errorFrom(scan.s21, [path], BAND_GHZ, 40, 160)).toBeLessThan(0.02 * path[0]);
  });

  test.each([
    ['0ns:300ns', /only 100 ns/],
    ['5ns:5.5ns', /less than one path/],
    ['5:80', /has no unit/],
    ['80ns:5ns', /not a range/],
  ])('%s is refused', async (gate, message) => expect(await refusal(files, { gate })).toMatch(message));

  test('crops profiles', async () => {
    const profiles = inputFiles({ 'a.csv': 'delay_ns,power\n0,1\n1,2\n2,3\n3,4\n' });
    expect((await readRecording(profiles, { gate: '1ns:2ns' })).recording.scan).toMatchObject({
      power: Float64Array.of(2, 3),
    });
  });
});

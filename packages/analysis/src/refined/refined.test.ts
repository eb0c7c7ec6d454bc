import { complexArray, dbToPower, indices } from '@hornscan/core';
import { describe, expect, test } from 'vitest';
import { analyze, delayProfiles } from '../index.js';
import { anglesDeg, beam, rowsOf, syntheticScan } from '../testing/synthetic.js';

const WIDTH_DEG = 24;
const POINTS = 101;
const twoPaths = [
  { delayNs: 12, amplitude: beam(0, WIDTH_DEG) },
  { delayNs: 31.3, amplitude: beam(30, WIDTH_DEG) },
];
const scanOf = (options) => syntheticScan({ points: POINTS, noiseDb: -50, ...options });
const refinedOf = (options, settings?) => analyze(scanOf(options), settings).refined;

/** The beams' power is 2^(−4(θ/w)²), so the second path has `ratio` of the first's power at this azimuth. */
const azimuthOfRatioDeg = (ratio) => 15 + (WIDTH_DEG ** 2 * Math.log2(ratio)) / 240;
/** Peak-normalised profiles (1, 0) and (1, r) have the correlation 1 / (1 + r²). */
const handOverDeg = (asl) => azimuthOfRatioDeg(Math.sqrt(1 / asl - 1));

function expectRun(refined, index, trueDeg, toleranceDeg, way = 'Forward') {
  expect(Math.abs(refined[`asr${way}Deg`][index] - trueDeg)).toBeLessThan(toleranceDeg);
  expect(refined[`low${way}Deg`][index]).toBeLessThan(trueDeg);
  expect(refined[`high${way}Deg`][index]).toBeGreaterThan(trueDeg);
  expect(refined[`open${way}`][index]).toBe(false);
}

describe('one path hands over to another', () => {
  test.each([0.6, 0.8, 0.95])('the run ends between two steps, where theory says, at an ASL of %f', (asl) => {
    const refined = refinedOf({ paths: twoPaths }, { asl });
    expectRun(refined, 0, handOverDeg(asl), 1.25);
    expectRun(refined, 6, handOverDeg(asl), 1.25, 'Backward');
    expect(refined.highForwardDeg[0] - refined.lowForwardDeg[0]).toBeLessThan(7.5);
  });

  test.each([1, 2, 10])('in steps of %i°, to a quarter of a step or half a degree', (stepDeg) => {
    const refined = refinedOf({ paths: twoPaths, azimuthDeg: anglesDeg(0, 30, stepDeg) });
    expectRun(refined, 0, handOverDeg(0.8), Math.max(0.5, stepDeg / 4));
  });

  test.each(['hann', 'hamming', 'blackman'])('with the taper %s', (taper) => {
    expectRun(refinedOf({ paths: twoPaths }, { taper }), 0, handOverDeg(0.8), 1.25);
  });

  test('by energy, the profile (1, r) / (1 + r) has the correlation 1 / (1 + r)', () => {
    expectRun(refinedOf({ paths: twoPaths }, { normalize: 'energy' }), 0, azimuthOfRatioDeg(0.25), 1.25);
  });

  test('without normalisation, the correlation is the gain of the beam', () => {
    const trueDeg = WIDTH_DEG * Math.sqrt(-Math.log2(0.8) / 4);
    expectRun(refinedOf({ paths: twoPaths }, { normalize: 'none' }), 0, trueDeg, 1.25);
  });

  test('the averaging window and the threshold have no part in it', () => {
    const scan = scanOf({ paths: twoPaths });
    expect(analyze(scan, { window: 7, thresholdDb: 20 }).refined).toEqual(analyze(scan).refined);
  });

  test.each([1e-120, 1e120])('a scale of %f changes nothing', (scale) => {
    const scan = scanOf({ paths: twoPaths });
    const [re, im] = [scan.s21.re, scan.s21.im].map((part) => part.map((value) => scale * value));
    for (const normalize of ['peak', 'none'])
      expect(analyze({ ...scan, s21: { re, im } }, { normalize }).refined.asrForwardDeg).toEqual(
        analyze(scan, { normalize }).refined.asrForwardDeg,
      );
  });

  test('a scan without noise', () => {
    expectRun(refinedOf({ paths: twoPaths, noiseDb: -Infinity }), 0, handOverDeg(0.8), 1.25);
  });

  test('repeated sweeps', () => {
    const azimuthDeg = [...anglesDeg(0, 30, 5), ...anglesDeg(0, 30, 5)];
    expectRun(refinedOf({ paths: twoPaths, azimuthDeg }), 0, handOverDeg(0.8), 1.25);
  });

  test('power delay profiles without their sweeps', () => {
    const { azimuthDeg, delayS, power } = delayProfiles(scanOf({ paths: twoPaths }));
    const profiles = {
      azimuthDeg: Float64Array.from(azimuthDeg),
      delayS,
      power: Float64Array.from(power.flatMap((profile) => [...profile])),
    };
    expectRun(analyze(profiles).refined, 0, handOverDeg(0.8), 1.25);
  });
});

test('two paths under one pulse give the same ASR whatever their phase', () => {
  // At 60 GHz, 1/240 ns turns the phase by 90°.
  const asrsDeg = indices(4).map((quarter) => {
    const paths = [twoPaths[0], { delayNs: 12.6 + quarter / 240, amplitude: beam(30, WIDTH_DEG) }];
    return refinedOf({ paths, azimuthDeg: anglesDeg(0, 30, 5) }).asrForwardDeg[0];
  });
  expect(Math.max(...asrsDeg) - Math.min(...asrsDeg)).toBeLessThan(2.5);
});

test('the interval is wide where the correlation lingers at the ASL', () => {
  // From 10° to 100° the second path has half the first's power, which gives a correlation of 0.8.
  const second = (deg) => Math.sqrt(deg < 10 ? 0 : deg <= 100 ? 0.5 : 4);
  const paths = [
    { delayNs: 12, amplitude: 1 },
    { delayNs: 30, amplitude: second },
  ];
  const refined = refinedOf({ paths, azimuthDeg: anglesDeg(0, 120, 5) });
  expect(refined.lowForwardDeg[0]).toBeLessThan(10);
  expect(refined.highForwardDeg[0]).toBeGreaterThan(100);
});

test('a weak path that fades up in one direction does not end the run, and one that stays up does', () => {
  // A power ratio of 0.3 gives a correlation of 0.92 with a lone path, and one of 0.6 gives 0.74.
  const asrDeg = (ratio) => {
    const paths = [
      { delayNs: 12, amplitude: 1 },
      { delayNs: 30, amplitude: (deg) => Math.sqrt(deg < 20 ? 0 : ratio(deg)) },
    ];
    return refinedOf({ paths, azimuthDeg: anglesDeg(0, 60, 5) }).asrForwardDeg[0];
  };
  expect(asrDeg((deg) => (deg === 40 ? 0.6 : 0.3))).toBe(60);
  expect(asrDeg((deg) => (deg >= 40 ? 0.6 : 0.3))).toBeLessThan(45);
});

describe('open runs', () => {
  const everywhere = [{ delayNs: 12, amplitude: 1 }];

  test('end where the peak sinks into outage, and no run starts beyond', () => {
    const noisePerBin = (dbToPower(-30) * 1.5) / POINTS;
    const trueDeg = WIDTH_DEG * Math.sqrt(-Math.log2(noisePerBin * dbToPower(13)) / 4);
    const refined = refinedOf({ paths: [twoPaths[0]], noiseDb: -30 });
    expect(Math.abs(refined.asrForwardDeg[0] - trueDeg)).toBeLessThan(2.5);
    expect([refined.openForward[0], refined.highForwardDeg[0]]).toEqual([true, null]);
    expect(refined.asrForwardDeg.slice(10, 62)).toEqual(Array(52).fill(null));
    expect(refined.regions).toMatchObject([
      { heading: 'forward', startDeg: 0, endDeg: refined.asrForwardDeg[0], open: true },
      {
        heading: 'backward',
        startDeg: expect.closeTo(360 - refined.asrBackwardDeg[0]),
        endDeg: 0,
        open: true,
      },
    ]);
  });

  test('go past one peak just under the outage level, but not past a deep one', () => {
    const noisePerBin = (dbToPower(-30) * 1.5) / 401;
    const asrDeg = (dipDb) => {
      const amplitude = (deg) => Math.sqrt(noisePerBin * dbToPower(deg === 20 ? dipDb : 41.5));
      const options = {
        paths: [{ delayNs: 12, amplitude }],
        points: 401,
        noiseDb: -30,
        azimuthDeg: anglesDeg(0, 40, 5),
      };
      return refinedOf(options, { outageDb: 40 }).asrForwardDeg[0];
    };
    expect(asrDeg(39.5)).toBe(40);
    expect(asrDeg(30)).toBeLessThan(20);
  });

  test('end at the last direction of a sector, before a gap, or a step short of the circle', () => {
    const circle = scanOf({ paths: everywhere, azimuthDeg: anglesDeg(0, 330, 30) });
    const first = (scan) => {
      const { refined } = analyze(scan);
      return [refined.asrForwardDeg, refined.lowForwardDeg, refined.highForwardDeg, refined.openForward].map(
        (series) => series[0],
      );
    };
    expect(first(circle)).toEqual([330, 330, null, true]);
    expect(first(rowsOf(circle, [0, 1, 2, 3]))).toEqual([90, 90, null, true]);
    expect(first(rowsOf(circle, [0, 1, 2, 4, 5]))).toEqual([60, 60, null, true]);
  });

  test('an ASL of 0 closes no run, and one of 1 ends each at once', () => {
    const options = { paths: twoPaths, azimuthDeg: anglesDeg(0, 30, 5) };
    expect(refinedOf(options, { asl: 0 }).asrForwardDeg).toEqual([30, 25, 20, 15, 10, 5, 0]);
    expect(refinedOf(options, { asl: 1 }).asrForwardDeg).toEqual(Array(7).fill(0));
  });
});

describe('no ASR', () => {
  test('in 99% of the directions of noise alone', () => {
    const asrsDeg = indices(10).flatMap((seed) => refinedOf({ paths: [], points: 401, seed }).asrForwardDeg);
    expect(asrsDeg.filter((asrDeg) => asrDeg !== null).length).toBeLessThanOrEqual(0.01 * asrsDeg.length);
  });

  test('from one direction alone', () => {
    expect(refinedOf({ paths: twoPaths, azimuthDeg: [0] })).toMatchObject({
      asrForwardDeg: [null],
      regions: [],
    });
  });

  test('in a sweep of zeros', () => {
    const scan = scanOf({ paths: twoPaths, azimuthDeg: anglesDeg(0, 30, 5) });
    const s21 = complexArray(scan.s21.re.length);
    s21.re.set(scan.s21.re.subarray(0, 6 * POINTS));
    s21.im.set(scan.s21.im.subarray(0, 6 * POINTS));
    const { refined } = analyze({ ...scan, s21 });
    expect(refined.asrBackwardDeg[6]).toBeNull();
    expectRun(refined, 0, handOverDeg(0.8), 1.25);
  });
});

test.each([twoPaths, []].map((paths) => [paths]))('progress never falls, and ends complete', (paths) => {
  const fractions = [];
  analyze(scanOf({ paths }), {}, (done, total) => fractions.push(done / total));
  expect(fractions).toEqual([...fractions].sort((a, b) => a - b));
  expect(fractions.at(-1)).toBe(1);
});

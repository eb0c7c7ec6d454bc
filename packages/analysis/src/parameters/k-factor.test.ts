import { dbToAmplitude, dbToPower, powerToDb, TAPERS, taperWeights } from '@hornscan/core';
import { median } from 'mathjs';
import { describe, expect, it } from 'vitest';
import { analyzeAsPaper } from '../index.js';
import { overUnitFloor, spikes } from '../testing/planted-profiles.js';
import { anglesDeg, profileScanOf, rowsOf, syntheticScan } from '../testing/synthetic.js';

const { LN2, PI } = Math;
/** From the pulse's peak to its first null, in units of 1 / bandwidth. */
const FIRST_NULL = { none: 1, hann: 2, hamming: 2, blackman: 3 };
const lonePath = [{ delayNs: 10.23, amplitude: 1 }];
const twoPaths = (ratioDb, apartNs = 80) => [
  ...lonePath,
  { delayNs: 10.23 + apartNs, amplitude: dbToAmplitude(-ratioDb) },
];
const sweepOf = (paths, notes = {}) => syntheticScan({ paths, azimuthDeg: [0], notes });
const sumOfPowers = (values, exponent) => values.reduce((sum, value) => sum + value ** exponent, 0);

function kOf(scan, settings = {}) {
  const { kFactorDb, censoredKFactor } = analyzeAsPaper(scan, settings);
  return [kFactorDb[0], censoredKFactor[0]];
}
const measured = (ratio, digits = 9) => [expect.closeTo(powerToDb(ratio), digits), false];
const atLeast = (ratio, digits = 9) => [expect.closeTo(powerToDb(ratio), digits), true];

/** The pulse's energy within ±x cycles a point is Σ wₘ wₙ sin(2πx(m − n)) / (π(m − n)), and Σ w² in all. */
function sideLobeFraction(taper) {
  const weights = taperWeights(taper, 401);
  const x = FIRST_NULL[taper] / 400;
  let inside = 2 * x * sumOfPowers(weights, 2);
  for (let lag = 1; lag < 401; lag++) {
    const overlap = weights.subarray(lag).reduce((sum, weight, n) => sum + weight * weights[n], 0);
    inside += (2 * overlap * Math.sin(2 * PI * x * lag)) / (PI * lag);
  }
  return 1 - inside / sumOfPowers(weights, 2);
}

describe.each(TAPERS)('the main lobe under the %s taper', (taper) => {
  it('gives the ratio of two paths, with the side lobes on the side of their own path', () => {
    // Side lobes lift the median, so with no taper about 1% of the power passes for noise.
    expect(Math.abs(kOf(sweepOf(twoPaths(3)), { taper })[0] - 3)).toBeLessThan(
      taper === 'none' ? 0.15 : 0.01,
    );
  });

  it('bounds a lone path by its side lobes', () => {
    expect(kOf(sweepOf(lonePath), { taper })).toEqual(atLeast(1 / sideLobeFraction(taper), 0));
  });

  it('bounds a lone path in noise by two standard errors of the noise', () => {
    // Over n independent bins, mean − median / ln 2 has a relative variance of (1 / ln² 2 − 1) / n.
    const weights = taperWeights(taper, 401);
    const independentBins = sumOfPowers(weights, 2) ** 2 / sumOfPowers(weights, 4);
    const errorDb = 5 + powerToDb(2 * Math.sqrt((1 / LN2 ** 2 - 1) / independentBins));
    const scan = syntheticScan({ paths: lonePath, azimuthDeg: anglesDeg(0, 350, 10), noiseDb: 5 });
    expect(Math.abs(median(analyzeAsPaper(scan, { taper }).kFactorDb) + errorDb)).toBeLessThan(0.5);
  });
});

describe('the main lobe of a given profile', () => {
  // Three bins, less a floor of 1 in each.
  const lobe = 1001 + 2 * LN2 - 3;

  it('is set against the other bins, each less the floor', () => {
    const scan = profileScanOf([overUnitFloor({ 10: 1001, 30: 101 })]);
    expect(kOf(scan)).toEqual(measured(lobe / (101 + 60 * LN2 - 61)));
  });

  it('is set against two standard errors of the floor, if the other bins hold less', () => {
    const scan = profileScanOf([overUnitFloor({ 10: 1001 })]);
    expect(kOf(scan)).toEqual(atLeast(lobe / (2 * 61 * Math.sqrt((1 / LN2 ** 2 - 1) / 64))));
  });

  it('expects noise only inside a delay gate', () => {
    const profile = [...overUnitFloor({ 10: 1001, 30: 101 }, 40), ...spikes({}, 60)];
    const scan = { ...profileScanOf([profile]), notes: { delayGateS: [0, 39.5e-9] } };
    expect(kOf(scan)).toEqual(measured(lobe / (101 + 36 * LN2 - 37)));
  });

  it('must stand the noise margin above the floor', () => {
    const scan = profileScanOf([overUnitFloor({ 10: 100 })]);
    expect(kOf(scan, { noiseMarginDb: 19.9 })[0]).not.toBeNull();
    expect(kOf(scan, { noiseMarginDb: 20.1 })).toEqual([null, false]);
  });

  it('has no value if it holds less than the noise', () => {
    const scan = profileScanOf([overUnitFloor({ 10: 1.2 })]);
    expect(kOf(scan, { noiseMarginDb: 0 })).toEqual([null, false]);
  });

  describe.each([
    ['as it stands', (powers) => powers],
    ['mirrored', (powers) => powers.toReversed()],
  ])('%s', (_, arranged) => {
    const kOfPulse = (powers) => kOf(profileScanOf([arranged([...powers, ...spikes({ 20: 10 })])]));

    it('reaches as far as the nearer null, on both sides', () => {
      const lobePower = 1 + 30 + 100 + 30 + 8;
      expect(kOfPulse([5, 1, 30, 100, 30, 8, 4, 2])).toEqual(measured(lobePower / (5 + 4 + 2 + 10)));
    });

    it('is centred on the peak between the bins', () => {
      // The amplitudes 5, 10 and 8 peak 3/14 of a bin on. The null lies 2 + 3/14 bins ahead of that.
      const lobePower = 1 + 25 + 100 + 64 + 8;
      expect(kOfPulse([5, 1, 25, 100, 64, 8, 4, 2, 1])).toEqual(measured(lobePower / (5 + 4 + 2 + 1 + 10)));
    });

    it.each([
      // Half power is passed within two bins of the peak: a width of 4, and 8 bins to either side.
      [4, [60, 40, 30, 20, 10, 8, 6, 4]],
      [6, [80, 60, 40, 30, 20, 10, 9, 8, 7, 6, 5, 4]],
    ])('ends at twice a half-power width of %i bins where there is no null', (_, flank) => {
      const pulse = [1, 2, ...flank.toReversed(), 100, ...flank, 2, 1];
      expect(kOfPulse(pulse)).toEqual(measured((100 + 2 * sumOfPowers(flank, 1)) / (6 + 10)));
    });
  });
});

describe('the main lobe of an impulse response', () => {
  const notes = { fromImpulseResponse: true };

  it('has the side lobes of no taper, if it is as narrow as that', () => {
    expect(Math.abs(kOf(sweepOf(twoPaths(3), notes))[0] - 3)).toBeLessThan(0.15);
  });

  it("is wider, and without those side lobes, under the sounder's own taper", () => {
    const scan = sweepOf(twoPaths(15), notes);
    const weights = taperWeights('blackman', 401);
    const tapered = (part) => part.map((value, point) => value * weights[point]);
    const s21 = { re: tapered(scan.s21.re), im: tapered(scan.s21.im) };
    expect(kOf({ ...scan, s21 })).toEqual(measured(dbToPower(15), 1));
  });
});

describe('taps and moments', () => {
  const tapNs = 200 / 401;
  // The first sweep holds one path, and the other two a different path of half its amplitude.
  const sweeps = syntheticScan({
    paths: [
      { delayNs: 20 * tapNs, amplitude: (angleDeg) => (angleDeg === 0 ? 2 : 0) },
      { delayNs: 80 * tapNs, amplitude: (angleDeg) => (angleDeg === 0 ? 0 : 1) },
    ],
    azimuthDeg: [0, 1, 2],
  });
  const repeats = rowsOf(sweeps, [0, 1, 2], [0, 0, 0]);

  it('takes the bins of a given profile as its taps, noise included', () => {
    const scan = profileScanOf([overUnitFloor({ 10: 100, 11: 20 })]);
    expect(kOf(scan, { kFactor: 'tap' })).toEqual(measured(100 / (20 + 62 * LN2)));
  });

  it('adds the taps of repeats in power', () => {
    expect(kOf(repeats, { kFactor: 'tap' })).toEqual(measured(4 / (1 + 1), 6));
  });

  it('pools repeats for the moments', () => {
    // The powers 4, 1 and 1 have a mean of 2 and a variance of 2.
    expect(kOf(repeats, { kFactor: 'moments' })).toEqual(measured(Math.SQRT2 / (2 - Math.SQRT2), 6));
  });

  it('has no value by moments if the power varies more than in Rayleigh fading', () => {
    // Four equal paths, evenly spaced, have a mean of 4 and a variance of 2 (3² + 2² + 1²) = 28.
    const paths = [10, 20, 30, 40].map((delayNs) => ({ delayNs, amplitude: 1 }));
    expect(kOf(sweepOf(paths), { kFactor: 'moments' })).toEqual([null, false]);
  });

  it.each(['tap', 'moments'])('bounds a lone path at 120 dB by %s', (kFactor) => {
    expect(kOf(rowsOf(sweeps, [0, 0]), { kFactor })).toEqual(atLeast(1e12));
  });
});

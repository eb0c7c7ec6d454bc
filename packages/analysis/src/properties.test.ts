import fc from 'fast-check';
import { expect, it } from 'vitest';
import { analyze, analyzeAsPaper, NORMALIZATIONS } from './index.js';
import { anglesDeg, beam, largestDifference, rowsOf, syntheticScan } from './testing/synthetic.js';

const between = (min, max) => fc.double({ min, max, noNaN: true });
const RUNS = { seed: 2018, numRuns: 40 };

const scans = fc
  .record({
    paths: fc.array(
      fc.tuple(fc.integer({ min: 0, max: 5000 }), fc.integer({ min: 0, max: 359 }), between(0.01, 1)),
      { minLength: 1, maxLength: 5 },
    ),
    points: fc.integer({ min: 33, max: 130 }),
    noiseDb: between(-80, -10),
    seed: fc.nat(),
  })
  .map(({ paths, ...rest }) =>
    syntheticScan({
      ...rest,
      azimuthDeg: anglesDeg(0, 340, 20),
      paths: paths.map(([delay, towardDeg, amplitude]) => ({
        delayNs: delay / 100,
        amplitude: beam(towardDeg, 50, amplitude),
      })),
    }),
  );
const settings = fc.record({
  window: fc.integer({ min: 1, max: 5 }),
  normalize: fc.constantFrom(...NORMALIZATIONS),
});

/** The scan through a cable of this gain and delay. */
function throughCable(scan, gain, delayS) {
  const phaseRad = (index) => -2 * Math.PI * scan.frequencyHz[index % scan.frequencyHz.length] * delayS;
  const { re, im } = scan.s21;
  const s21 = {
    re: re.map(
      (_, index) => gain * (re[index] * Math.cos(phaseRad(index)) - im[index] * Math.sin(phaseRad(index))),
    ),
    im: re.map(
      (_, index) => gain * (re[index] * Math.sin(phaseRad(index)) + im[index] * Math.cos(phaseRad(index))),
    ),
  };
  return { ...scan, s21 };
}

it('keeps the correlation symmetric, within 0 to 1, and 1 with itself', () => {
  const property = fc.property(scans, settings, (scan, chosen) => {
    const { correlation } = analyzeAsPaper(scan, chosen);
    return correlation.every(
      (row, i) => row[i] === 1 && row.every((c, j) => c >= 0 && c <= 1 && c === correlation[j][i]),
    );
  });
  fc.assert(property, RUNS);
});

it('turns the result with the scan', () => {
  const property = fc.property(scans, settings, fc.integer({ min: 1, max: 17 }), (scan, chosen, steps) => {
    const turn = (values) => [...values.slice(-steps), ...values.slice(0, -steps)];
    const before = analyzeAsPaper(scan, chosen);
    const after = analyzeAsPaper(rowsOf(scan, turn(anglesDeg(0, 17, 1)), scan.azimuthDeg), chosen);
    expect(largestDifference(after.correlation, turn(before.correlation).map(turn))).toBeLessThan(1e-12);
    for (const key of [
      'asrForwardDeg',
      'asrBackwardDeg',
      'noiseLimitedForward',
      'rmsDelaySpreadNs',
      'kFactorDb',
      'type',
    ]) {
      expect(after[key]).toEqual(turn(before[key]));
    }
  });
  fc.assert(property, RUNS);
});

it('is left alone by a common gain and a cable delay', () => {
  const property = fc.property(
    scans,
    settings,
    between(-6, 6),
    between(0, 1e-7),
    (scan, chosen, decades, delayS) => {
      const { correlation } = analyzeAsPaper(throughCable(scan, 10 ** decades, delayS), chosen);
      expect(largestDifference(correlation, analyzeAsPaper(scan, chosen).correlation)).toBeLessThan(
        chosen.normalize === 'peak' ? 0.1 : 1e-9,
      );
    },
  );
  fc.assert(property, RUNS);
});

it('never widens an ASR at a higher ASL', () => {
  const property = fc.property(
    scans,
    settings,
    between(0, 1),
    fc.integer({ min: 1, max: 99 }),
    (scan, chosen, one, percent) => {
      const [lower, higher] = [Math.min(one, percent / 100), Math.max(one, percent / 100)].map((asl) =>
        analyzeAsPaper(scan, { ...chosen, asl }),
      );
      return ['asrForwardDeg', 'asrBackwardDeg'].every((key) =>
        higher[key].every((asrDeg, index) => asrDeg <= lower[key][index]),
      );
    },
  );
  fc.assert(property, RUNS);
});

it('keeps each refined ASR inside its interval, and gives one in just the heard directions', () => {
  const property = fc.property(scans, settings, between(0, 1), (scan, chosen, asl) => {
    const { refined, type } = analyze(scan, { ...chosen, asl });
    for (const way of ['Forward', 'Backward']) {
      expect(refined[`asr${way}Deg`].map((asrDeg) => asrDeg === null)).toEqual(type.map((own) => own === 2));
      refined[`asr${way}Deg`].forEach((asrDeg, index) => {
        if (asrDeg === null) return;
        const ordered = [
          0,
          refined[`low${way}Deg`][index],
          asrDeg,
          refined[`high${way}Deg`][index] ?? 340,
          340,
        ];
        expect(ordered.every((value, place) => value >= (ordered[place - 1] ?? 0))).toBe(true);
      });
    }
  });
  fc.assert(property, { ...RUNS, numRuns: 20 });
});

import { describe, expect, it } from 'vitest';
import { analyzeAsPaper } from '../index.js';
import { anglesDeg, beam, largestDifference, profileScanOf, syntheticScan } from '../testing/synthetic.js';

const A = [1, 0, 0, 0];
const B = [0, 0, 1, 0];
const C = [0, 1, 0, 0];
const circleOf = (profiles) =>
  profileScanOf(
    profiles,
    profiles.map((_, index) => (index * 360) / profiles.length),
  );
const scaled = (profile, factor) => profile.map((power) => power * factor);

describe('closed forms for a Gaussian beam of 10°', () => {
  it.each([1, 0.25, 0.05])('one path, unnormalised, in steps of %f°', (step) => {
    const scan = syntheticScan({
      paths: [{ delayNs: 10, amplitude: beam(0) }],
      azimuthDeg: anglesDeg(0, 4, step),
      points: 65,
    });
    const trueDeg = 10 * Math.sqrt(Math.log(1 / 0.8) / (4 * Math.LN2));
    const { asrForwardDeg } = analyzeAsPaper(scan, { window: 1, normalize: 'none' });
    expect(asrForwardDeg[0]).toBeCloseTo(step * Math.floor(trueDeg / step), 9);
  });

  it.each([5, 1, 0.25])('two paths 40° apart, normalised by peak, in steps of %f°', (step) => {
    const paths = [
      { delayNs: 12.5, amplitude: beam(0) },
      { delayNs: 50, amplitude: beam(40) },
    ];
    const trueDeg = 20 + (100 * Math.log(1 / 0.8 - 1)) / (16 * 40 * Math.LN2);
    const { asrForwardDeg } = analyzeAsPaper(syntheticScan({ paths, azimuthDeg: anglesDeg(0, 25, step) }), {
      window: 1,
    });
    expect(asrForwardDeg[0]).toBeCloseTo(step * Math.floor(trueDeg / step), 9);
  });
});

describe('Eq. 1 and 2', () => {
  it('scores equal shapes 1 dB apart at 0.794 unless they are normalised', () => {
    const scan = profileScanOf([[1, 3, 2, 0], scaled([1, 3, 2, 0], 10 ** -0.1)]);
    const between = (normalize) => analyzeAsPaper(scan, { window: 1, normalize }).correlation[0][1];
    expect(between('none')).toBeCloseTo(10 ** -0.1, 12);
    expect(between('peak')).toBeCloseTo(1, 12);
    expect(between('energy')).toBeCloseTo(1, 12);
  });

  it('puts the longer half of an even window ahead, and wraps it round the circle', () => {
    const { correlation } = analyzeAsPaper(circleOf([A, B, B, B, B, A]), { window: 2 });
    // The windows are AB, BB, BB, BB, BA, AA.
    expect(largestDifference([correlation[5]], [[0.5, 0, 0, 0, 0.5, 1]])).toBeLessThan(1e-12);
  });

  it('gives no value where the window overhangs a sector', () => {
    expect(analyzeAsPaper(profileScanOf([A, A, A, A, A, A]), { window: 4 }).asrForwardDeg).toEqual([
      null,
      2,
      1,
      0,
      null,
      null,
    ]);
  });

  it.each(['peak', 'energy', 'none'])('does not underflow or overflow under %s', (normalize) => {
    const at = (gain) =>
      analyzeAsPaper(
        syntheticScan({
          paths: [
            { delayNs: 10, amplitude: beam(0, 40, gain) },
            { delayNs: 20, amplitude: beam(60, 40, gain) },
          ],
          azimuthDeg: anglesDeg(0, 60, 10),
        }),
        { normalize },
      );
    expect(largestDifference(at(1e-250).correlation, at(1).correlation)).toBeLessThan(1e-9);
    expect(largestDifference(at(1e250).correlation, at(1).correlation)).toBeLessThan(1e-9);
    expect(at(1e-250).powerDb[0]).toBeCloseTo(at(1).powerDb[0] - 5000, 6);
  });

  it('leaves noise out only when given a threshold', () => {
    const scan = profileScanOf([
      [1, 20, 1, 1, 5, 1],
      [1, 20, 1, 5, 1, 1],
    ]);
    expect(analyzeAsPaper(scan, { window: 1 }).correlation[0][1]).toBeCloseTo(413 / 429, 12);
    expect(analyzeAsPaper(scan, { window: 1, thresholdDb: 10 }).correlation[0][1]).toBeCloseTo(1, 12);
  });
});

describe('Eq. 3', () => {
  it('ends at the first failure, not at the furthest angle that passes', () => {
    const analysis = analyzeAsPaper(circleOf([A, A, B, A, A, A]), { window: 1 });
    expect(analysis.asrForwardDeg).toEqual([60, 0, 0, 240, 180, 120]);
    expect(analysis.asrBackwardDeg).toEqual([180, 240, 0, 0, 60, 120]);
    expect(analysis.censoredForward).not.toContain(true);
  });

  it('censors a run that goes the whole way round, even at an ASL of 1', () => {
    const analysis = analyzeAsPaper(
      syntheticScan({ paths: [{ delayNs: 10, amplitude: beam(0, 90) }], points: 33 }),
      { asl: 1 },
    );
    expect(new Set([...analysis.asrForwardDeg, ...analysis.asrBackwardDeg])).toEqual(new Set([355]));
    expect([...analysis.censoredForward, ...analysis.censoredBackward]).not.toContain(false);
  });

  it('censors a run at an edge, and at a direction with no power', () => {
    const analysis = analyzeAsPaper(profileScanOf([B, A, A, [0, 0, 0, 0], A, A]), { window: 1 });
    expect(analysis.asrForwardDeg).toEqual([0, 1, 0, null, 1, 0]);
    expect(analysis.censoredForward).toEqual([false, true, true, false, true, true]);
    expect(analysis.warnings.join()).toContain('no power at all at 3°');
    expect(JSON.parse(JSON.stringify(analysis))).toEqual(analysis);
  });
});

it('covers the circle with regions, from azimuth 0 both ways and then forward', () => {
  const { regions } = analyzeAsPaper(circleOf([A, A, B, B, B, C, A, A]), { window: 1 });
  expect(
    regions.map(({ heading, startDeg, endDeg, widthDeg }) => [heading, startDeg, endDeg, widthDeg]),
  ).toEqual([
    ['forward', 0, 45, 45],
    ['backward', 270, 0, 90],
    ['forward', 90, 180, 90],
    ['forward', 225, 225, 0],
  ]);
});

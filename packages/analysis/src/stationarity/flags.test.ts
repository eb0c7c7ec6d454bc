import { describe, expect, it } from 'vitest';
import { analyzeAsPaper } from '../index.js';
import { overUnitFloor } from '../testing/planted-profiles.js';
import { anglesDeg, beam, profileScanOf, syntheticScan } from '../testing/synthetic.js';

const lonePath = [{ delayNs: 10, amplitude: beam(0, 60) }];

it.each([1, 2, 3])('flags the ASR of a lone path, which only noise can end (seed %i)', (seed) => {
  const analysis = analyzeAsPaper(syntheticScan({ paths: lonePath, noiseDb: -10, seed }));
  expect(analysis.censoredForward[0]).toBe(false);
  expect([analysis.noiseLimitedForward[0], analysis.noiseLimitedBackward[0]]).toEqual([true, true]);
  expect([analysis.outageForward[0], analysis.outageBackward[0]]).toEqual([false, false]);
  expect(analysis.regions[0]).toMatchObject({ noiseLimited: true, outage: false });
});

it('flags noise that ends a run before any direction is in outage', () => {
  const paths = [{ delayNs: 10, amplitude: (angleDeg) => (angleDeg < 20 ? 10 : 0.4) }];
  const analysis = analyzeAsPaper(syntheticScan({ paths, azimuthDeg: anglesDeg(0, 40, 5), noiseDb: 0 }), {
    asl: 0.88,
  });
  expect(analysis.type).not.toContain(2);
  expect([analysis.censoredForward[1], analysis.noiseLimitedForward[1]]).toEqual([false, true]);
});

it.each(['peak', 'energy', 'none'])('tells a change of path from noise under %s', (normalize) => {
  const paths = [...lonePath, { delayNs: 30, amplitude: beam(80, 60) }];
  const analysis = analyzeAsPaper(syntheticScan({ paths, noiseDb: -10 }), { normalize });
  expect([analysis.censoredForward[0], analysis.noiseLimitedForward[0]]).toEqual([false, false]);
  // Backward there is no second path, so only a fall in level can end the run before the noise does.
  expect(analysis.noiseLimitedBackward[0]).toBe(normalize !== 'none');
});

it('flags the wide ASRs that a long window makes of noise alone', () => {
  const analysis = analyzeAsPaper(syntheticScan({ paths: [], noiseDb: 0 }), { window: 9 });
  expect(Math.max(...analysis.asrForwardDeg)).toBeGreaterThan(45);
  expect([...analysis.outageForward, ...analysis.outageBackward]).not.toContain(false);
});

it('flags a run that crosses one direction of outage, and not one that leads away from it', () => {
  const paths = [{ delayNs: 10, amplitude: (angleDeg) => (angleDeg === 30 ? 0 : 10) }];
  const analysis = analyzeAsPaper(syntheticScan({ paths, azimuthDeg: anglesDeg(0, 60, 5), noiseDb: 0 }), {
    asl: 0.1,
  });
  expect([analysis.type[3], analysis.outageForward[3], analysis.outageBackward[3]]).toEqual([1, true, false]);
});

describe('on profiles whose floor is 1', () => {
  // A peak of 15 is 11.8 dB above the floor, and so in outage.
  const [early, faintEarly, late, faintLate] = [{ 10: 100 }, { 10: 15 }, { 30: 100 }, { 30: 15 }].map(
    (powers) => overUnitFloor(powers),
  );

  it('counts outage at the first and the last direction of a run, but not at the one that fails', () => {
    const analysis = analyzeAsPaper(profileScanOf([early, early, faintEarly, late]), { window: 1 });
    expect(analysis.type.map((type) => type === 2)).toEqual([false, false, true, false]);
    expect(analysis.asrForwardDeg).toEqual([2, 1, 0, 0]);
    expect(analysis.outageForward).toEqual([true, true, true, false]);
    expect(analysis.asrBackwardDeg).toEqual([0, 1, 2, 0]);
    expect(analysis.outageBackward).toEqual([false, false, true, false]);
  });

  it('blames noise if the window that fails holds a direction in outage, and not if the next one does', () => {
    const firstRun = (...rest) => {
      const analysis = analyzeAsPaper(profileScanOf([early, early, early, ...rest]));
      return [analysis.asrForwardDeg[1], analysis.noiseLimitedForward[1]];
    };
    expect(firstRun(faintLate, late)).toEqual([0, true]);
    expect(firstRun(late, faintLate)).toEqual([0, false]);
  });

  it('blames noise if the signals alone reach the chosen ASL', () => {
    // The signals (1, 0) and (1, 0.6) correlate by 1 / 1.36 = 0.735. With the noise it is about 0.64.
    const scan = profileScanOf([overUnitFloor({ 10: 1001 }, 256), overUnitFloor({ 10: 26, 20: 16 }, 256)]);
    const at = (asl) => analyzeAsPaper(scan, { window: 1, asl }).noiseLimitedForward[0];
    expect([at(0.73), at(0.74)]).toEqual([true, false]);
  });

  it('flags neither a censored run nor a direction without an ASR as noise-limited', () => {
    const analysis = analyzeAsPaper(profileScanOf([early, early, early, early]));
    const { noiseLimitedForward, noiseLimitedBackward, outageForward, outageBackward } = analysis;
    expect(analysis.censoredForward).toEqual([false, true, true, false]);
    for (const flags of [noiseLimitedForward, noiseLimitedBackward, outageForward, outageBackward]) {
      expect(flags).toEqual([false, false, false, false]);
    }
  });
});

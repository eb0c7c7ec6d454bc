import { toRadians } from '@hornscan/core';
import { describe, expect, it } from 'vitest';
import { groundTruth } from './ground-truth.js';
import { plantedScenario } from './testing/planted-paths.js';
import { trueRun } from './true-asr.js';

const truthFrom = (azimuthDeg, planted, settings = {}) =>
  groundTruth(plantedScenario(planted), settings, { azimuthDeg });

// A second path of p times the power of the first lowers Eq. 2 to 1 / (1 + p²), which is 0.8 at p = 0.5.
describe.each([59.4, 60.05, 60.1, 60.15, 60.2])('a brief change at %f°', (centreDeg) => {
  /** A second path that is above half the first within `halfWidthDeg` of the centre. */
  const bump = (halfWidthDeg, factor = 1) => [
    { power: 1, delayNs: 10 },
    { power: factor * 0.5 * 2 ** (4 * (halfWidthDeg / 10) ** 2), delayNs: 30, azimuthDeg: centreDeg },
  ];
  function expectRunsToEndAt(truth, halfWidthDeg) {
    const [beforeDeg, afterDeg] = truth.azimuthDeg;
    expect(Math.abs(beforeDeg + truth.asrForwardDeg[0] - (centreDeg - halfWidthDeg))).toBeLessThan(0.025);
    expect(Math.abs(afterDeg - truth.asrBackwardDeg[1] - (centreDeg + halfWidthDeg))).toBeLessThan(0.025);
  }

  it.each([0.03, 0.08])('ends a run if a second path passes the ASL for only ±%f°', (halfWidthDeg) => {
    expectRunsToEndAt(truthFrom([20, 100], bump(halfWidthDeg)), halfWidthDeg);
  });

  it('does not end a run if it stays just short of the ASL', () => {
    expect(truthFrom([20], bump(0, 0.999)).asrForwardDeg).toEqual([360]);
  });

  it('ends a run if the strongest path passes through a null', () => {
    const lobes = (azimuthDeg) => Math.sin(6 * toRadians(azimuthDeg - centreDeg)) ** 2;
    const planted = [
      { power: 0.5 * lobes(centreDeg + 0.03), delayNs: 30 },
      { power: lobes, delayNs: 10 },
    ];
    expectRunsToEndAt(truthFrom([45, 75], planted), 0.03);
  });
});

describe.each([1, -1])('a lopsided dip between two stations, turning in the sense %i', (sense) => {
  it.each([101, 102, 103, 104])('ends a run that fails only at tick %i', (lowestTick) => {
    for (const [fallPerTick, risePerTick] of [
      [0.002, 0.02],
      [0.02, 0.002],
    ]) {
      const correlation = (_, { tick }) => {
        const past = sense * tick - lowestTick;
        return Math.min(1, 0.799 + Math.max(-past * fallPerTick, past * risePerTick));
      };
      const lattice = {
        channel: { correlation, settings: { asl: 0.8 } },
        profile: (tick) => ({ tick }),
        nextStation: (tick) => tick + 5 * sense,
      };
      const crossingTick = lowestTick - 0.001 / fallPerTick;
      expect(trueRun(lattice, 0, { tick: 0 }, sense).asrDeg).toBeCloseTo(0.05 * crossingTick, 9);
    }
  });
});

it('censors the heading in which the power runs out, and not the one in which another path takes over', () => {
  const truth = truthFrom(
    [0],
    [
      { power: 1, delayNs: 10, azimuthDeg: 0 },
      { power: 1, delayNs: 30, azimuthDeg: -40 },
    ],
  );
  expect([truth.censoredForward, truth.censoredBackward]).toEqual([[true], [false]]);
});

it('lets a profile that keeps its shape reach an ASL of 1 the whole way round', () => {
  const power = (azimuthDeg) => 2 + Math.cos(toRadians(azimuthDeg));
  expect(truthFrom([0], [{ power, delayNs: 10.03 }], { asl: 1 })).toMatchObject({
    asrForwardDeg: [360],
    asrBackwardDeg: [360],
  });
});

it.each([0, 0.02, 0.23])('finds an ASR of less than 0.05° from %f°', (fromDeg) => {
  // The power grows by a factor of e in 10°, so Eq. 2 is e^(−turn / 10°).
  const power = (azimuthDeg) => Math.exp(Math.sin(toRadians(azimuthDeg)) / toRadians(10));
  const truth = truthFrom([fromDeg], [{ power, delayNs: 10 }], { normalize: 'none', asl: Math.exp(-0.001) });
  expect(truth.asrForwardDeg[0]).toBeCloseTo(0.01, 3);
  expect(truth.asrBackwardDeg[0]).toBeCloseTo(0.01, 3);
});

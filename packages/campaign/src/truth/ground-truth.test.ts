import { DEFAULT_ANALYSIS_SETTINGS } from '@hornscan/analysis';
import { TAPERS, taperWeights } from '@hornscan/core';
import { presetScenario, withSetting } from '@hornscan/scenario';
import { describe, expect, it } from 'vitest';
import { createTracedScenario } from '../tracing/traced-scenario.js';
import { AzimuthLattice } from './azimuth-lattice.js';
import { groundTruth, trueCorrelation } from './ground-truth.js';
import { freeSpace, plantedScenario } from './testing/planted-paths.js';
import { TrueChannel } from './true-channel.js';
import { haveSameTruth, truthColumns, truthFromColumns } from './truth-columns.js';

const DEG = Math.PI / 180;

describe('closed forms', () => {
  it.each([0.8, 0.5])('one path without normalisation, at an ASL of %f', (asl) => {
    const truth = groundTruth(createTracedScenario(freeSpace()), { normalize: 'none', asl });
    const expectedDeg = 10 * Math.sqrt(Math.log(1 / asl) / (4 * Math.LN2));
    expect(truth.asrForwardDeg[0]).toBeCloseTo(expectedDeg, 2);
    expect(truth.asrBackwardDeg[0]).toBeCloseTo(expectedDeg, 2);
  });

  it.each([40, 25])('two equal paths %i° apart, normalised to the peak', (apartDeg) => {
    const traced = plantedScenario([
      { power: 1e-4, delayNs: 10.007, azimuthDeg: 0 },
      { power: 1e-4, delayNs: 23.1, azimuthDeg: apartDeg },
    ]);
    const truth = groundTruth(traced);
    const expectedDeg = apartDeg / 2 + (100 * Math.log(1 / 0.8 - 1)) / (16 * apartDeg * Math.LN2);
    expect(truth.asrForwardDeg[0]).toBeCloseTo(expectedDeg, 2);
    expect(truth.asrBackwardDeg[apartDeg / 5]).toBeCloseTo(expectedDeg, 2);
  });

  it('gives the delay spread and K-factor of two paths, and leaves out one beyond the dynamic range', () => {
    const traced = plantedScenario([
      { power: 4e-5, delayNs: 10.007, azimuthDeg: 0 },
      { power: 1e-5, delayNs: 30.007, azimuthDeg: 0 },
      { power: 1e-8, delayNs: 150, azimuthDeg: 0 },
    ]);
    const truth = groundTruth(traced);
    expect(truth.rmsDelaySpreadNs[0]).toBeCloseTo(20 * Math.sqrt(0.8 * 0.2), 9);
    expect(truth.kFactorDb[0]).toBeCloseTo(10 * Math.log10(4e-5 / 1.001e-5), 9);
    expect(truth.powerDb[0]).toBeCloseTo(10 * Math.log10(5.001e-5), 9);
    expect(truth.peakPowerDb[0]).toBeCloseTo(10 * Math.log10(4e-5), 1);
  });

  it('never lets a diffuse path lead the K-factor', () => {
    const traced = plantedScenario([
      { power: 1e-6, delayNs: 10, azimuthDeg: 0 },
      { power: 1e-5, delayNs: 30, azimuthDeg: 0, diffuse: true },
    ]);
    expect(groundTruth(traced).kFactorDb[0]).toBeCloseTo(-10, 9);
  });
});

it('judges outage against the nominal noise in one delay bin', () => {
  // −110 dBm in 10 Hz, 28 dB of cable, 13 dBm and 1 kHz make −75 dB a point; Hann spreads that over 1.5 / 400.
  const outageDb = -75 + 10 * Math.log10(1.5 / 400) + 13;
  const scenario = freeSpace({ impairments: { noiseFloor: -110, cableLoss: 28 } });
  const traced = plantedScenario(
    [
      { power: 10 ** ((outageDb + 0.1) / 10), delayNs: 10.007, azimuthDeg: 0 },
      { power: 10 ** ((outageDb - 0.1) / 10), delayNs: 20, azimuthDeg: 90 },
      { power: 10 ** ((outageDb + 0.1) / 10), delayNs: 30, azimuthDeg: 180 },
    ],
    scenario,
  );
  expect(groundTruth(traced, {}, { azimuthDeg: [0, 90, 180] }).type).toEqual([1, 2, 3]);
});

it.each(TAPERS)(
  'matches the plain sum over paths and frequencies with the %s taper, aliasing included',
  (taper) => {
    const planted = [
      { power: 1, delayNs: 0.4, azimuthDeg: 0 },
      { power: 0.7, delayNs: 10.3, azimuthDeg: 8 },
      { power: 0.5, delayNs: 50.9, azimuthDeg: 14 },
    ];
    const traced = plantedScenario(planted, freeSpace({ sweep: { points: 101 } }));
    const weights = taperWeights(taper, 101);
    const pulse = (delayNs) => {
      const phase = (n) => 2 * Math.PI * n * 0.02 * delayNs;
      const sum = (wave) => weights.reduce((total, weight, n) => total + weight * wave(phase(n)), 0);
      return sum(Math.cos) ** 2 + sum(Math.sin) ** 2;
    };
    const pulses = planted.map(({ delayNs }) =>
      Array.from({ length: 500 }, (_, k) => pulse(k / 10 - delayNs)),
    );
    const profile = (azimuthDeg) =>
      pulses[0].map((_, k) =>
        pulses.reduce((sum, row, l) => sum + traced.link.pathPower(l, azimuthDeg * DEG) * row[k], 0),
      );
    const dot = (a, b) => a.reduce((sum, value, k) => sum + value * b[k], 0);
    const [a, b] = [profile(2), profile(11)];
    const expected = dot(a, b) / Math.max(dot(a, a), dot(b, b));
    expect(trueCorrelation(traced, 2, [11], { taper, normalize: 'none' })[0]).toBeCloseTo(expected, 3);
  },
);

it('finds the higher of two nearly equal peaks, though it lies between samples and the lower on one', () => {
  const traced = plantedScenario([
    { power: 0.98, delayNs: 10, azimuthDeg: 0 },
    { power: 1, delayNs: 30 + 1 / 12, azimuthDeg: 0 },
  ]);
  const truth = groundTruth(traced, {}, { azimuthDeg: [0] });
  expect(Math.abs(truth.peakPowerDb[0])).toBeLessThan(0.01);
  expect(truth.type[0]).toBe(3);
});

it('resolves no delays in a sweep of three points, of which the Hann taper leaves one', () => {
  const planted = [
    { power: 1, delayNs: 10, azimuthDeg: 0 },
    { power: 1, delayNs: 10.4, azimuthDeg: 40 },
  ];
  const traced = plantedScenario(planted, freeSpace({ sweep: { points: 3 } }));
  expect(trueCorrelation(traced, 0, [40])[0]).toBeCloseTo(1, 9);
});

describe('censoring', () => {
  it('marks a run that goes the whole way round', () => {
    const truth = groundTruth(
      createTracedScenario(freeSpace({ tx: { position: [3, 0, 1], antenna: { type: 'isotropic' } } })),
    );
    expect(new Set(truth.asrForwardDeg)).toEqual(new Set([360]));
    expect(truth.censoredBackward.every(Boolean)).toBe(true);
  });

  it('ends a run where the power runs out, and has no value there', () => {
    const truth = groundTruth(plantedScenario([{ power: 1, delayNs: 10, azimuthDeg: 0 }]));
    const lastDeg = 10 * Math.sqrt((300 * Math.LN10) / (4 * Math.LN2));
    expect(Math.abs(truth.asrForwardDeg[0] - lastDeg)).toBeLessThan(0.05);
    expect(truth.censoredForward[0]).toBe(true);
    expect([truth.asrForwardDeg[36], truth.type[36], truth.powerDb[36]]).toEqual([null, null, null]);
  });

  it('has no values for a link with no path', () => {
    expect(new Set(groundTruth(plantedScenario([])).asrForwardDeg)).toEqual(new Set([null]));
  });
});

it.each(['peak', 'energy'])(
  'finds the crossings that a visit to every 0.05° finds, under %s',
  (normalize) => {
    const traced = createTracedScenario(
      withSetting(presetScenario('office'), 'propagation', { diffuse: false, diffraction: false }),
    );
    const azimuthDeg = [0, 35, 72.52, 110, 160, 180, 245, 290, 330];
    const truth = groundTruth(traced, { normalize }, { azimuthDeg });
    azimuthDeg.forEach((fromDeg, index) => {
      for (const [sense, asrDeg] of [
        [1, truth.asrForwardDeg[index]],
        [-1, truth.asrBackwardDeg[index]],
      ]) {
        const walk = Array.from(
          { length: Math.ceil(asrDeg / 0.05) + 3 },
          (_, tick) => fromDeg + sense * tick * 0.05,
        );
        const firstFailure = trueCorrelation(traced, fromDeg, walk, { normalize }).findIndex((c) => c < 0.8);
        expect(Math.abs(firstFailure * 0.05 - 0.025 - asrDeg)).toBeLessThan(0.05);
      }
    });
  },
);

it('survives being stored, nulls and flags included', () => {
  const truth = groundTruth(plantedScenario([{ power: 1, delayNs: 10, azimuthDeg: 0 }]));
  expect(truthFromColumns(truthColumns(truth), truth.settings)).toEqual(truth);
  expect(() => truthFromColumns({}, truth.settings)).toThrow(/azimuth_deg/);
});

it('knows that the window does not change the truth, and that the ASL does', () => {
  expect(haveSameTruth(DEFAULT_ANALYSIS_SETTINGS, { ...DEFAULT_ANALYSIS_SETTINGS, window: 5 })).toBe(true);
  expect(haveSameTruth(DEFAULT_ANALYSIS_SETTINGS, { ...DEFAULT_ANALYSIS_SETTINGS, asl: 0.7 })).toBe(false);
});

it('interpolates profiles between nodes as the paths give them, also at the kinks of a capped pattern', () => {
  const specular = withSetting(presetScenario('office'), 'propagation', {
    diffuse: false,
    diffraction: false,
  });
  for (const antenna of [{ type: 'horn' }, { type: 'gaussian', beamwidth: 10, sideLobe: -30 }]) {
    const traced = createTracedScenario(withSetting(specular, 'tx.antenna', antenna));
    const channel = new TrueChannel(traced, { ...DEFAULT_ANALYSIS_SETTINGS, normalize: 'none' });
    const lattice = new AzimuthLattice(channel);
    const ticks = Array.from({ length: 1000 }, (_, k) => 7 * k + 3);
    const likeness = ticks.map((tick) =>
      channel.correlation(lattice.profile(tick), channel.profile(tick * 0.05)),
    );
    expect(Math.min(...likeness)).toBeGreaterThan(1 - 1e-3);
  }
});

it("takes the scenario's analysis settings, unless they are overridden", () => {
  const scenario = freeSpace({ analysis: { asl: 0.5, normalize: 'none' } });
  const traced = plantedScenario([{ power: 1, delayNs: 10, azimuthDeg: 0 }], scenario);
  const asrDeg = (overrides) => groundTruth(traced, overrides, { azimuthDeg: [0] }).asrForwardDeg[0];
  // The beam falls to a half at 5°, and to a sixteenth at 10°.
  expect(asrDeg({})).toBeCloseTo(5, 2);
  expect(asrDeg({ asl: 1 / 16 })).toBeCloseTo(10, 2);
});

it('has neither values nor flags in a direction with no power, and counts it in its progress', () => {
  const traced = plantedScenario([{ power: 1, delayNs: 10, azimuthDeg: 0 }]);
  const reports = [];
  const progress = (done, total) => reports.push([done, total]);
  expect(groundTruth(traced, {}, { azimuthDeg: [180], progress })).toMatchObject({
    asrBackwardDeg: [null],
    censoredForward: [false],
    censoredBackward: [false],
    peakPowerDb: [null],
    rmsDelaySpreadNs: [null],
    kFactorDb: [null],
  });
  expect(reports).toEqual([[0, 1]]);
  expect([...trueCorrelation(traced, 0, [180]), ...trueCorrelation(traced, 180, [0])]).toEqual([null, null]);
});

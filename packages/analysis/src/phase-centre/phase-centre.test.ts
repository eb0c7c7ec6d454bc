import { toRadians } from '@hornscan/core';
import { describe, expect, it } from 'vitest';
import { analyze, analyzeAsPaper } from '../analyze.js';
import { delayProfiles } from '../delay-profiles.js';
import { profileScan } from '../delay/directional-profiles.js';
import { offAxisScan } from '../testing/off-axis.js';
import { anglesDeg } from '../testing/synthetic.js';
import { phaseCentreWarnings } from '../warnings.js';
import { findPhaseCentre } from './phase-centre.js';

const centreOf = (scan, settings) => findPhaseCentre(profileScan(scan, settings));
const LOS = { lengthM: 3, headingDeg: 0 };
const WALL = { lengthM: 7, headingDeg: 130, gainDb: -8 };

describe('the offset', () => {
  it.each([0, 0.03, 0.1, -0.05])('of %f m is found within its interval', (offsetM) => {
    const found = centreOf(offAxisScan({ paths: [LOS, WALL], offsetM }));
    expect(Math.abs(found.offsetM - offsetM)).toBeLessThan(found.uncertaintyM);
    expect(found.uncertaintyM).toBeLessThan(0.005);
    expect(found.reason).toBeNull();
  });

  it('comes from a reflection, about its own heading, where there is no line of sight', () => {
    const found = centreOf(offAxisScan({ paths: [WALL], offsetM: 0.06 }), { losDelay: 'none' });
    expect(found.offsetM).toBeCloseTo(0.06, 2.5);
  });

  it('needs no coherent phase between sweeps', () => {
    const scan = offAxisScan({ paths: [LOS], offsetM: 0.04 });
    const turned = (values) => values.map((value, index) => (Math.floor(index / 101) % 3 ? value : -value));
    const s21 = { re: turned(scan.s21.re), im: turned(scan.s21.im) };
    expect(centreOf({ ...scan, s21 })).toEqual(centreOf(scan));
  });

  it('allows for a noted tilt, which foreshortens it', () => {
    const scan = offAxisScan({ paths: [LOS], offsetM: 0.1 * Math.cos(toRadians(25)) });
    expect(centreOf({ ...scan, notes: { tiltDeg: 25 } }).offsetM).toBeCloseTo(0.1, 2);
  });

  it('says which slope it assumes, unless the scan notes one', () => {
    const scan = offAxisScan({ paths: [LOS], offsetM: 0.08 });
    const centres = [{}, { tiltDeg: 25 }, { slopeDeg: 0 }].map((notes) => centreOf({ ...scan, notes }));
    expect(centres.map(({ assumedSlopeDeg }) => assumedSlopeDeg)).toEqual([0, 25, null]);
    expect(centres.flatMap(phaseCentreWarnings)).toEqual([
      expect.stringMatching(/assumes a level link/),
      expect.stringMatching(/assumes a link that slopes by 25°/),
      expect.not.stringMatching(/assumes/),
    ]);
  });

  it('does not depend on the taper', () => {
    const scan = offAxisScan({ paths: [LOS, WALL], offsetM: 0.04 });
    expect(centreOf(scan, { taper: 'none' }).offsetM).toBe(centreOf(scan).offsetM);
  });

  it('is followed across the end of the delay range', () => {
    const scan = offAxisScan({ paths: [{ lengthM: 0.02, headingDeg: 0 }], offsetM: 0.08 });
    expect(centreOf(scan).offsetM).toBeCloseTo(0.08, 2.5);
  });

  it('is found in half a circle that starts at the line of sight', () => {
    const scan = offAxisScan({ paths: [LOS], offsetM: 0.05, azimuthDeg: anglesDeg(0, 180, 5) });
    expect(centreOf(scan).offsetM).toBeCloseTo(0.05, 2.5);
  });

  it('is found in delay profiles only if they are finely sampled', () => {
    const { azimuthDeg, delayS, power } = delayProfiles(offAxisScan({ paths: [LOS], offsetM: 0.05 }));
    const every = (stride) => ({
      azimuthDeg: Float64Array.from(azimuthDeg),
      delayS: delayS.filter((_, bin) => bin % stride === 0),
      power: Float64Array.from(power.flatMap((row) => [...row.filter((_, bin) => bin % stride === 0)])),
    });
    expect(centreOf(every(1)).offsetM).toBeCloseTo(0.05, 2.5);
    expect(centreOf(every(3))).toMatchObject({
      offsetM: null,
      reason: expect.stringMatching(/too coarsely/),
    });
  });
});

describe('no offset is given', () => {
  const wander = (azimuthDeg) =>
    0.05 * Math.sin(azimuthDeg * 7.3) * Number(azimuthDeg > 20 && azimuthDeg < 340);
  it.each([
    ['in noise', { noiseDb: 10 }, /above the noise/],
    ['if only the main lobe is heard', { noiseDb: -15 }, /wide enough turn/],
    ['in a narrow sector', { azimuthDeg: anglesDeg(-30, 30, 5) }, /wide enough turn/],
    ['in three directions', { azimuthDeg: [0, 5, 10] }, /too few directions/],
    ['for an antenna with no beam', { pattern: () => 1 }, /no beam/],
    ['if the delay wanders', { driftM: wander }, /no cosine/],
    [
      'from a back lobe, which would give the wrong sign',
      {
        azimuthDeg: anglesDeg(100, 260, 5),
        pattern: (offDeg) => 0.003 + 0.03 * 2 ** -(((180 - offDeg) / 7) ** 2),
      },
      /main lobe/,
    ],
  ])('%s', (_, options, reason) => {
    expect(centreOf(offAxisScan({ paths: [LOS], offsetM: 0.05, ...options }))).toEqual({
      offsetM: null,
      uncertaintyM: null,
      matters: false,
      assumedSlopeDeg: null,
      reason: expect.stringMatching(reason),
    });
  });
});

describe('the warning', () => {
  const warningsOf = (options) =>
    analyze(offAxisScan({ paths: [LOS], ...options })).warnings.filter((text) =>
      text.includes('phase centre'),
    );

  it('names the offset and which way to move the horn', () => {
    expect(warningsOf({ offsetM: 0.08 })).toEqual([expect.stringMatching(/80 mm ahead of .* 80 mm back/)]);
    expect(warningsOf({ offsetM: -0.08 })).toEqual([expect.stringMatching(/80 mm behind .* 80 mm forward/)]);
  });

  it('comes sooner in a wider band, whose pulse is narrower', () => {
    expect(warningsOf({ offsetM: 0.015 })).toEqual([]);
    expect(warningsOf({ offsetM: 0.015, bandwidthHz: 7e9 })).toHaveLength(1);
  });

  it.each([0.6, 0.8, 0.9])('starts where half a turn takes a lone path under an ASL of %f', (asl) => {
    const outcomes = [0.02, 0.025, 0.035, 0.05, 0.06, 0.075].map((offsetM) => {
      const scan = offAxisScan({ paths: [LOS], offsetM, noiseDb: -90 });
      const { censoredForward } = analyzeAsPaper(scan, { asl, window: 1 });
      return { fails: !censoredForward[0], matters: centreOf(scan, { asl }).matters };
    });
    expect(outcomes.map(({ matters }) => matters)).toEqual(outcomes.map(({ fails }) => fails));
    expect(new Set(outcomes.map(({ fails }) => fails)).size).toBe(2);
  });
});

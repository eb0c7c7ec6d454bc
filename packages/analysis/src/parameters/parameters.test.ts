import { dbToAmplitude, modulo, SPEED_OF_LIGHT_M_PER_S } from '@hornscan/core';
import { describe, expect, it } from 'vitest';
import { analyzeAsPaper, delayProfiles } from '../index.js';
import { anglesDeg, beam, profileScanOf, syntheticScan } from '../testing/synthetic.js';

function twoPaths({ firstNs = 10, apartNs = 30, ratioDb = 6, ...rest }) {
  const paths = [
    { delayNs: firstNs, amplitude: 1 },
    { delayNs: firstNs + apartNs, amplitude: dbToAmplitude(-ratioDb) },
  ];
  return syntheticScan({ paths, azimuthDeg: [0], ...rest });
}

const twoPathSpreadNs = (apartNs, ratioDb) =>
  (apartNs * dbToAmplitude(-ratioDb)) / (1 + dbToAmplitude(-ratioDb) ** 2);

function asProfiles(scan) {
  const { delayS, power } = delayProfiles(scan);
  return { azimuthDeg: scan.azimuthDeg, delayS, power: power[0] };
}

describe('delay spread', () => {
  it.each([
    [10, 30, 6],
    [0, 30, 0],
    [199.9, 30, 10],
    [185, 60, 3],
    [5, 35, -10],
    [10, 90, -10],
    [10, 160, 6],
  ])('of paths at %f ns and %f ns later, %f dB weaker', (firstNs, apartNs, ratioDb) => {
    const { rmsDelaySpreadNs } = analyzeAsPaper(twoPaths({ firstNs, apartNs, ratioDb }));
    expect(rmsDelaySpreadNs[0] / twoPathSpreadNs(apartNs, ratioDb)).toBeCloseTo(1, 2);
  });

  it('counts from a known LOS delay, however far apart the paths are', () => {
    const { rmsDelaySpreadNs } = analyzeAsPaper(twoPaths({ firstNs: 120, apartNs: 150 }), {
      losDelay: 120e-9,
    });
    expect(rmsDelaySpreadNs[0] / twoPathSpreadNs(150, 6)).toBeCloseTo(1, 2);
  });

  it("is the pulse's own width for one path, also in a given profile that splits it", () => {
    const scan = syntheticScan({ paths: [{ delayNs: 0, amplitude: 1 }], azimuthDeg: [0] });
    // The Hann pulse has an RMS width of 1 / (√3 B).
    expect(analyzeAsPaper(scan).rmsDelaySpreadNs[0]).toBeCloseTo(0.5 / Math.sqrt(3), 2);
    expect(analyzeAsPaper(asProfiles(scan)).rmsDelaySpreadNs[0]).toBeCloseTo(0.5 / Math.sqrt(3), 2);
  });

  it('leaves out what lies beyond the dynamic range or in the noise', () => {
    expect(
      analyzeAsPaper(twoPaths({ ratioDb: 20 }), { dynamicRangeDb: 15 }).rmsDelaySpreadNs[0],
    ).toBeLessThan(0.3);
    expect(analyzeAsPaper(twoPaths({ ratioDb: 20, noiseDb: 5 })).rmsDelaySpreadNs[0]).toBeLessThan(0.3);
    expect(analyzeAsPaper(twoPaths({ noiseDb: 40 })).rmsDelaySpreadNs[0]).toBeNull();
  });

  it('takes a given profile as it stands', () => {
    const profile = Array.from({ length: 100 }, (_, bin) => (bin === 2 || bin === 98 ? 1 : 0));
    expect(analyzeAsPaper(profileScanOf([profile])).rmsDelaySpreadNs[0]).toBeCloseTo(48, 9);
  });
});

describe('K-factor', () => {
  it.each([0, 6, 20, 30])('of two paths %f dB apart, by the main lobe', (ratioDb) => {
    const analysis = analyzeAsPaper(twoPaths({ firstNs: 10.23, ratioDb }));
    expect(analysis.kFactorDb[0]).toBeCloseTo(ratioDb, 1);
    expect(analysis.censoredKFactor[0]).toBe(false);
  });

  it('by taps is exact for paths that lie on taps', () => {
    const tapNs = 200 / 401;
    expect(
      analyzeAsPaper(twoPaths({ firstNs: 20 * tapNs, apartNs: 60 * tapNs }), { kFactor: 'tap' }).kFactorDb[0],
    ).toBeCloseTo(6, 6);
  });

  it('by moments follows from the mean 1 + p and the variance 2p of |S21|²', () => {
    const steady = Math.sqrt(1 + 0.1 ** 2);
    const { kFactorDb } = analyzeAsPaper(twoPaths({ ratioDb: 10 }), { kFactor: 'moments' });
    expect(kFactorDb[0]).toBeCloseTo(10 * Math.log10(steady / (1.1 - steady)), 1);
  });

  it('takes the noise out, though it is stronger than the second path', () => {
    const { kFactorDb } = analyzeAsPaper(twoPaths({ noiseDb: -3, azimuthDeg: anglesDeg(0, 355, 5) }));
    expect(Math.abs(kFactorDb.reduce((sum, value) => sum + value) / 72 - 6)).toBeLessThan(0.5);
  });

  it.each([-Infinity, -10, 0])('of a lone path is a lower bound, with noise at %f dB', (noiseDb) => {
    const { censoredKFactor } = analyzeAsPaper(
      syntheticScan({ paths: [{ delayNs: 10, amplitude: 1 }], noiseDb }),
    );
    expect(censoredKFactor.filter(Boolean).length).toBeGreaterThan(0.9 * 72);
  });

  it('has no value in noise alone', () => {
    expect(analyzeAsPaper(twoPaths({ noiseDb: 40 })).kFactorDb[0]).toBeNull();
  });

  it("finds the main lobe of another sounder's pulse", () => {
    expect(analyzeAsPaper(asProfiles(twoPaths({}))).kFactorDb[0]).toBeCloseTo(6, 1);
    const taps = Array.from({ length: 64 }, (_, bin) => ({ 3: 8, 10: 1, 20: 1 })[bin] ?? 0);
    expect(analyzeAsPaper(profileScanOf([taps])).kFactorDb[0]).toBeCloseTo(10 * Math.log10(4), 9);
    expect(() => analyzeAsPaper(profileScanOf([taps]), { kFactor: 'moments' })).toThrow(/needs sweeps/);
  });
});

describe('types and sectors', () => {
  const within = (firstDeg, lastDeg, amplitude) => (angleDeg) =>
    modulo(angleDeg - firstDeg, 360) <= lastDeg - firstDeg ? amplitude : 0;
  const paths = [
    { delayNs: 25, amplitude: within(-40, 30, 1) },
    { delayNs: 60, amplitude: within(100, 200, 2) },
  ];
  const planted = (notes) => syntheticScan({ paths, noiseDb: -10, notes });
  const sectorsOf = ({ sectors }) => sectors.map(({ type, startDeg, endDeg }) => [type, startDeg, endDeg]);

  it('gives back planted sectors, with the LOS from the distance and the cable', () => {
    const analysis = analyzeAsPaper(
      planted({ distanceM: 10e-9 * SPEED_OF_LIGHT_M_PER_S, cableDelayS: 215e-9 }),
    );
    expect(sectorsOf(analysis)).toEqual([
      [1, 320, 30],
      [2, 35, 95],
      [3, 100, 200],
      [2, 205, 315],
    ]);
    expect(analysis.sectors[0].directions).toBe(15);
    expect(analysis.warnings).toEqual([]);
  });

  it('assumes that the strongest component is the LOS, and says so', () => {
    const analysis = analyzeAsPaper(planted({}));
    expect([analysis.type[0], analysis.type[30], analysis.los.source]).toEqual([3, 1, 'assumed']);
    expect(analysis.warnings.join()).toMatch(/LOS was assumed.* 60 ns/);
  });

  it("lets the user's word override the notes", () => {
    const scan = planted({ distanceM: 50 });
    expect(analyzeAsPaper(scan).warnings.join()).toContain('No direction peaks at the LOS delay');
    expect(analyzeAsPaper(scan, { losDelay: 25e-9 }).type[0]).toBe(1);
    expect(analyzeAsPaper(scan, { losDelay: 'none' }).type).not.toContain(1);
  });

  it('finds a LOS that straddles zero delay', () => {
    expect(
      analyzeAsPaper(syntheticScan({ paths: [{ delayNs: 199.7, amplitude: beam(0) }], azimuthDeg: [0] }), {
        losDelay: 0.1e-9,
      }).type,
    ).toEqual([1]);
  });

  it('calls noise alone outage', () => {
    const analysis = analyzeAsPaper(syntheticScan({ paths: [], noiseDb: -70 }));
    expect(sectorsOf(analysis)).toEqual([[2, 0, 355]]);
    expect(analysis.los.delayNs).toBeNull();
  });
});

import { DEFAULT_IMPAIRMENTS, noisePowerPerPoint } from '@hornscan/instruments';
import { describe, expect, it } from 'vitest';
import { groundTruth } from './ground-truth.js';
import { freeSpace, plantedScenario } from './testing/planted-paths.js';

const noisy = { impairments: DEFAULT_IMPAIRMENTS };
const truthOf = (planted, sections, settings) =>
  groundTruth(plantedScenario(planted, freeSpace(sections)), settings);

/** A Hann taper of N points has an equivalent noise bandwidth of 1.5 N / (N − 1) bins. */
function powerAboveOutage(marginDb) {
  const { sweep, impairments } = freeSpace(noisy);
  return ((noisePowerPerPoint(sweep, impairments) * 1.5) / (sweep.points - 1)) * 10 ** ((13 + marginDb) / 10);
}

/** Where a Gaussian beam 10° wide has fallen by that much. */
const angleOfFallDeg = (fallDb) => 5 * Math.sqrt(fallDb / (10 * Math.log10(2)));

describe('one path in a Gaussian beam', () => {
  const path = (marginDb) => [{ power: powerAboveOutage(marginDb), delayNs: 10, azimuthDeg: 0 }];

  it.each([2, 20, 40])('that is %i dB above outage is followed until it has fallen as far', (marginDb) => {
    const { observable, azimuthDeg, type } = truthOf(path(marginDb), noisy);
    const edgeDeg = angleOfFallDeg(marginDb);
    azimuthDeg.forEach((angleDeg, index) => {
      const offDeg = angleDeg > 180 ? angleDeg - 360 : angleDeg;
      const heard = Math.abs(offDeg) < edgeDeg;
      const expected = (turnDeg) => (heard ? expect.closeTo(turnDeg, 1.5) : null);
      expect(observable.asrForwardDeg[index]).toEqual(expected(edgeDeg - offDeg));
      expect(observable.asrBackwardDeg[index]).toEqual(expected(edgeDeg + offDeg));
      expect([observable.openForward[index], observable.openBackward[index]]).toEqual([heard, heard]);
      expect(type[index] === 1).toBe(heard);
    });
  });

  it('is followed further by as much as the outage level is lowered', () => {
    const { observable } = truthOf(path(20), noisy, { outageDb: 3 });
    expect(observable.asrForwardDeg[0]).toBeCloseTo(angleOfFallDeg(30), 1.5);
  });

  it.each([
    [2, 10 * Math.log10(1 / 0.8), false],
    [0.5, 0.5, true],
  ])('ends, on calibrated power and %f dB above outage, by what comes first', (marginDb, fallDb, open) => {
    const { observable } = truthOf(path(marginDb), noisy, { normalize: 'none' });
    expect(observable.asrForwardDeg[0]).toBeCloseTo(angleOfFallDeg(fallDb), 1.5);
    expect(observable.openForward[0]).toBe(open);
  });
});

it.each([1, 5, 12])('closes the run between two paths at the true angle, in steps of %i°', (step) => {
  const power = powerAboveOutage(60);
  const paths = [0, 40].map((azimuthDeg) => ({ power, delayNs: 10 + azimuthDeg, azimuthDeg }));
  const { observable } = truthOf(paths, { ...noisy, scan: { start: 0, stop: 60, step } });
  expect(observable.asrForwardDeg[0]).toBeCloseTo(20 + (100 * Math.log(0.25)) / (640 * Math.LN2), 1.5);
  expect(observable.openForward[0]).toBe(false);
});

describe('a second path that passes the ASL only from 61° to 63°', () => {
  // A second path of p times the power of the first lowers Eq. 2 to 1 / (1 + p²), which is 0.8 at p = 0.5.
  const paths = [
    { power: 1, delayNs: 10 },
    { power: 0.5 * 2 ** (4 / 100), delayNs: 30, azimuthDeg: 62 },
  ];

  it('is stepped over by 5° steps, which then go the whole way round', () => {
    const { observable, asrForwardDeg } = truthOf(paths, { scan: { step: 5 } });
    expect(asrForwardDeg[0]).toBeCloseTo(61, 1.5);
    expect([observable.asrForwardDeg[0], observable.openForward[0]]).toEqual([355, true]);
  });

  it('ends the run of a scan that has a direction there', () => {
    const { observable } = truthOf(paths, { scan: { start: 2, stop: 357, step: 5 } });
    expect(observable.asrForwardDeg[0]).toBeCloseTo(59, 1.5);
    expect(observable.asrBackwardDeg[0]).toBeCloseTo(299, 1.5);
    expect([observable.openForward[0], observable.openBackward[0]]).toEqual([false, false]);
  });
});

describe('a sector across 0°', () => {
  const traced = plantedScenario(
    [{ power: 1, delayNs: 10 }],
    freeSpace({ scan: { start: -15, stop: 7.5, step: 7.5 } }),
  );

  it('leaves each run open at its edge', () => {
    expect(groundTruth(traced).observable).toEqual({
      asrForwardDeg: [22.5, 15, 7.5, 0],
      asrBackwardDeg: [0, 7.5, 15, 22.5],
      openForward: [true, true, true, true],
      openBackward: [true, true, true, true],
    });
  });

  it('has runs from between its directions, and none from outside it', () => {
    const { observable } = groundTruth(traced, {}, { azimuthDeg: [350, 8, 180] });
    expect([observable.asrForwardDeg, observable.asrBackwardDeg]).toEqual([
      [17.5, null, null],
      [5, null, null],
    ]);
  });
});

import { complexArray, linspace, mean, powerToDb, toDegrees, toRadians } from '@hornscan/core';
import { describe, expect, it, vi } from 'vitest';
import { DEFAULT_IMPAIRMENTS, NO_IMPAIRMENTS, withOnlyCauses } from '../model/impairments.js';
import { estimateLabTimeS } from '../model/lab-time.js';
import { noisePowerPerPoint } from '../model/noise-budget.js';
import { DEFAULT_SWEEP } from '../model/sweep-settings.js';
import { flatChannel, rms, tellingChannel } from '../testing/channels.js';
import { runScan } from './run-scan.js';
import { createSimulatedSounder, simulateScan } from './simulated-sounder.js';

const CIRCLE = linspace(0, 355, 72);

/** A scan with only the given impairments on. */
async function scanWith(only, { channel = flatChannel(1), sweep = {}, azimuthDeg = CIRCLE, seed = 1 } = {}) {
  const impairments = { ...NO_IMPAIRMENTS, ...only };
  const options = { channel, sweep: { ...DEFAULT_SWEEP, ...sweep }, impairments, seed, azimuthDeg };
  return (await simulateScan(options)).scan;
}

async function anglesReached(only, commandedDeg) {
  const azimuthDeg = Float64Array.from(commandedDeg);
  const { s21 } = await scanWith(only, { channel: tellingChannel, sweep: { points: 2 }, azimuthDeg });
  return Array.from(azimuthDeg, (_, direction) => s21.re[2 * direction]);
}

const levelsDb = ({ re, im }) => re.map((real, point) => powerToDb(real ** 2 + im[point] ** 2));
const phasesDeg = ({ re, im }) => re.map((real, point) => toDegrees(Math.atan2(im[point], real)));
const closeTo = (values) => values.map((value) => expect.closeTo(value, 9));

describe('without impairments', () => {
  it('gives the channel bit for bit, from one call at exactly each commanded angle', async () => {
    const azimuthDeg = Float64Array.of(0, 0.123456789, -33.3, 355);
    const channel = vi.fn(({ azimuthRad }) => ({
      re: Float64Array.of(azimuthRad, -0),
      im: Float64Array.of(1e-300, Math.PI),
    }));
    const { s21 } = await scanWith({}, { channel, sweep: { points: 2 }, azimuthDeg });
    expect(channel.mock.calls.map(([pointing]) => pointing)).toEqual(
      Array.from(azimuthDeg, (angleDeg) => ({ azimuthRad: toRadians(angleDeg), phaseCentreOffsetM: 0 })),
    );
    expect([...s21.re]).toEqual([...azimuthDeg].flatMap((angleDeg) => [toRadians(angleDeg), -0]));
    expect([...s21.im]).toEqual([...azimuthDeg].flatMap(() => [1e-300, Math.PI]));
  });

  it('has no noise power', () => expect(noisePowerPerPoint(DEFAULT_SWEEP, NO_IMPAIRMENTS)).toBe(0));
});

describe('lab time', () => {
  it.each([NO_IMPAIRMENTS, DEFAULT_IMPAIRMENTS])('is travel, settling and sweeps', async (impairments) => {
    const sweep = { ...DEFAULT_SWEEP, averages: 3 };
    const channel = vi.fn(flatChannel(1));
    const { labTimeS } = await simulateScan({ channel, sweep, impairments, seed: 1, azimuthDeg: CIRCLE });
    expect(labTimeS).toBeCloseTo(355 / 6 + 72 * (0.5 + 3 * (0.401 + 401 * 50e-6 + 0.05)), 9);
    expect(estimateLabTimeS(sweep, impairments, CIRCLE)).toBeCloseTo(labTimeS, 9);
    expect(channel).toHaveBeenCalledTimes(72);
  });
});

describe('the VNA', () => {
  it.each([
    [{}, {}, -75],
    [{ ifBandwidth: 10 }, {}, -95],
    [{ averages: 10 }, {}, -85],
    [{ power: 3 }, {}, -65],
    [{}, { cableLoss: 8 }, -95],
  ])('has noise that follows %o and %o', async (sweep, more, expectedDb) => {
    const only = { noiseFloor: -110, ...more };
    const { s21 } = await scanWith(only, { channel: flatChannel(0), sweep });
    expect(Math.abs(powerToDb(2 * rms(s21.re) ** 2) - expectedDb)).toBeLessThan(0.12);
    expect(Math.abs(powerToDb(2 * rms(s21.im) ** 2) - expectedDb)).toBeLessThan(0.12);
    const nominal = noisePowerPerPoint({ ...DEFAULT_SWEEP, ...sweep }, { ...DEFAULT_IMPAIRMENTS, ...only });
    expect(powerToDb(nominal)).toBeCloseTo(expectedDb, 9);
  });

  it('has noise that is uncorrelated between parts, points and directions', async () => {
    const { re, im } = (await scanWith({ noiseFloor: -110 }, { channel: flatChannel(0) })).s21;
    for (const other of [im, re.subarray(1), re.subarray(401)]) {
      const correlation = mean(other.map((value, index) => value * re[index])) / rms(re) ** 2;
      expect(Math.abs(correlation)).toBeLessThan(4 / Math.sqrt(other.length));
    }
  });

  it('has trace noise that grows with the root of the IF bandwidth, and shrinks with averaging', async () => {
    const sweep = { ifBandwidth: 16e3, averages: 4 };
    const { s21 } = await scanWith({ traceNoise: 0.02, tracePhaseNoise: 0.3 }, { sweep });
    expect(rms(levelsDb(s21)) / 0.04).toBeCloseTo(1, 1.4);
    expect(rms(phasesDeg(s21)) / 0.6).toBeCloseTo(1, 1.4);
  });

  it('drifts by the stated rms in an hour, and by twice that in four', async () => {
    // The sweeps' middles fall at 1 h and 4 h.
    const only = { gainDrift: 0.2, phaseDrift: 3, settleTime: 0, pointOverhead: 0, sweepOverhead: 7200 };
    const options = { sweep: { points: 2 }, azimuthDeg: Float64Array.of(0, 3600 * NO_IMPAIRMENTS.speed) };
    const scans = await Promise.all(
      Array.from({ length: 800 }, (_, seed) => scanWith(only, { ...options, seed })),
    );
    for (const [point, factor] of [
      [0, 1],
      [2, 2],
    ]) {
      expect(rms(scans.map(({ s21 }) => levelsDb(s21)[point])) / (0.2 * factor)).toBeCloseTo(1, 0.7);
      expect(rms(scans.map(({ s21 }) => phasesDeg(s21)[point])) / (3 * factor)).toBeCloseTo(1, 0.7);
    }
  });

  it('leaks at the stated level and at zero delay, whatever the angle', async () => {
    const { s21 } = await scanWith({ leakage: -90 }, { channel: flatChannel(0) });
    expect(new Set(s21.re).size).toBe(1);
    expect(levelsDb(s21)[0]).toBeCloseTo(-90, 9);
  });

  it('ripples to the stated peak, with a period of 1 / delay', async () => {
    const levels = levelsDb((await scanWith({ ripple: 0.5, rippleDelay: 2e-9 })).s21).subarray(0, 401);
    expect(Math.max(...levels)).toBeCloseTo(0.5, 3);
    expect([...levels.subarray(100)]).toEqual(closeTo([...levels.subarray(0, 301)]));
  });

  it('turns the phase back by the cable delay', async () => {
    const { s21, frequencyHz } = await scanWith({ cableDelay: 3.21e-9 });
    frequencyHz.forEach((pointHz, point) => {
      expect(s21.re[point]).toBeCloseTo(Math.cos(2 * Math.PI * pointHz * 3.21e-9), 9);
      expect(s21.im[point]).toBeCloseTo(-Math.sin(2 * Math.PI * pointHz * 3.21e-9), 9);
    });
  });
});

describe('the positioner', () => {
  it('stops at multiples of its resolution', async () => {
    expect(await anglesReached({ resolution: 0.25 }, [1.1, 1.2, -0.4])).toEqual(closeTo([1, 1.25, -0.5]));
  });

  it('trails by half the backlash, and stands still until the play is taken up', async () => {
    const reached = await anglesReached({ backlash: 1 }, [0, 10, 20, 19.4, 10]);
    expect(reached).toEqual(closeTo([0, 9.5, 19.5, 19.5, 10.5]));
  });

  it('scatters by the pointing error about the pointing offset, and does not accumulate it', async () => {
    const commanded = linspace(0, 359, 4000);
    const reached = await anglesReached({ pointingError: 0.3, pointingOffset: 2 }, commanded);
    const errors = reached.map((angleDeg, index) => angleDeg - commanded[index] - 2);
    expect(Math.abs(mean(errors))).toBeLessThan((4 * 0.3) / Math.sqrt(4000));
    expect(rms(errors) / 0.3).toBeCloseTo(1, 1);
  });

  it('swings after a move, but no longer once it has settled', async () => {
    expect(await anglesReached({ overshoot: 1 }, [10, 20])).toEqual(closeTo([10, 20]));
    const impairments = { ...NO_IMPAIRMENTS, overshoot: 1 };
    const sounder = createSimulatedSounder({
      channel: tellingChannel,
      sweep: DEFAULT_SWEEP,
      impairments,
      seed: 1,
    });
    await sounder.moveTo(10);
    await sounder.sweep();
    const { re } = await sounder.read();
    expect(Math.max(...re)).toBeGreaterThan(10.5);
    expect(Math.max(...re)).toBeLessThan(11);
    expect(re[400]).toBeCloseTo(10, 1);
  });

  it('tells the channel where the phase centre is', async () => {
    const channel = vi.fn(flatChannel(1));
    await scanWith({ phaseCentreOffset: 0.04 }, { channel });
    expect(channel.mock.calls[5][0].phaseCentreOffsetM).toBe(0.04);
  });
});

describe('random streams', () => {
  it('repeat for a seed, and differ between seeds', async () => {
    const [first, again, other] = await Promise.all(
      [1, 1, 2].map((seed) => scanWith(DEFAULT_IMPAIRMENTS, { seed, sweep: { points: 5 } })),
    );
    expect(again.s21).toEqual(first.s21);
    expect(other.s21).not.toEqual(first.s21);
  });

  it('keep the noise as it is when other impairments are switched on', async () => {
    const options = { channel: flatChannel(0), sweep: { points: 5 } };
    const alone = await scanWith({ noiseFloor: -110 }, options);
    const among = await scanWith({ ...DEFAULT_IMPAIRMENTS, leakage: 'none' }, options);
    expect(among.s21).toEqual(alone.s21);
  });

  it('can be kept by cause', () => {
    expect(withOnlyCauses(DEFAULT_IMPAIRMENTS, ['drift'])).toEqual({
      ...NO_IMPAIRMENTS,
      gainDrift: DEFAULT_IMPAIRMENTS.gainDrift,
      phaseDrift: DEFAULT_IMPAIRMENTS.phaseDrift,
    });
  });
});

describe('the scan loop', () => {
  it('skips finished directions, and hands over each sweep before the next move', async () => {
    const steps = [];
    const step = (name, result?) => async (angleDeg?) => (steps.push(`${name}${angleDeg ?? ''}`), result);
    const sounder = {
      prepare: step('prepare', Float64Array.of(1, 2)),
      moveTo: step('move'),
      settle: step('settle'),
      sweep: step('sweep'),
      read: step('read', complexArray(2)),
    };
    const finished = new Map([[1, { re: Float64Array.of(7, 8), im: new Float64Array(2) }]]);
    const onSweep = async (direction) => {
      await new Promise((resolve) => setTimeout(resolve, 1));
      steps.push(`save${direction}`);
    };
    const scan = await runScan(sounder, Float64Array.of(10, 20, 30), { finished, onSweep });
    expect(steps.join(' ')).toBe('prepare move10 settle sweep read save0 move30 settle sweep read save2');
    expect([...scan.s21.re]).toEqual([0, 0, 7, 8, 0, 0]);
  });
});

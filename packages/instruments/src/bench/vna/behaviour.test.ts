import { InputError, powerToDb } from '@hornscan/core';
import { describe, expect, it } from 'vitest';
import { NO_IMPAIRMENTS } from '../../model/impairments.js';
import { DEFAULT_SWEEP } from '../../model/sweep-settings.js';
import { openBench } from '../../testing/bench.js';
import { flatChannel, rms, tellingChannel } from '../../testing/channels.js';
import { averagingStep } from './running-average.js';

const all = (angleDeg) => Array(5).fill(expect.closeTo(angleDeg, 8));

/** A bench with a held VNA, and a way to move as a careful script does. */
async function heldBench(options?) {
  const bench = openBench(options);
  await bench.vna('SENS:SWE:MODE HOLD');
  async function turnTo(angleDeg) {
    await bench.positioner(`1A:SK ${angleDeg}`);
    await bench.positioner('1A:*WAI');
    bench.wait(0.5);
  }
  return { ...bench, turnTo };
}

describe('a careful script', () => {
  it.each([
    ['SENS:SWE:MODE SING;*OPC?', 0.5],
    ['SENS:SWE:MODE SING;*WAI', 0.5],
    ['INIT:CONT OFF;:SENS:SWE:MODE CONT;:INIT:IMM;*WAI', 0.5],
    ['TRIG:SOUR MAN;:INIT;*OPC?', 0.5],
    ['SENS:AVER ON;AVER:COUN 4;CLE;:SENS:SWE:GRO:COUN 4;:SENS:SWE:MODE GRO;*WAI', 2],
    ['SENS:AVER ON;AVER:COUN 3;MODE POIN;:SENS:SWE:MODE SING;*WAI', 1.5],
  ])('gets its sweep from %s', async (trigger, sweepS) => {
    const { vna, turnTo, angles, now, summarize } = await heldBench();
    await turnTo(20);
    await vna(trigger);
    expect(now()).toBeCloseTo(2.5 + sweepS, 9);
    expect(await angles()).toEqual(all(20));
    expect(summarize()).toMatchObject({
      mistakes: [],
      moves: 1,
      instrumentTimeS: expect.closeTo(2.5 + sweepS, 9),
    });
  });

  it('may poll for HOLD', async () => {
    const { vna, wait } = await heldBench();
    await vna('SENS:SWE:GRO:COUN 2;:SENS:SWE:MODE GRO');
    wait(0.99);
    expect(await vna('SENS:SWE:MODE?')).toBe('GRO');
    wait(0.02);
    expect(await vna('SENS:SWE:MODE?')).toBe('HOLD');
  });

  it('may read a free-running trace after two sweep times, or start the next move before it reads', async () => {
    const { vna, positioner, turnTo, wait, angles, mistakes } = await heldBench();
    await vna('SENS:SWE:MODE CONT');
    await turnTo(7);
    wait(1);
    expect(await angles()).toEqual(all(7));
    await vna('SENS:SWE:MODE SING;*WAI');
    await positioner('SK 50');
    wait(1);
    expect(await angles()).toEqual(all(7));
    expect(mistakes()).toEqual({});
  });

  it('waits for two channels in turn, and not for an aborted sweep', async () => {
    const { vna, now } = await heldBench();
    await vna('SENS2:SWE:TIME 3;MODE SING;:SENS1:SWE:MODE SING;*WAI');
    expect(now()).toBeCloseTo(3.5, 9);
    expect(await vna('SENS1:SWE:MODE SING;:ABOR;*WAI;:SENS1:SWE:MODE?')).toBe('HOLD');
    expect(now()).toBeCloseTo(3.5, 9);
  });

  it('needs no waits at time scale 0, and is still told the lab time', async () => {
    const { vna, positioner, angles, summarize } = openBench({ timeScale: 0, clock: undefined });
    await positioner('SK 30');
    expect(await angles()).toEqual(all(30));
    await positioner('SK 40');
    await vna('SENS:SWE:MODE SING');
    expect(await angles()).toEqual(all(40));
    expect(summarize()).toMatchObject({
      mistakes: [],
      instrumentTimeS: expect.closeTo(4 + 2 * (0.5 + 0.5), 9),
    });
  });
});

describe('a careless script', () => {
  it('gets the last sweep if it reads too soon', async () => {
    const { vna, turnTo, angles, mistakes } = await heldBench();
    await turnTo(20);
    await vna('SENS:SWE:MODE SING');
    expect(await angles()).toEqual(all(0));
    expect(mistakes()).toEqual({ staleData: 1 });
  });

  it('gets the same sweep again if it never triggers', async () => {
    const { turnTo, angles, mistakes } = await heldBench();
    await angles();
    await turnTo(20);
    expect(await angles()).toEqual(all(0));
    expect(mistakes()).toEqual({ staleData: 1 });
  });

  it('gets the old band until it sweeps the new one', async () => {
    const { vna, mistakes } = await heldBench();
    expect((await vna.numbers('SENS:FREQ:STAR 60e9;:CALC:DATA? SDATA'))[1]).toBe(59);
    expect((await vna.numbers('SENS:SWE:MODE SING;*WAI;:CALC:DATA? SDATA'))[1]).toBe(60);
    expect(mistakes()).toEqual({ staleData: 1 });
  });

  it('smears the angle if it sweeps while the positioner turns', async () => {
    const { vna, positioner, angles, mistakes } = await heldBench();
    await positioner('SK 90');
    await vna('SENS:SWE:MODE SING;*WAI');
    expect(await angles()).toEqual([0.5, 1.5, 2.5, 3.5, 4.5]);
    expect(mistakes()).toEqual({ sweptWhileMoving: 1 });
  });

  it('smears the end of a sweep if it moves too soon', async () => {
    const { vna, positioner, wait, angles, mistakes } = await heldBench();
    await vna('SENS:SWE:MODE SING');
    wait(0.3);
    await positioner('SK -90');
    await vna('*WAI');
    expect(await angles()).toEqual([0, 0, 0, -0.5, -1.5]);
    expect(mistakes()).toEqual({ sweptWhileMoving: 1 });
  });

  it('is told when it does not let the horn settle', async () => {
    const { vna, positioner, mistakes } = await heldBench();
    await positioner('SK 5');
    await positioner('*WAI');
    await vna('SENS:SWE:MODE SING;*WAI');
    expect(mistakes()).toEqual({ sweptWhileSettling: 1 });
  });

  it('keeps part of the last angle if it does not clear the average', async () => {
    const { vna, turnTo, angles, mistakes } = await heldBench();
    await vna('SENS:AVER ON;AVER:COUN 2;:SENS:SWE:GRO:COUN 2;:SENS:SWE:MODE GRO;*WAI');
    await turnTo(40);
    await vna('SENS:SWE:MODE GRO;*WAI');
    expect(await angles()).toEqual(all(30));
    await vna('SENS:AVER:CLE;:SENS:SWE:MODE SING;*WAI');
    expect(await angles()).toEqual(all(40));
    expect(mistakes()).toEqual({ mixedAverage: 1, unfinishedAverage: 1 });
  });

  it("gets a signal only in the scenario's band if it sweeps where the room is not known", async () => {
    function channel(pointing, frequencyHz) {
      if (frequencyHz[0] < 50e9) throw new InputError('The floor is not known there.', 'Use another.');
      return tellingChannel(pointing, frequencyHz);
    }
    const { vna, mistakes } = await heldBench({ channel });
    await vna('SENS:FREQ:STAR 45e9;STOP 65e9;:SENS:SWE:MODE SING;*WAI');
    expect(await vna.numbers('CALC:FORM IMAG;DATA? FDATA')).toEqual([0, 0, 0, 60, 0]);
    expect(mistakes()).toEqual({ outsideModel: 1 });
  });

  it('is told of aliasing, of unread errors and of refused moves', async () => {
    const { vna, generator, positioner, angles, summarize } = await heldBench({ longestDelayS: 3e-9 });
    await angles();
    await vna('SENS:SWE:POIN 8;MODE SING;*WAI;:CALC:DATA? SDATA;BAD');
    await vna('*CLS');
    await generator('POW 99');
    await positioner('SK 500');
    expect(summarize().mistakes.map(({ kind, count, first }) => [kind, count, first])).toEqual([
      ['aliasedDelay', 1, 'the range was 2 ns, and paths arrive until 3 ns'],
      ['unreadErrors', 2, expect.stringMatching(/^-113, Undefined header, from: .*BAD$/)],
      ['refusedByPositioner', 1, 'ERROR 2, from: SK 500'],
    ]);
  });
});

describe('noise', () => {
  const noisy = {
    sweep: { ...DEFAULT_SWEEP, points: 4001 },
    impairments: { ...NO_IMPAIRMENTS, noiseFloor: -110 },
  };
  const levelDb = async (vna, trigger = 'SING') =>
    powerToDb(2 * rms(await vna.numbers(`SENS:SWE:MODE ${trigger};*WAI;:CALC:DATA? SDATA`)) ** 2);

  it.each([
    ['vna', '*CLS', -75],
    ['vna', 'SENS:BWID 10', -95],
    ['vna', 'SOUR:POW 3', -65],
    ['generator', 'POW -7 dBm', -55],
    ['vna', 'SENS:AVER ON;AVER:COUN 100;:SENS:SWE:GRO:COUN 100', -95],
    ['vna', 'SENS:AVER ON;AVER:COUN 10;MODE POIN', -85],
  ])('follows the %s after %s', async (device, message, expectedDb) => {
    const bench = await heldBench({ ...noisy, channel: flatChannel(0) });
    await bench[device](message);
    expect(Math.abs((await levelDb(bench.vna, 'GRO')) - expectedDb)).toBeLessThan(0.3);
  });

  it('averages down over single sweeps too', async () => {
    const { vna } = await heldBench({ ...noisy, channel: flatChannel(0) });
    await vna(`SENS:AVER ON;AVER:COUN 20;${':SENS:SWE:MODE SING;*WAI;'.repeat(19)}`);
    expect(Math.abs((await levelDb(vna)) - (-75 - powerToDb(20)))).toBeLessThan(0.3);
  });

  it.each(['generator', 'vna'])("is all that is left with the %s's RF off", async (device) => {
    const bench = await heldBench({ ...noisy, channel: flatChannel(1) });
    expect(await levelDb(bench.vna)).toBeCloseTo(0, 2);
    await bench[device]('OUTP OFF');
    expect(Math.abs((await levelDb(bench.vna)) + 75)).toBeLessThan(0.3);
    expect(bench.mistakes()).toEqual({ rfOff: 1 });
  });
});

it.each([
  [0, 3, 5],
  [2, 9, 5],
  [5, 4, 5],
  [0, 3, 1],
])("weighs a batch as the PNA's formula does sweep by sweep (%i + %i of %i)", (count, sweeps, factor) => {
  let weights = [1];
  for (let sweep = 1; sweep <= sweeps; sweep++) {
    const fraction = 1 / Math.min(factor, count + sweep);
    weights = [...weights.map((weight) => weight * (1 - fraction)), fraction];
  }
  const [kept, ...fresh] = weights;
  const averages = (1 - kept) ** 2 / fresh.reduce((sum, weight) => sum + weight ** 2, 0);
  expect(averagingStep(count, sweeps, factor)).toEqual({
    kept: expect.closeTo(kept, 12),
    averages: expect.closeTo(averages, 9),
  });
});

import { describe, expect, it } from 'vitest';
import { openBench } from '../../testing/bench.js';

describe('the EMCenter', () => {
  it('answers at once while it turns, and stops where it is', async () => {
    const { positioner, wait } = openBench();
    expect(await positioner('1A:SK -90.0')).toBeUndefined();
    wait(2);
    expect([await positioner('1A:*OPC?'), await positioner('1ADIR?'), await positioner('cp?')]).toEqual([
      '0',
      '-1',
      '-20.0 DEGREES',
    ]);
    await positioner('1A:ST');
    wait(2);
    expect([await positioner('1A:*OPC?'), await positioner('1A:CP?')]).toEqual(['1', '-20.0 DEGREES']);
  });

  it.each([
    [['SK 10', 'SKR -4'], '6.0'],
    [['SKP -5', 'SKN -7'], '-7.0'],
    [['WL 30', 'CW'], '30.0'],
    [['CL -12', 'SKR -100'], '-12.0'],
    [['SK 10', 'CP 100', 'SK 105'], '105.0'],
  ])('ends %j at %s°', async (commands, expected) => {
    const { positioner, wait } = openBench();
    for (const command of commands) {
      await positioner(`1A:${command}`);
      wait(100);
    }
    expect(await positioner('1A:CP?')).toBe(`${expected} DEGREES`);
  });

  it('turns at the speed that is set, and from the zero that is set', async () => {
    const { positioner, wait, now, angles } = openBench();
    for (const command of ['SPEED 50', 'CP 100', 'SK 110', '*WAI']) await positioner(command);
    expect(now()).toBe(2);
    wait(2);
    expect((await angles())[0]).toBe(10);
  });

  it.each([
    ['1A:JUMP', 1],
    ['1A:SK 451', 2],
    ['1A:SK -181', 3],
    ['1A:SK 9,5', 11],
    ['1A:SK', 11],
    ['1A:SPEED 0', 11],
  ])('meets %s with error %i', async (command, code) => {
    const { positioner } = openBench();
    expect([await positioner(command), await positioner('ERR?'), await positioner('ERR?')]).toEqual([
      `ERROR ${code}`,
      String(code),
      '0',
    ]);
  });

  it('turns other axes without the horn, and says so', async () => {
    const { positioner, wait, mistakes } = openBench({ axis: '2B' });
    await positioner('1A:SK 10');
    wait(5);
    expect([await positioner('1A:CP?'), await positioner('2B:CP?')]).toEqual(['10.0 DEGREES', '0.0 DEGREES']);
    expect(mistakes()).toEqual({ idleAxis: 1 });
  });

  it('stalls half way when told to, with and without noticing', async () => {
    const { positioner, wait } = openBench({ faults: { stall: 1 } });
    const seen = [];
    for (let attempt = 0; attempt < 2; attempt++) {
      await positioner('SK 40');
      wait(100);
      seen.push(await positioner('*OPC?'), await positioner('CP?'));
    }
    expect(seen).toEqual(['0', '20.0 DEGREES', '1', '30.0 DEGREES']);
  });
});

describe('rotctld', () => {
  it('moves the same axis', async () => {
    const { positioner, rotctld, wait } = openBench();
    expect(await rotctld('P 30,5 0.000000')).toBe('RPRT 0');
    wait(1);
    expect([await positioner('CP?'), await positioner('*OPC?'), await rotctld('p')]).toEqual([
      '10.0 DEGREES',
      '0',
      '10.00\n0.00',
    ]);
  });

  // As Hamlib 4.5.4's dummy rotator answers.
  it.each([
    [
      '\\dump_state',
      '1\n1\nmin_az=-180.000000\nmax_az=450.000000\nmin_el=0.000000\nmax_el=90.000000\nsouth_zero=0\nrot_type=AzEl\ndone',
    ],
    ['+p', 'get_pos:\nAzimuth: 0.00\nElevation: 0.00\nRPRT 0'],
    [';\\get_pos', 'get_pos:;Azimuth: 0.00;Elevation: 0.00;RPRT 0'],
    ['+P 5 0', 'set_pos: 5 0\nRPRT 0'],
    ['P 500 0', 'RPRT -1'],
    ['P x 0', 'RPRT -1'],
    ['M 16 50', 'RPRT 0'],
    ['R 1', 'RPRT 0'],
    ['nonsense', undefined],
    ['q', 'hang up'],
  ])('answers %s', async (line, reply) => expect(await openBench().rotctld(line)).toBe(reply));
});

import { complexArray } from '@hornscan/core';
import { describe, expect, it } from 'vitest';
import { openBench } from '../../testing/bench.js';
import { BENCH_LIMITS } from '../device/limits.js';

/** Runs `message => reply` lines. No line may raise an error. */
async function expectDialogue(client, dialogue) {
  for (const line of dialogue.trim().split('\n')) {
    const [message, reply] = line.trim().split(' => ');
    expect(await client(message), message).toBe(reply);
    expect(await client('SYST:ERR?'), message).toBe('+0,"No error"');
  }
}

describe('the VNA', () => {
  it('starts as the scenario has it, and answers in the types that drivers parse', () =>
    expectDialogue(
      openBench().vna,
      `*IDN? => Keysight Technologies,N5227A,hornscan-emulator,A.10.00.00
      sense1:frequency:start?;STOP? => +5.90000000000E+010;+6.10000000000E+010
      SENS:SWE:POIN?;TIME?;TYPE?;MODE? => +5;+5.00000000000E-001;LIN;CONT
      :SENS:AVER?;AVER:MODE?;COUN? => 0;SWE;+1
      SOUR:POW?;:OUTP? => +1.30000000000E+001;1
      CALC:PAR:CAT:EXT? => "CH1_S11_1,S21"
      FORM?;FORM:BORD?;*OPC? => ASC,+0;NORM;+1
      SYST:CAP:HARD:PORT:COUN? => +2
      SENS:SWE:POIN? MAX => +100001`,
    ));

  it('couples the ends of the band, and rounds the IF bandwidth up', () =>
    expectDialogue(
      openBench().vna,
      `SENS:FREQ:STAR 62GHz;STOP? => +6.20000000000E+010
      SENS:FREQ:CENT 30 GHZ;SPAN 1GHz;STAR? => +2.95000000000E+010
      SENS:FREQ:STAR MIN;STAR? => +1.00000000000E+007
      SENS:BAND 1001;BWID? => +1.50000000000E+003
      SENS:SWE:TIME 2;TIME?;TIME 0;TIME:AUTO? => +2.00000000000E+000;1
      SENS:FREQ:STAR 1e9;STOP 4e9;:SENS:SWE:POIN 3;TYPE LOG;:SENS:X? => +1.00000000000E+009,+2.00000000000E+009,+4.00000000000E+009`,
    ));

  it('keeps channels, measurements and windows', () =>
    expectDialogue(
      openBench().vna,
      `FORM REAL,+64;:SYST:PRES;:FORM?;:SENS:SWE:POIN?;:CALC:PAR:CAT? => REAL,+64;+201;"CH1_S11_1,S11"
      *RST;:FORM? => ASC,+0
      SYST:FPR;:DISP:WIND:CAT?;:SYST:ACT:CHAN? => "EMPTY";+0
      CALC:PAR:DEF bare, s21;:CALC2:PAR:EXT 'It''s', "S1_2"
      DISP:WIND ON;WIND:TRAC3:FEED BARE;:DISP:WIND:Y:AUTO;:DISP:WIND:CAT? => "3"
      SYST:CHAN:CAT?;:SYST:MEAS:CAT? 2 => "1,2";"2"
      CALC2:PAR:SEL "It's",fast;MNUM?;:SYST:ACT:CHAN?;MEAS? => +2;+2;"It's"
      CALC2:MEAS2:PAR? => "S12"
      SYST:CHAN:DEL 2;CAT? => "1"
      DISP:TRAC:NEW 0;:DISP:TRAC5:STAT 1;:CALC:PAR:CAT:EXT? => "BARE,S21,CH1_S11_2,S11,CH1_S11_5,S11"
      CALC:PAR:DEL 'BARE';MNUM 5;MOD:EXT "S22";:DISP:TRAC2:STAT 0;:CALC:PAR:CAT? => "CH1_S11_5,S22"`,
    ));

  it.each([
    ['SENS:FREQ:STAR', -109],
    ['SENS:FREQ:STAR 1e9,2e9', -108],
    ['SENS:FREQU:STAR 1e9', -113],
    ['SENS:SWE:MODE SING;CALC:DATA? SDATA', -113],
    ['*IDN', -113],
    ['SENS99:SWE:POIN?', -114],
    ['SENS:FREQ:STAR 1 dBm', -131],
    ['SENS:SWE:POIN 5 Hz', -138],
    ['SENS:SWE:POIN "5"', -104],
    ["CALC:PAR:SEL 'open", -151],
    ['MMEM:TRAN "a",#15abc', -161],
    ['INIT:IMM', -213],
    ['SENS:SWE:TYPE SEGM', -221],
    ['SENS:FREQ:STOP 1THz', -222],
    ['SENS:SWE:POIN 1e999', -222],
    ['SENS:SWE:MODE SOMETIMES', -224],
    ['CALC:PAR:DEF a,S31', -224],
    ['CALC:DATA:SNP:PORTS? "1,3"', -224],
    ['FORM REAL,16', -224],
    ['MMEM:TRAN? "package.json"', -256],
    ['SYST:FPR;:CALC:DATA? SDATA', 103],
    ['CALC:PAR:DEF CH1_S11_1,S21', 104],
    ["CALC:PAR:SEL 'ch1_s11_1'", 106],
    ['CALC:MARK1:X 1e9', 108],
    ['SENS:SEGM:ADD', 108],
    ['MMEM:LOAD "a.csa"', 108],
  ])('meets %s with error %i', async (message, code) => {
    expect(await openBench().vna.errorOf(message)).toBe(code);
  });

  it('drops the rest of a message after a command error, but not after an execution error', async () => {
    const { vna } = openBench();
    await vna('SENS:SWE:POIN 7;NONSENSE;POIN 9');
    expect(await vna('SENS:SWE:POIN 0;POIN?')).toBe('+7');
  });
});

describe('data', () => {
  it.each([
    ['REAL,64', 'NORM', 'readDoubleBE', '#240'],
    ['REAL,64', 'SWAP', 'readDoubleLE', '#240'],
    ['REAL,32', 'NORM', 'readFloatBE', '#220'],
    ['REAL,32', 'SWAP', 'readFloatLE', '#220'],
  ])('comes as a block in %s %s', async (format, order, read, header) => {
    const reply = Buffer.from(
      await openBench().vna.raw(`FORM ${format};FORM:BORD ${order};:CALC:FORM IMAG;DATA? FDATA`),
    );
    const size = Number(header.slice(2)) / 5;
    expect(reply.toString('latin1', 0, 4)).toBe(header);
    expect([0, 1, 2, 3, 4].map((point) => reply[read](4 + size * point))).toEqual([59, 59.5, 60, 60.5, 61]);
    expect(reply.toString('latin1', 4 + 5 * size)).toBe('\n');
  });

  it('is formatted as theory has it for one path of 0.3 ns at −20 dB', async () => {
    const channel = (_, frequencyHz) => ({
      re: frequencyHz.map((hz) => 0.1 * Math.cos(2 * Math.PI * hz * 0.3e-9)),
      im: frequencyHz.map((hz) => -0.1 * Math.sin(2 * Math.PI * hz * 0.3e-9)),
    });
    const { vna } = openBench({ channel });
    const trace = (format) => vna.numbers(`CALC:FORM ${format};DATA? FDATA`);
    expect((await trace('MLOG'))[1]).toBeCloseTo(-20, 9);
    expect((await trace('MLIN'))[1]).toBeCloseTo(0.1, 9);
    expect((await trace('GDEL'))[1] * 1e9).toBeCloseTo(0.3, 9);
    expect(await trace('UPH')).toEqual([108, 54, 0, -54, -108].map((deg) => expect.closeTo(deg, 6)));
    expect(await trace('POLAR')).toHaveLength(10);
    await vna('CALC:CORR:EDEL:TIME 300ps');
    expect((await trace('PHAS'))[0]).toBeCloseTo(0, 6);
  });

  it('comes as SNP columns, and as a Touchstone file on a disk in memory', async () => {
    const { vna } = openBench();
    const columns = await vna.numbers("MMEM:STOR:TRACE:FORM:SNP RI;:CALC:DATA:SNP:PORTS? '1,2'");
    expect(columns).toHaveLength(45);
    expect([columns[0], Math.hypot(columns[5], columns[10]).toFixed(6), columns[20], columns[30]]).toEqual([
      59e9,
      '0.100000',
      59,
      59,
    ]);
    const file = await vna('CALC:DATA:SNP:PORTS:SAVE "1,2","D:\\a.s2p";:MMEM:TRAN? "d:/A.s2p"');
    expect(file.split('\r\n')[1]).toBe('# Hz S RI R 50');
    expect(file.split('\r\n')[2].split(' ').map(Number)).toEqual(
      columns.filter((_, index) => index % 5 === 0),
    );
    expect(await vna('MMEM:TRAN "../b",#13\n;\xff;TRAN? "../b"')).toBe('#13\n;\xff');
  });

  it('is bounded, on the disk and in one reply', async () => {
    const { vna } = openBench({ channel: (_, frequencyHz) => complexArray(frequencyHz.length) });
    const block = `#7${BENCH_LIMITS.blockBytes}${'x'.repeat(BENCH_LIMITS.blockBytes)}`;
    for (let file = 0; file < BENCH_LIMITS.diskBytes / BENCH_LIMITS.blockBytes; file++)
      await vna(`MMEM:TRAN "${file}",${block}`);
    expect(await vna.errorOf('MMEM:TRAN "more",#11x')).toBe(-254);
    expect((await vna.raw(':MMEM:TRAN? "0";'.repeat(100))).length).toBeLessThanOrEqual(
      BENCH_LIMITS.replyBytes,
    );
    expect(await vna('SYST:ERR?')).toMatch(/^-225/);
  });
});

describe('status', () => {
  it('sets the event bit of each class of error, and sums up in the status byte', async () => {
    const { vna } = openBench();
    await vna('*ESE 32;*SRE 32;BAD');
    expect(await vna('*STB?')).toBe('+100');
    expect(await vna('*ESR?;*ESR?;*STB?')).toBe('+32;+0;+20');
    expect(await vna('SENS:SWE:POIN 0;*ESR?')).toBe('+16');
    expect(await vna('*CLS;*STB?;:SYST:ERR:COUN?')).toBe('+0;+0');
  });

  it('sets the completion bit only when the sweep has ended', async () => {
    const { vna, wait } = openBench();
    expect(await vna('SENS:SWE:MODE SING;*OPC;*ESR?')).toBe('+0');
    wait(0.51);
    expect(await vna('*ESR?;*ESR?')).toBe('+1;+0');
  });

  it('marks an overflow of the queue in its last entry', async () => {
    const { vna } = openBench();
    await vna(':SENS:SWE:POIN 0;'.repeat(150));
    const codes = (await vna(':SYST:ERR?;'.repeat(101))).split(';').map((entry) => parseInt(entry));
    expect(codes).toEqual([...Array(99).fill(-222), -350, 0]);
  });

  it("spares a client another's errors, and hands those of a closed connection to the next new one", async () => {
    const { vna, connect } = openBench();
    const other = connect('vna');
    await vna('*CLS');
    await other('BAD');
    other.session.close();
    expect(await vna('SYST:ERR?')).toMatch(/^\+0/);
    expect(await connect('vna')('SYST:ERR?')).toBe('-113,"Undefined header"');
  });
});

it('the generator takes what its drivers send', () =>
  expectDialogue(
    openBench().generator,
    `DIAG:CPU:INFO:OPT:DET? => "567,1E1"
    :POW?; => +1.30000000000E+001
    :OUTPUT? => 1
    :FREQ 5.900500e+10 Hz;
    FREQ:CW? => +5.90050000000E+010
    :lfo:sour int; :lfo:ampl 2.0vp; :lfo:stat on;
    :SOUR:SWE:DWEL1 0.010;DWEL1? => +1.00000000000E-002
    *RST;:OUTP?;:LFO:STAT? => 0;0`,
  ));

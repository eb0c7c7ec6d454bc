import { once } from 'node:events';
import { randomStream } from '@hornscan/core';
import { expect, it } from 'vitest';
import { closed, FREE_PORTS, startBench } from '../testing/bench.js';
import { TRANSPORT_LIMITS } from './transport/limits.js';

it('serves a client while others send garbage, stall or cut their connections', async () => {
  const bench = await startBench({ log: undefined });
  const vna = bench.client('vna');
  await vna.ask('*CLS;*OPC?');
  const random = randomStream(1, 'garbage');
  for (const service of Object.keys(FREE_PORTS)) {
    const socket = await bench.socket(service);
    await closed(socket.end(Buffer.from(Array.from({ length: 20_000 }, () => random.uniform() * 256))));
  }
  const deaf = (await bench.socket('vna')).pause();
  deaf.write('SENS2:SWE:POIN 20001;:FORM REAL,64\n' + 'SENS2:X?\n'.repeat(2000));
  (await bench.socket('vna')).write('MMEM:TRAN "a",#41000abc');
  await closed((await bench.socket('vna')).end('SENS:SWE:POIN 4'));
  const cut = await bench.socket('vna');
  cut.write('*IDN?\n'.repeat(1000));
  await once(cut, 'data');
  cut.resetAndDestroy();
  expect(await vna.ask('SENS:SWE:POIN?;:SYST:ERR?')).toBe('+11;+0,"No error"');
});

it("answers one client during another's wait, and lets it end that wait", async () => {
  const bench = await startBench({ timeScale: 1 });
  const waiting = bench.client('vna').ask('SENS:SWE:TIME 1000;MODE SING;*OPC?');
  const other = bench.client('vna');
  await expect.poll(() => other.ask('SENS:SWE:MODE?')).toBe('SING');
  other.send('ABOR');
  expect(await waiting).toBe('+1');
});

it('takes real time in proportion to the time scale', async () => {
  const vna = (await startBench({ timeScale: 0.001 })).client('vna');
  const startMs = performance.now();
  await vna.ask('SENS:SWE:TIME 100;MODE SING;*OPC?');
  expect(performance.now() - startMs).toBeGreaterThan(99);
});

it('answers a client that has closed its sending side, and an overlong line with an error', async () => {
  const socket = await (await startBench()).socket('vna');
  socket.end(`${'x'.repeat(200_000)}\r\nSYST:ERR?\r\n`);
  expect(Buffer.concat(await socket.toArray()).toString()).toBe('-363,"Input buffer overrun"\n');
});

it('makes room at the connection limit by dropping one that never spoke', async () => {
  const bench = await startBench();
  const vna = bench.client('vna');
  await vna.ask('*OPC?');
  const oldestSilent = closed(await bench.socket('vna'));
  for (let count = 2; count < TRANSPORT_LIMITS.connectionsPerPort; count++) await bench.socket('vna');
  expect(await bench.client('vna').ask('*OPC?')).toBe('+1');
  await oldestSilent;
  expect(await vna.ask('*OPC?')).toBe('+1');
});

it('injects the same faults for the same seed', async () => {
  async function survivors(seed) {
    const bench = await startBench({ seed, faults: { drop: 0.5 } });
    let pattern = '';
    for (let count = 0; count < 16; count++)
      pattern += await bench
        .client('vna')
        .ask('OUTP?')
        .catch(() => '-');
    expect((await bench.close()).faults.drop).toBe(pattern.split('-').length - 1);
    return pattern;
  }
  const first = await survivors(1);
  expect(await survivors(1)).toBe(first);
  expect(await survivors(2)).not.toBe(first);
});

it('names the port that is in use, and its flag', async () => {
  const { ports } = await startBench();
  await expect(startBench({ ports: { ...FREE_PORTS, source: ports.vna } })).rejects.toThrow(
    new RegExp(`Port ${ports.vna} .* is in use[^]*--source-port`),
  );
});

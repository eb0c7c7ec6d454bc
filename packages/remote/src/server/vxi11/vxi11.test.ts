import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { expect, it, onTestFinished } from 'vitest';
import { HOST, inbox, startBench } from '../../testing/bench.js';
import { ABORT_PROGRAM, CORE_PROGRAM, PROCEDURE } from './core-channel.js';
import { GET_PORT, PORTMAPPER_PROGRAM } from './portmapper.js';
import { encodeRecord, RecordDecoder } from './rpc.js';
import { encodeXdr, XdrReader } from './xdr.js';

const [END, TERMINATOR_SET] = [8, 128];
const call = (program, version, procedure, values) =>
  encodeXdr([9, 0, 2, program, version, procedure, 0, 0, 0, 0, ...values]);

/** A reader that stands at the reply's accept status. */
function resultOf(record) {
  const reader = new XdrReader(record);
  expect(reader.words(5)).toEqual([9, 1, 0, 0, 0]);
  return reader;
}

async function rpcClient(bench, service) {
  const socket = await bench.socket(service);
  const next = inbox(socket, new RecordDecoder());
  return async (...parts) => (socket.write(encodeRecord(call(...parts))), resultOf(await next()));
}

async function openLink(bench, name = 'inst0') {
  const rpc = await rpcClient(bench, 'vxi11');
  const [, error, id] = (
    await rpc(CORE_PROGRAM, 1, PROCEDURE.createLink, [1, 0, 0, Buffer.from(name)])
  ).words(3);
  const on = (procedure, ...values) => rpc(CORE_PROGRAM, 1, procedure, [id, ...values]);
  const errorOf = async (...parts) => (await on(...parts)).words(2)[1];
  const write = (text, flags = END) => errorOf(PROCEDURE.write, 1000, 0, flags, Buffer.from(text));
  async function read({ size = 1000, timeoutMs = 20_000, terminator = '' } = {}) {
    const reader = await on(
      PROCEDURE.read,
      size,
      timeoutMs,
      0,
      terminator ? TERMINATOR_SET : 0,
      terminator.charCodeAt(0) || 0,
    );
    const [, readError, reason] = reader.words(3);
    return { error: readError, reason, text: reader.opaque().toString() };
  }
  const ask = async (text) => (await write(text), (await read()).text);
  return { error, id, rpc, on, errorOf, write, read, ask };
}

it('tells the core port over TCP and UDP, and its own version to newer clients', async () => {
  const bench = await startBench();
  const rpc = await rpcClient(bench, 'portmapper');
  expect((await rpc(PORTMAPPER_PROGRAM, 2, GET_PORT, [CORE_PROGRAM, 1, 6, 0])).words(2)).toEqual([
    0,
    bench.ports.vxi11,
  ]);
  expect((await rpc(PORTMAPPER_PROGRAM, 2, GET_PORT, [100_003, 1, 6, 0])).words(2)).toEqual([0, 0]);
  expect((await rpc(PORTMAPPER_PROGRAM, 4, GET_PORT, [])).words(3)).toEqual([2, 2, 2]);
  expect((await rpc(PORTMAPPER_PROGRAM, 2, GET_PORT, [1])).word()).toBe(4);

  const udp = createSocket('udp4');
  onTestFinished(() => void udp.close());
  udp.send('garbage', bench.ports.portmapper, HOST);
  udp.send(call(PORTMAPPER_PROGRAM, 2, GET_PORT, [CORE_PROGRAM, 1, 6, 0]), bench.ports.portmapper, HOST);
  expect(resultOf((await once(udp, 'message'))[0]).words(2)).toEqual([0, bench.ports.vxi11]);
});

it('links to each instrument by name, and to no link of another connection', async () => {
  const bench = await startBench();
  const generator = await openLink(bench, 'inst1');
  expect(await generator.ask('*IDN?')).toMatch(/E8257D/);
  expect(await (await openLink(bench, 'INST2')).ask('1A:CP?')).toBe('0.0 DEGREES\n');
  const stranger = await openLink(bench, 'inst7');
  expect(stranger.error).toBe(3);
  expect((await stranger.rpc(CORE_PROGRAM, 1, PROCEDURE.destroyLink, [generator.id])).words(2)).toEqual([
    0, 4,
  ]);
});

it('joins a message from several writes, and says why each read ended', async () => {
  const { write, read } = await openLink(await startBench());
  await write('FORM', 0);
  await write('?');
  expect(await read({ size: 2 })).toEqual({ error: 0, reason: 1, text: 'AS' });
  expect(await read({ terminator: ',' })).toEqual({ error: 0, reason: 2, text: 'C,' });
  expect(await read()).toEqual({ error: 0, reason: 4, text: '+0\n' });
});

it('raises the query errors of IEEE 488.2, and shows a waiting reply in the status byte', async () => {
  const { write, read, ask, on } = await openLink(await startBench());
  expect((await read({ timeoutMs: 1 })).error).toBe(15);
  expect(await ask('SYST:ERR?')).toMatch(/^-420/);
  await write('*IDN?');
  await expect.poll(async () => (await on(PROCEDURE.readStatusByte, 0, 0, 0)).words(3)[2]).toBe(16);
  expect(await ask('SYST:ERR?')).toMatch(/^-410/);
});

it('gives up a wait on abort and on device clear', async () => {
  const bench = await startBench({ timeScale: 1 });
  const link = await openLink(bench);
  await link.write('SENS:SWE:TIME 1000;MODE SING;*OPC?');
  let result;
  link.read().then((read) => (result = read));
  const abortChannel = await rpcClient(bench, 'vxi11');
  while (!result) await abortChannel(ABORT_PROGRAM, 1, PROCEDURE.abort, [link.id]);
  expect(result.error).toBe(23);
  expect(await link.errorOf(PROCEDURE.clear, 0, 0, 0)).toBe(0);
  expect(await link.ask('SENS:SWE:MODE?;:SYST:ERR:COUN?')).toBe('SING;+0\n');
});

it('grants the lock to one link, until that is destroyed', async () => {
  const bench = await startBench();
  const [first, second] = [await openLink(bench), await openLink(bench)];
  expect([await first.errorOf(PROCEDURE.lock, 0, 0), await second.errorOf(PROCEDURE.lock, 0, 0)]).toEqual([
    0, 11,
  ]);
  expect(await second.errorOf(PROCEDURE.unlock)).toBe(12);
  await first.errorOf(PROCEDURE.destroyLink);
  expect(await second.errorOf(PROCEDURE.lock, 0, 0)).toBe(0);
});

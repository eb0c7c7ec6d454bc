import { expect, it } from 'vitest';
import { closed, inbox, startBench } from '../../testing/bench.js';
import { encodeMessage, MessageDecoder, TYPE } from './messages.js';

async function openChannel(bench) {
  const socket = await bench.socket('hislip');
  const next = inbox(socket, new MessageDecoder());
  const send = (message) => socket.write(encodeMessage(message));
  return { socket, send, next, exchange: (message) => (send(message), next()) };
}

async function openSession(bench, name = 'hislip0') {
  const [sync, async] = [await openChannel(bench), await openChannel(bench)];
  const { parameter } = await sync.exchange({
    type: TYPE.initialize,
    parameter: 0x01000000,
    payload: Buffer.from(name),
  });
  expect(parameter >>> 16).toBe(0x0100);
  expect((await async.exchange({ type: TYPE.asyncInitialize, parameter: parameter & 0xffff })).type).toBe(18);
  let messageId = 0xffffff00 - 2;
  const write = (text, { type = TYPE.dataEnd, delivered = 1 } = {}) =>
    sync.send({ type, control: delivered, parameter: (messageId += 2), payload: Buffer.from(text) });
  const ask = async (text, options?) => (write(text, options), (await sync.next()).payload.toString());
  return { sync, async, write, ask };
}

it('answers under the id of the query, in messages of the agreed size', async () => {
  const { sync, async, write } = await openSession(await startBench());
  await async.exchange({
    type: TYPE.asyncMaximumMessageSize,
    payload: Buffer.from('0000000000000080', 'hex'),
  });
  write('SENS:', { type: TYPE.data });
  write('X?');
  const messages = [await sync.next(), await sync.next()];
  expect(messages.map(({ type, parameter, payload }) => [type, parameter, payload.length])).toEqual([
    [6, 0xffffff02, 112],
    [7, 0xffffff02, 11 * 20 - 112],
  ]);
});

it('reaches each instrument by its sub-address', async () => {
  const bench = await startBench();
  expect(await (await openSession(bench, 'hislip1')).ask('*IDN?')).toMatch(/E8257D/);
  expect(await (await openSession(bench, 'hislip2')).ask('1A:*OPC?')).toBe('1\n');
});

it('notices a reply that was not read', async () => {
  const { async, ask } = await openSession(await startBench());
  await ask('*IDN?');
  expect((await async.exchange({ type: TYPE.asyncStatusQuery })).control).toBe(16);
  expect(await ask('SYST:ERR?', { delivered: 0 })).toMatch(/^-410/);
  expect(await ask('SYST:ERR?')).toMatch(/^\+0/);
});

it('gives up a wait on device clear', async () => {
  const bench = await startBench({ timeScale: 1 });
  const { sync, async, write, ask } = await openSession(bench);
  write('SENS:SWE:TIME 1000;MODE SING;*OPC?');
  await expect.poll(() => bench.client('vna').ask('SENS:SWE:MODE?')).toBe('SING');
  expect((await async.exchange({ type: TYPE.asyncDeviceClear })).type).toBe(23);
  write('*IDN?');
  expect((await sync.exchange({ type: TYPE.deviceClearComplete })).type).toBe(9);
  expect(await ask('SENS:SWE:MODE?')).toBe('SING\n');
});

it('grants the lock to one session', async () => {
  const bench = await startBench();
  const [first, second] = [await openSession(bench), await openSession(bench)];
  const lock = async ({ async }, control) =>
    (await async.exchange({ type: TYPE.asyncLock, control })).control;
  expect([
    await lock(first, 1),
    await lock(second, 1),
    await lock(second, 0),
    await lock(first, 0),
    await lock(second, 1),
  ]).toEqual([1, 0, 3, 1, 1]);
});

it('goes on after an unknown message, and ends a session that starts wrongly', async () => {
  const bench = await startBench();
  const { sync, ask } = await openSession(bench);
  expect(await sync.exchange({ type: 99 })).toMatchObject({ type: 3, control: 1 });
  const stranger = await openChannel(bench);
  const ended = closed(stranger.socket);
  expect(await stranger.exchange({ type: TYPE.dataEnd })).toMatchObject({ type: 2, control: 3 });
  await ended;
  expect(await ask('*OPC?')).toBe('+1\n');
});

import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseAddress } from './client/address.js';
import { ReplyReader } from './client/reply-reader.js';
import { encodeMessage, MessageDecoder } from './server/hislip/messages.js';
import { RecordDecoder } from './server/vxi11/rpc.js';
import { encodeXdr, XdrReader } from './server/vxi11/xdr.js';

const RUNS = { seed: 6, numRuns: 60 };
const bytes = fc.uint8Array({ maxLength: 12 }).map((array) => Buffer.from(array));
const word = fc.integer({ min: 0, max: 2 ** 32 - 1 });

/** Feeds the stream in two pieces cut at each byte, and byte by byte, and expects the same from each. */
function expectAtEveryCut(createDecoder, stream, expected) {
  const cuts = Array.from({ length: stream.length + 1 }, (_, cut) => [
    stream.subarray(0, cut),
    stream.subarray(cut),
  ]);
  const results = [...cuts, Array.from(stream, (byte) => Buffer.of(byte))].map((pieces) => {
    const decoder = createDecoder();
    return JSON.stringify(pieces.flatMap((piece) => decoder.push(piece)));
  });
  expect(new Set(results)).toEqual(new Set([JSON.stringify(expected)]));
}

it('finds RPC records of any fragments, wherever the stream is cut', () => {
  const marked = (fragment, isLast) =>
    Buffer.concat([Buffer.of(isLast ? 0x80 : 0, 0, 0, fragment.length), fragment]);
  fc.assert(
    fc.property(fc.array(fc.array(bytes, { minLength: 1, maxLength: 3 }), { maxLength: 3 }), (records) => {
      const pieces = records.flatMap((parts) =>
        parts.map((part, index) => marked(part, index === parts.length - 1)),
      );
      expectAtEveryCut(
        () => new RecordDecoder(),
        Buffer.concat(pieces),
        records.map((parts) => Buffer.concat(parts)),
      );
    }),
    RUNS,
  );
});

it('finds HiSLIP messages, wherever the stream is cut', () => {
  const message = fc
    .tuple(fc.nat(255), fc.nat(255), word, bytes)
    .map(([type, control, parameter, payload]) => ({ type, control, parameter, payload }));
  fc.assert(
    fc.property(fc.array(message, { maxLength: 3 }), (messages) => {
      expectAtEveryCut(() => new MessageDecoder(), Buffer.concat(messages.map(encodeMessage)), messages);
    }),
    RUNS,
  );
});

it("finds an instrument's lines and blocks, wherever the stream is cut", () => {
  const reply = fc.oneof(fc.stringMatching(/^[\w+,"]{1,8}$/), bytes);
  const written = (value) =>
    typeof value === 'string'
      ? value
      : `#2${String(value.length).padStart(2, '0')}${value.toString('latin1')}`;
  fc.assert(
    fc.property(fc.array(reply, { maxLength: 4 }), fc.constantFrom('\n', '\r', '\r\n'), (replies, ending) => {
      function createDecoder() {
        const [reader, due] = [new ReplyReader(), [...replies]];
        const take = () =>
          due.length === 0 ? undefined : typeof due[0] === 'string' ? reader.line() : reader.block();
        return {
          push(chunk) {
            reader.push(chunk);
            const found = [];
            for (let next = take(); next !== undefined; next = (due.shift(), take())) found.push(next);
            return found;
          },
        };
      }
      expectAtEveryCut(
        createDecoder,
        Buffer.from(replies.map((value) => written(value) + ending).join(''), 'latin1'),
        replies,
      );
    }),
    RUNS,
  );
});

it('lays out XDR and HiSLIP as their standards do', () => {
  const encoded = encodeXdr([7, Buffer.from('inst0'), 1]);
  expect(encoded.toString('hex')).toBe('00000007' + '00000005' + '696e737430000000' + '00000001');
  const reader = new XdrReader(encoded);
  expect([reader.word(), reader.opaque().toString(), reader.word()]).toEqual([7, 'inst0', 1]);
  expect(
    encodeMessage({ type: 7, control: 1, parameter: 0xffffff00, payload: Buffer.from('A') }).toString('hex'),
  ).toBe('4853' + '0701' + 'ffffff00' + '0000000000000001' + '41');
});

it('refuses an oversized packet by its header alone', () => {
  expect(() => new RecordDecoder().push(Buffer.of(0xff, 0xff, 0xff, 0xff))).toThrow(/too long/);
  expect(() => new MessageDecoder().push(Buffer.from(`4853070000000000${'ff'.repeat(8)}`, 'hex'))).toThrow(
    /too large/,
  );
});

it('reads addresses as people and VISA write them', () => {
  expect(parseAddress('pna.lab:5025')).toEqual({ host: 'pna.lab', port: 5025 });
  expect(parseAddress('[::1]:80')).toEqual({ host: '::1', port: 80 });
  expect(parseAddress('TCPIP0::127.0.0.1::5025::SOCKET')).toEqual({ host: '127.0.0.1', port: 5025 });
  for (const text of ['', '5025', ':5025', 'pna', 'pna:0', 'pna:70000', 'TCPIP0::pna::inst0::INSTR']) {
    expect(() => parseAddress(text)).toThrow(/HOST:PORT/);
  }
});

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { openBench } from '../../testing/bench.js';
import { BENCH_LIMITS } from '../device/limits.js';
import { LineFramer } from '../positioner/line-device.js';
import { ScpiError } from './errors.js';
import { ScpiFramer } from './framer.js';
import { headerPattern } from './header.js';
import { parseMessage } from './parser.js';
import { realReply } from './replies.js';
import { real } from './values.js';

const RUNS = { seed: 6, numRuns: 200 };
const byte = fc.oneof(fc.nat(255).map(String.fromCharCode), fc.constantFrom(...'\n\r#"\';,:?* 012'));
const bytes = fc.array(byte, { maxLength: 30 }).map((list) => list.join(''));
const blanks = fc.constantFrom('', ' ', '\t', '  ');
const word = fc.stringMatching(/^[A-Za-z][A-Za-z0-9_]{0,7}$/);

/** Each is written as a client might, beside what it means. */
const parameter = fc.oneof(
  fc
    .tuple(fc.double({ noNaN: true, noDefaultInfinity: true }), blanks, fc.constantFrom('', 'GHz', 'ms'))
    .map(([value, gap, unit]) => ({
      written: `${value}${gap}${unit}`,
      meant: { kind: 'number', digits: String(value).toUpperCase(), unit: unit.toUpperCase() },
    })),
  word.map((text) => ({ written: text, meant: { kind: 'word', text: text.toUpperCase() } })),
  fc
    .tuple(
      bytes.map((text) => text.replaceAll('\n', '')),
      fc.constantFrom('"', "'"),
    )
    .map(([text, quote]) => ({
      written: quote + text.replaceAll(quote, quote + quote) + quote,
      meant: { kind: 'string', text },
    })),
  fc.tuple(bytes, fc.integer({ min: 2, max: 9 })).map(([text, digits]) => ({
    written: `#${digits}${String(text.length).padStart(digits, '0')}${text}`,
    meant: { kind: 'block', text },
  })),
);

const unit = fc
  .tuple(
    fc.array(word, { minLength: 1, maxLength: 4 }),
    fc.boolean(),
    fc.array(parameter, { maxLength: 3 }),
    blanks,
  )
  .map(([keywords, isQuery, parameters, gap]) => ({
    written: `${gap}:${keywords.join(':')}${isQuery ? '?' : ''} ${parameters.map(({ written }) => written).join(`${gap},${gap}`)}`,
    meant: {
      header: keywords.join(':').toUpperCase(),
      isQuery,
      parameters: parameters.map(({ meant }) => meant),
    },
  }));

const message = fc.array(unit, { minLength: 1, maxLength: 3 }).map((units) => ({
  written: units.map(({ written }) => written).join(';'),
  meant: units.map(({ meant }) => meant),
}));

/** The frames of a stream that arrives whole, in two pieces cut at each byte, and byte by byte. */
function framesAtEveryCut(Framer, stream) {
  const cuts = Array.from({ length: stream.length + 1 }, (_, cut) => [
    stream.slice(0, cut),
    stream.slice(cut),
  ]);
  return [...cuts, [...stream]].map((pieces) => {
    const framer = new Framer();
    return JSON.stringify(pieces.flatMap((piece) => framer.push(piece)));
  });
}

describe('the parser', () => {
  it('reads back any well-formed message', () => {
    fc.assert(
      fc.property(message, ({ written, meant }) => void expect([...parseMessage(written)]).toEqual(meant)),
      RUNS,
    );
  });

  it('meets garbage with a command error, and nothing else', () => {
    const damaged = fc
      .tuple(message, bytes, fc.nat(40))
      .map(([{ written }, junk, at]) => written.slice(0, at) + junk);
    fc.assert(
      fc.property(damaged, (text) => {
        try {
          return [...parseMessage(text)].every(({ header }) => /^[*A-Z][\w:]*$/.test(header));
        } catch (error) {
          return error instanceof ScpiError && error.isCommandError;
        }
      }),
      { ...RUNS, numRuns: 1000 },
    );
  });

  it('takes a header as relative to the one before, past common commands', () => {
    const headers = [...parseMessage('sens:freq:star 1;stop 2;*WAI;cent?;:form asc;;')].map(
      ({ header }) => header,
    );
    expect(headers).toEqual(['SENS:FREQ:STAR', 'SENS:FREQ:STOP', '*WAI', 'SENS:FREQ:CENT', 'FORM']);
  });

  it.each([
    ['59.1GHz', 'Hz', 59.1e9],
    ['5.900500e+10 Hz', 'Hz', 59.005e9],
    ['1 MHZ', 'Hz', 1e6],
    ['1 mahz', 'Hz', 1e6],
    ['1ms', 's', 1e-3],
    ['.5 E 1 ns', 's', 5e-9],
    ['#H1F', '', 31],
    ['#b101', '', 5],
    ['maximum', '', 1e12],
    ['180 DEG', 'rad', Math.PI],
  ])('reads %s', (text, unitName, expected) => {
    const [{ parameters }] = parseMessage(`X ${text}`);
    expect(real(unitName, 0, 1e12).read(parameters[0])).toBe(expected);
  });

  it('matches short and long forms, optional nodes and suffixes, and no form in between', () => {
    const pattern = headerPattern('[SOURce<ch>]:BANDwidth|BWIDth[:RESolution]');
    for (const header of [':BAND', ':SOUR:BWIDTH:RES', ':SOURCE2:BANDWIDTH']) expect(header).toMatch(pattern);
    for (const header of [':BANDW', ':SOUR', ':BAND2', ':BAND:RES:RES']) expect(header).not.toMatch(pattern);
    expect(pattern.exec(':SOUR12:BAND').groups.ch).toBe('12');
  });

  it('writes reals as a PNA does', () => {
    expect([59e9, -1.5e-7, 0, Infinity].map(realReply)).toEqual([
      '+5.90000000000E+010',
      '-1.50000000000E-007',
      '+0.00000000000E+000',
      '+9.90000000000E+037',
    ]);
  });
});

describe('framing', () => {
  it('finds the SCPI messages, wherever the stream is cut', () => {
    fc.assert(
      fc.property(fc.array(message, { maxLength: 2 }), (messages) => {
        const texts = messages.map(({ written }) => written);
        const frames = framesAtEveryCut(ScpiFramer, texts.map((text) => `${text}\n`).join(''));
        expect(new Set(frames)).toEqual(new Set([JSON.stringify(texts)]));
      }),
      { ...RUNS, numRuns: 60 },
    );
  });

  it("finds the positioner's lines, whatever their ending", () => {
    const line = fc.tuple(word, fc.constantFrom('\n', '\r', '\r\n'));
    fc.assert(
      fc.property(fc.array(line, { maxLength: 5 }), (lines) => {
        const frames = framesAtEveryCut(LineFramer, lines.flat().join(''));
        expect(new Set(frames)).toEqual(new Set([JSON.stringify(lines.map(([text]) => text))]));
      }),
      RUNS,
    );
  });

  it.each([ScpiFramer, LineFramer])('cuts garbage alike, wherever the stream is cut', (Framer) => {
    fc.assert(
      fc.property(bytes, (stream) => new Set(framesAtEveryCut(Framer, stream)).size === 1),
      RUNS,
    );
  });

  it.each([ScpiFramer, LineFramer])('drops an overlong line, and goes on', (Framer) => {
    const longest = 'x'.repeat(BENCH_LIMITS.lineBytes);
    expect(new Framer().push(`${longest}\n${longest}x\nok\n`)).toEqual([
      longest,
      { overflow: 'inputOverrun' },
      'ok',
    ]);
  });

  it('skips an oversized block without running its content', () => {
    const size = BENCH_LIMITS.blockBytes + 1;
    expect(new ScpiFramer().push(`X #7${size}${'*RST\n'.repeat(size / 5)}\nok\n`)).toEqual([
      { overflow: 'tooMuchData' },
      'ok',
    ]);
  });
});

it('never fails inside, whatever follows a valid header', async () => {
  const headers = [
    'SENS:FREQ:CENT',
    'SENS:FREQ:SPAN',
    'CALC2:PAR:DEF',
    'CALC:DATA?',
    'CALC:DATA:SNP:PORT?',
    'FORM',
    'MMEM:TRAN',
    '*ESE',
    'DISP:WIND0:TRAC9:FEED',
  ];
  const { vna } = openBench();
  const argumentList = fc
    .array(parameter, { maxLength: 2 })
    .map((list) => list.map(({ written }) => written).join());
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...headers),
      argumentList,
      async (header, list) => (await vna.errorOf(`*CLS;${header} ${list}`)) !== -300,
    ),
    RUNS,
  );
});

import { countOf, dbToAmplitude, InputError, type ComplexArray } from '@hornscan/core';
import type { Reading } from '../input/input.js';
import { checkScanSize } from '../input/limits.js';
import { notesFrom } from '../labels/notes.js';
import { chooseParameter, parameterName } from '../labels/parameters.js';
import { fromPolar, parameterNotes, type Contents } from '../input/traces.js';
import { scaled } from '../labels/units.js';
import { readHeader, termOrder, type PairFormat, type TouchstoneHeader } from './header.js';
import { DataTokens } from './tokens.js';
import { NOTE_PREFIX } from './write.js';

interface Records {
  readonly tokens: DataTokens;
  readonly format: PairFormat;
  readonly points: number;
  /** Numbers for each frequency, itself included. */
  readonly stride: number;
}

/** A PNA writes −200 dB for a term that it did not measure; other software writes zeros. */
const UNMEASURED_AMPLITUDE = 1.001e-10;
const NOISE_RECORD_LENGTH = 5;

export function readTouchstone(text: string, extension: string, reading: Reading): Contents {
  const header = readHeader(text, extension);
  const tokens = new DataTokens(text, header.dataOffset);
  if (tokens.count === 0) throw new InputError('It holds no data.', 'Copy or export it again.');
  if (header.comments.some((line) => /power sweep|sweep type\W*(?:pow|cw|time)/i.test(line))) {
    reading.warn(
      'A comment speaks of a sweep over power or time. Check that the first column is the frequency.',
    );
  }
  const ports = header.ports ?? portsFromLayout(tokens);
  const order = termOrder(ports, header.keywords);
  const stride = 1 + 2 * order.length;
  const axis = readFrequencies(tokens, stride, ports, header);
  const records = { tokens, format: header.format, points: axis.length, stride };

  const terms = new Map(order.map(([to, from], term) => [parameterName(to, from), term]));
  // A triangular matrix is symmetric.
  order.forEach(
    ([to, from], term) => terms.has(parameterName(from, to)) || terms.set(parameterName(from, to), term),
  );
  const { parameter: noted, ...notes } = notesFrom((name) => noteIn(header.comments, name));
  // Our own files say where their data lies, and what it was measured as.
  const storedAs = noteIn(header.comments, 'stored_as');
  const isOwn =
    storedAs !== undefined && terms.has(storedAs) && [undefined, noted].includes(reading.options.parameter);
  const term = isOwn ? storedAs : chooseTerm(records, terms, reading);
  const traces = [{ axis, ...readTerm(records, terms.get(term) ?? 0) }];
  return {
    domain: 'frequency',
    traces,
    notes: { ...notes, ...parameterNotes(isOwn ? (noted ?? term) : term) },
  };
}

function noteIn(comments: readonly string[], name: string): string | undefined {
  const start = `${NOTE_PREFIX}${name} = `;
  return comments
    .find((line) => line.startsWith(start))
    ?.slice(start.length)
    .trim();
}

/** A frequency's first line has an odd count of numbers, and the lines that continue it have even counts. */
function portsFromLayout(tokens: DataTokens): number {
  let length = tokens.restOfLine(0);
  while (length < tokens.count && tokens.restOfLine(length) % 2 === 0) length += tokens.restOfLine(length);
  const ports = Math.sqrt((length - 1) / 2);
  if (Number.isInteger(ports) && ports > 0) return ports;
  throw new InputError('Its number of ports is unknown.', 'Name it by its ports, as in sweep.s2p.');
}

function readFrequencies(
  tokens: DataTokens,
  stride: number,
  ports: number,
  header: TouchstoneHeader,
): Float64Array {
  const frequencies: number[] = [];
  for (let start = 0; start < tokens.count; start += stride) {
    const frequency = scaled(tokens.number(start), header.hertzPerUnit);
    const stepsBack = frequency <= (frequencies.at(-1) ?? -Infinity);
    if (ports === 2 && stepsBack && isNoiseBlock(tokens, start)) break;
    if (!tokens.startsLine(start + stride) || (ports === 1 && tokens.restOfLine(start) !== stride)) {
      throw new InputError(
        `line ${tokens.lineNumber(start)}: a ${ports}-port file needs ${stride} numbers for each frequency, and this one has more or fewer.`,
        'If the file was cut short, copy it again. Check that its name gives the right number of ports.',
      );
    }
    checkLineStructure(tokens, start, stride);
    checkScanSize(1, frequencies.push(frequency));
  }
  const declared = header.keywords.get('number of frequencies');
  if (declared !== undefined && Number(declared) !== frequencies.length) {
    throw new InputError(
      `It declares ${declared} frequencies, but holds ${countOf(frequencies.length, 'frequency', 'frequencies')}.`,
      'It may have been cut short: copy or export it again.',
    );
  }
  return Float64Array.from(frequencies);
}

/** Three lines of a one-port file add up to one record of a two-port file; they must not pass for one. */
function checkLineStructure(tokens: DataTokens, start: number, stride: number): void {
  if (stride !== 9 || !tokens.startsLine(start + 3) || !tokens.startsLine(start + 6)) return;
  if (tokens.startsLine(start + 1)) return;
  throw new InputError(
    `line ${tokens.lineNumber(start)} has the 3 numbers of a one-port file, but the file is named as a two-port.`,
    'Name it .s1p.',
  );
}

function isNoiseBlock(tokens: DataTokens, start: number): boolean {
  for (let index = start; index < tokens.count; index += NOISE_RECORD_LENGTH) {
    if (tokens.restOfLine(index) !== NOISE_RECORD_LENGTH) return false;
  }
  return true;
}

function chooseTerm(records: Records, terms: ReadonlyMap<string, number>, reading: Reading): string {
  const isMeasured = (name: string): boolean => hasSignal(records, terms.get(name) ?? 0);
  if (reading.options.parameter !== undefined) {
    const chosen = chooseParameter([...terms.keys()], reading);
    if (!isMeasured(chosen))
      reading.warn(`${chosen} is zero or -200 dB throughout: it seems not to have been measured.`);
    return chosen;
  }
  if (terms.has('S21') && isMeasured('S21')) return 'S21';
  const measured = [...terms.keys()].filter(isMeasured);
  return chooseParameter(measured.length > 0 ? measured : [...terms.keys()], reading);
}

function hasSignal({ tokens, format, points, stride }: Records, term: number): boolean {
  const [first, second] = [tokens.number(1 + 2 * term, 'minus infinity'), tokens.number(2 + 2 * term)];
  const amplitude = { ri: Math.hypot(first, second), ma: first, db: dbToAmplitude(first) }[format];
  if (Math.abs(amplitude) > UNMEASURED_AMPLITUDE) return true;
  for (let point = 1; point < points; point++) {
    const index = point * stride + 1 + 2 * term;
    if (tokens.number(index, 'minus infinity') !== first || tokens.number(index + 1) !== second) return true;
  }
  return false;
}

function readTerm({ tokens, format, points, stride }: Records, term: number): ComplexArray {
  const first = new Float64Array(points);
  const second = new Float64Array(points);
  for (let point = 0; point < points; point++) {
    const index = point * stride + 1 + 2 * term;
    first[point] = tokens.number(index, format === 'db' ? 'minus infinity' : undefined);
    second[point] = tokens.number(index + 1);
  }
  if (format === 'ri') return { re: first, im: second };
  if (format === 'ma' && first.some((magnitude) => magnitude < 0)) {
    throw new InputError(
      'Its option line means magnitude and angle (MA), but some magnitudes are negative.',
      'Put DB or RI in the option line, whichever the numbers are.',
    );
  }
  return fromPolar(format === 'db' ? first.map(dbToAmplitude) : first, second);
}

import { ScpiError } from './errors.js';

export type Parameter =
  /** `digits` keeps the number as it was written, so that a unit's prefix can be applied without rounding. */
  | { readonly kind: 'number'; readonly digits: string; readonly unit: string }
  | { readonly kind: 'word' | 'string' | 'block'; readonly text: string };

/** One command or query of a message. */
export interface MessageUnit {
  /** In upper case, from the root, with no leading colon or question mark: `SENS1:FREQ:STAR`, `*IDN`. */
  readonly header: string;
  readonly isQuery: boolean;
  readonly parameters: readonly Parameter[];
}

const MAX_MNEMONIC_LENGTH = 12;
// IEEE 488.2 counts every control character as white space.
const BLANKS = /[\0- ]+/y;
const HEADER = /\*[a-z]+\??|:?[a-z]\w*(?::[a-z]\w*)*\??/iy;
const DECIMAL = /([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[ \t]*e[ \t]*[+-]?\d+)?)(?:[ \t]*([a-z][a-z/]*))?/iy;
const NON_DECIMAL = /#(?:h[\da-f]+|q[0-7]+|b[01]+)/iy;
const RADIX: Readonly<Record<string, number>> = { H: 16, Q: 8, B: 2 };
const WORD = /[a-z]\w*/iy;
const STRING = /"(?:[^"]|"")*"|'(?:[^']|'')*'/y;

class Scanner {
  private index = 0;

  constructor(private readonly text: string) {}

  /** Empty at the end. */
  get next(): string {
    return this.text.charAt(this.index);
  }

  get atEndOfUnit(): boolean {
    return this.next === '' || this.next === ';';
  }

  match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.index;
    const found = pattern.exec(this.text);
    if (found) this.index = pattern.lastIndex;
    return found;
  }

  take(count: number): string {
    const taken = this.text.slice(this.index, this.index + count);
    this.index += taken.length;
    return taken;
  }
}

/** Yields the units one by one, so that those ahead of a syntax error still take effect. */
export function* parseMessage(message: string): Generator<MessageUnit> {
  const scanner = new Scanner(message);
  let path = '';
  for (;;) {
    scanner.match(/[\0- ;]+/y);
    if (scanner.next === '') return;
    const written = readHeader(scanner);
    const name = written.replace(/^:|\?$/g, '');
    // A header without a leading colon goes on from the node of the one before. Common commands stand apart.
    const header = /^[:*]/.test(written) ? name : path + name;
    if (!header.startsWith('*')) path = header.slice(0, header.lastIndexOf(':') + 1);
    yield { header, isQuery: written.endsWith('?'), parameters: readParameters(scanner) };
  }
}

function readHeader(scanner: Scanner): string {
  const header = scanner.match(HEADER)?.[0].toUpperCase();
  if (header === undefined) throw new ScpiError(scanner.next > '~' ? 'invalidCharacter' : 'syntax');
  if (!scanner.match(BLANKS) && !scanner.atEndOfUnit && !/["']/.test(scanner.next)) {
    throw new ScpiError(scanner.next === ':' ? 'syntax' : 'invalidCharacter');
  }
  if (header.split(/[*:?\d]/).some((mnemonic) => mnemonic.length > MAX_MNEMONIC_LENGTH)) {
    throw new ScpiError('mnemonicTooLong');
  }
  return header;
}

function readParameters(scanner: Scanner): Parameter[] {
  const parameters: Parameter[] = [];
  if (scanner.atEndOfUnit) return parameters;
  do {
    scanner.match(BLANKS);
    parameters.push(readParameter(scanner));
    scanner.match(BLANKS);
  } while (scanner.match(/,/y));
  return endOfUnit(scanner, parameters);
}

function endOfUnit(scanner: Scanner, parameters: Parameter[]): Parameter[] {
  if (scanner.atEndOfUnit) return parameters;
  throw new ScpiError(scanner.next === '.' ? 'invalidNumber' : 'invalidSeparator');
}

function readParameter(scanner: Scanner): Parameter {
  const decimal = scanner.match(DECIMAL);
  if (decimal) {
    const digits = decimal[1].replace(/[ \t]/g, '').toUpperCase();
    return { kind: 'number', digits, unit: (decimal.at(2) ?? '').toUpperCase() };
  }
  const word = scanner.match(WORD)?.[0];
  if (word) return { kind: 'word', text: word.toUpperCase() };
  const quoted = scanner.match(STRING)?.[0];
  if (quoted) return { kind: 'string', text: quoted.slice(1, -1).replaceAll(quoted[0].repeat(2), quoted[0]) };
  const based = scanner.match(NON_DECIMAL)?.[0].toUpperCase();
  if (based) return { kind: 'number', digits: String(parseInt(based.slice(2), RADIX[based[1]])), unit: '' };
  if (scanner.next === '#') return { kind: 'block', text: readBlock(scanner) };
  if (scanner.atEndOfUnit || scanner.next === ',') throw new ScpiError('missingParameter');
  if (scanner.next === '(') throw new ScpiError('expressionNotAllowed');
  throw new ScpiError(/["']/.test(scanner.next) ? 'invalidString' : 'syntax');
}

function readBlock(scanner: Scanner): string {
  const digitCount = scanner.match(/#(\d)/y)?.[1];
  if (digitCount === '0') return scanner.take(Infinity);
  const length = digitCount && scanner.match(new RegExp(`\\d{${digitCount}}`, 'y'))?.[0];
  const data = scanner.take(Number(length ?? 0));
  if (!length || data.length < Number(length)) throw new ScpiError('invalidBlock');
  return data;
}

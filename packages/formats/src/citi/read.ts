import { dbToAmplitude, InputError, linspace, type ComplexArray } from '@hornscan/core';
import { product } from '../arrays/variable.js';
import { damaged, type Reading } from '../input/input.js';
import { checkScanSize } from '../input/limits.js';
import { fromPolar, parameterNotes, type Contents } from '../input/traces.js';
import { parseHeading } from '../labels/headings.js';
import { canonicalParameter, chooseParameter } from '../labels/parameters.js';
import { noPhase } from '../labels/parts.js';
import { linesOf, type Line } from '../text/lines.js';
import { numberCure, parseDecimal, quoted } from '../text/number.js';

interface Package {
  readonly variables: { name: string; count: number }[];
  /** The values of each variable, in the same order. */
  readonly lists: number[][];
  readonly arrays: { name: string; format: string }[];
  readonly blocks: Line[][];
}

/** CITIfile: one sweep, or with a second variable that is an angle, a whole scan. */
export function readCiti(text: string, reading: Reading): Contents {
  const packages = readPackages(text).filter(({ arrays }) => arrays.length > 0);
  const names = packages.flatMap(({ arrays }) => arrays.map(({ name }) => name));
  if (names.length === 0) throw damaged('CITI', 'it declares no DATA');
  const parameter = chooseParameter(names, reading);
  if (names.indexOf(parameter) !== names.lastIndexOf(parameter)) {
    throw new InputError(
      `It holds ${parameter} more than once.`,
      'Export one channel, without its memory traces.',
    );
  }
  const [{ variables, lists, arrays, blocks }] = packages.filter((one) =>
    one.arrays.some(({ name }) => name === parameter),
  );
  if (blocks.length !== arrays.length)
    throw damaged('CITI', `it declares ${arrays.length} arrays, and holds ${blocks.length}`);
  if (variables.length === 0 || variables.some(({ count }, index) => lists.at(index)?.length !== count)) {
    throw damaged('CITI', 'its frequencies are missing, or not as many as it declares');
  }
  const axis = Float64Array.from(lists[variables.length - 1]);
  const azimuthDeg = outerAngles(variables, lists, reading);
  const index = arrays.findIndex(({ name }) => name === parameter);
  const size = product(variables.map(({ count }) => count));
  if (blocks[index].length !== size)
    throw damaged('CITI', `${parameter} has ${blocks[index].length} of its ${size} values`);
  const { re, im } = readBlock(blocks[index], arrays[index]);
  const traces = Array.from({ length: size / axis.length }, (_, sweep) => {
    const [start, end] = [sweep * axis.length, (sweep + 1) * axis.length];
    return {
      axis,
      azimuthDeg: azimuthDeg?.[sweep],
      re: re.subarray(start, end),
      im: im.subarray(start, end),
    };
  });
  return { domain: 'frequency', traces, notes: parameterNotes(parameter) };
}

function outerAngles(
  variables: Package['variables'],
  lists: readonly number[][],
  { options }: Reading,
): number[] | undefined {
  const inner = variables[variables.length - 1].name;
  if (parseHeading(inner).role !== 'frequency') {
    throw new InputError(
      `It is a sweep over ${quoted(inner)}, not over frequency.`,
      'Export a frequency sweep.',
    );
  }
  const outer = variables.slice(0, -1).filter(({ count }) => count > 1);
  if (outer.length === 0 || options.angles !== undefined) return undefined;
  const { role, scale = 1 } = parseHeading(outer[0].name);
  if (outer.length === 1 && role === 'azimuth')
    return lists[variables.indexOf(outer[0])].map((angle) => angle * scale);
  throw new InputError(
    `It holds a sweep for each value of ${outer.map(({ name }) => quoted(name)).join(' and ')}.`,
    'If those are directions, give their angles, as in --angles 0:5:355.',
  );
}

function readPackages(text: string): Package[] {
  const packages: Package[] = [];
  let open: ((line: Line) => void) | undefined;
  for (const whole of linesOf(text)) {
    const line = { ...whole, text: whole.text.trim() };
    if (line.text === '' || /^[#!]/.test(line.text)) continue;
    const [keyword, name = '', format = '', count = ''] = line.text.toUpperCase().split(/\s+/);
    if (keyword === 'CITIFILE') packages.push({ variables: [], lists: [], arrays: [], blocks: [] });
    const current = packages.at(-1);
    if (!current) continue;
    if (/^(?:(?:VAR|SEG)_LIST_)?END$/.test(keyword)) open = undefined;
    else if (open) open(line);
    else if (keyword === 'VAR') current.variables.push({ name, count: countIn(line, count) });
    else if (keyword === 'DATA') current.arrays.push({ name: canonicalParameter(name), format });
    else open = opened(keyword, current);
  }
  return packages;
}

/** What takes the lines of the list or block that `keyword` begins. */
function opened(keyword: string, { lists, blocks }: Package): ((line: Line) => void) | undefined {
  const list: number[] = [];
  const block: Line[] = [];
  if (keyword === 'BEGIN') {
    blocks.push(block);
    return (line) => block.push(line);
  }
  if (keyword !== 'VAR_LIST_BEGIN' && keyword !== 'SEG_LIST_BEGIN') return undefined;
  lists.push(list);
  if (keyword === 'VAR_LIST_BEGIN') return (line) => list.push(numberIn(line, line.text));
  return (line) => {
    const [, first = '', last = '', count = ''] = line.text.split(/\s+/);
    for (const value of linspace(numberIn(line, first), numberIn(line, last), countIn(line, count)))
      list.push(value);
    checkScanSize(1, list.length);
  };
}

function readBlock(lines: readonly Line[], { name, format }: Package['arrays'][number]): ComplexArray {
  if (['MAG', 'DB'].includes(format)) throw noPhase(name);
  if (!['RI', 'MAGANGLE', 'DBANGLE'].includes(format)) {
    throw new InputError(
      `${name} has the unknown form ${quoted(format)}.`,
      'Export it as RI, MAGANGLE or DBANGLE.',
    );
  }
  const pairs = lines.map((line) => {
    const cells = line.text.split(/\s*,\s*|\s+/);
    if (cells.length !== 2)
      throw new InputError(
        `line ${line.number}: ${quoted(line.text)} is not a pair of numbers.`,
        'Export the file again, with decimal points.',
      );
    return cells.map((cell) => numberIn(line, cell));
  });
  const [first, second] = [0, 1].map((part) => Float64Array.from(pairs, (pair) => pair[part]));
  if (format === 'RI') return { re: first, im: second };
  return fromPolar(format === 'DBANGLE' ? first.map(dbToAmplitude) : first, second);
}

function numberIn(line: Line, word: string): number {
  const value = parseDecimal(word, '.');
  if (Number.isFinite(value)) return value;
  throw new InputError(`line ${line.number}: ${quoted(word)} is not a usable number.`, numberCure(word));
}

function countIn(line: Line, word: string): number {
  const count = numberIn(line, word);
  if (!Number.isInteger(count) || count < 1)
    throw damaged('CITI', `line ${line.number} declares ${count} points`);
  checkScanSize(1, count);
  return count;
}

import { InputError } from '@hornscan/core';
import { checkCount, FILE_LIMITS } from '../input/limits.js';
import { COMMENT_MARK, detectDialect, splitCells, type Dialect } from './dialect.js';
import { lineAt, lineNumberAt, linesOf, withCellsOnOneLine, type Line } from './lines.js';
import { looksNumeric, numberCure, parseDecimal, quoted, type DecimalMark } from './number.js';

/** A table of numbers as people save it: any usual delimiter, decimal commas, titles, comments, blank rows. */
export interface TextTable {
  /** The cells of every line above the data, comments included, from the top down. */
  readonly preamble: readonly (readonly string[])[];
  /** The columns' names; empty if the table has none. */
  readonly header: readonly string[];
  readonly rowCount: number;
  readonly columnCount: number;
  readonly decimalMark: DecimalMark;
  /** A column's values. Throws, naming the line, at one that is not finite; −∞ may pass, for levels in dB. */
  numbers(column: number, allow?: 'minus infinity'): Float64Array;
  cell(row: number, column: number): string;
  cells(row: number): string[];
  lineNumber(row: number): number;
  /** The same table with only these rows. */
  select(rows: readonly number[]): TextTable;
}

interface Body {
  readonly preamble: string[][];
  readonly header: string[];
  readonly offsets: number[];
  readonly columns: number[][];
}

const MOST_PREAMBLE_LINES = 2000;

/** @param given As `decodeText` gives it. Errors name the line, and leave naming the file to the caller. */
export function readTextTable(given: string): TextTable {
  const text = withCellsOnOneLine(given);
  const dialect = detectDialect(text);
  const body = readBody(text, dialect);
  if (body.offsets.length > 0) return tableOf(text, dialect, body);
  throw new InputError(
    'It holds no rows of numbers.',
    'Check that this is the right file, and that it is whole.',
  );
}

function tableOf(text: string, dialect: Dialect, { preamble, header, offsets, columns }: Body): TextTable {
  const cells = (row: number): string[] => splitCells(lineAt(text, offsets[row]), dialect.delimiter);
  const cell = (row: number, column: number): string => cells(row).at(column) ?? '';
  const lineNumber = (row: number): number => lineNumberAt(text, offsets[row]);

  function numbers(column: number, allow?: 'minus infinity'): Float64Array {
    const values = Float64Array.from(columns.at(column) ?? offsets.map(() => NaN));
    const row = values.findIndex((value) => !Number.isFinite(value) && !(allow && value === -Infinity));
    if (row < 0) return values;
    const found = cell(row, column);
    const name = header.at(column) ? quoted(header[column]) : `column ${column + 1}`;
    const fault = found === '' ? 'has no value' : `is ${quoted(found)}, which is not a usable number`;
    throw new InputError(`line ${lineNumber(row)}: ${name} ${fault}.`, numberCure(found));
  }

  function select(rows: readonly number[]): TextTable {
    const pick = (values: readonly number[]): number[] => rows.map((row) => values[row]);
    return tableOf(text, dialect, { preamble, header, offsets: pick(offsets), columns: columns.map(pick) });
  }

  const size = { rowCount: offsets.length, columnCount: columns.length };
  return {
    preamble,
    header,
    ...size,
    decimalMark: dialect.decimalMark,
    numbers,
    cell,
    cells,
    lineNumber,
    select,
  };
}

function readBody(text: string, dialect: Dialect): Body {
  const { delimiter, decimalMark } = dialect;
  const lines = linesOf(text);
  const { above, first } = readPreamble(lines, dialect);
  const width = first
    ? Math.max(cellsOf(first, delimiter).length, (dialect.numericColumns.at(-1) ?? 0) + 1)
    : 0;
  const header = findHeader(above, width, delimiter);
  checkCount(Math.max(header.length, width), FILE_LIMITS.columns, 'column');
  const columns = Array.from({ length: Math.max(header.length, width) }, (): number[] => []);
  const offsets: number[] = [];
  let interruption: Line | undefined;
  for (let line = first; line; line = lines.next().value ?? undefined) {
    const cells = cellsOf(line, delimiter);
    if (cells.length === 0) continue;
    const values = cells.map((cell) => parseDecimal(cell, decimalMark));
    if (values.every(Number.isNaN) && !cells.some(looksNumeric)) {
      // The header comes again where files were joined. Text below the data is a footer, unless it is shaped like a row.
      if (cells.join() === header.join()) continue;
      if (cells.length !== columns.length || cells.length === 1) {
        interruption ??= line;
        continue;
      }
    }
    if (interruption) throw textAmongData(interruption);
    if (cells.length > columns.length) throw tooManyCells(line.number, cells.length, columns.length);
    checkCount(offsets.push(line.offset) * columns.length, FILE_LIMITS.cells, 'cell');
    for (let column = 0; column < columns.length; column++) columns[column].push(values.at(column) ?? NaN);
  }
  return { preamble: above.map((line) => headerCells(line, delimiter)), header, offsets, columns };
}

function cellsOf({ text }: Line, delimiter: string): string[] {
  return COMMENT_MARK.test(text) ? [] : splitCells(text, delimiter);
}

/** Takes lines up to and including the first row of data. */
function readPreamble(lines: Generator<Line, void>, dialect: Dialect): { above: string[]; first?: Line } {
  const above: string[] = [];
  let isBelowNames = false;
  for (let line = lines.next().value; line; line = lines.next().value) {
    const cells = cellsOf(line, dialect.delimiter);
    if (startsData(cells, dialect, isBelowNames)) return { above, first: line };
    if (/[^\s,;|"]/.test(line.text) && above.push(line.text) > MOST_PREAMBLE_LINES) above.shift();
    if (cells.length === 0) continue;
    // Between blanks, any title has as many words as a header.
    isBelowNames =
      dialect.delimiter !== ' ' &&
      cells.length > Math.max(1, dialect.numericColumns.at(-1) ?? 0) &&
      !cells.some(looksNumeric);
  }
  return { above };
}

/**
 * A row of angles above a wide table is numbers too, but for the word in its first cell. Right below the names, even a
 * broken row is data: it must give an error, and not vanish.
 */
function startsData(cells: readonly string[], { numericColumns }: Dialect, isBelowNames: boolean): boolean {
  const isNumber = (column: number): boolean => looksNumeric(cells.at(column) ?? '');
  const numbers = numericColumns.filter(isNumber).length;
  if (numbers === 0) return false;
  if (isNumber(numericColumns[0])) return isBelowNames || numbers > numericColumns.length / 2;
  return isBelowNames && !/^f\b|az|el|ang|phi|theta|freq|tau|time/i.test(cells.at(numericColumns[0]) ?? '');
}

function headerCells(line: string, delimiter: string): string[] {
  const bare = line.replace(/^\s*(?:[#!%]|\/\/)+ */, '');
  // Between blanks, "Freq (GHz)" is still one name.
  return splitCells(delimiter === ' ' ? bare.replace(/ (?=[([])/g, '') : bare, delimiter);
}

/** The nearest line above that is as wide as the data, with a row of units joined to the names over it. */
function findHeader(above: readonly string[], width: number, delimiter: string): string[] {
  const rows = (lines: readonly string[]): string[][] =>
    lines.map((line) => headerCells(line, delimiter)).filter((cells) => /[\p{L}\d]/u.test(cells.join('')));
  const plain = rows(above.filter((line) => !COMMENT_MARK.test(line))).filter((cells) => cells.length > 1);
  const commented = rows(above).filter((cells) => cells.length === width);
  const header = plain.findLast((cells) => cells.length >= width) ?? commented.at(-1) ?? plain.at(-1) ?? [];
  const names = plain.at(plain.indexOf(header) - 1);
  const isUnit = (cell: string): boolean =>
    /^[([]?(?:[kmgt]?hz|[munpµ]?s|deg\w*|°|rad|db[im]?|-|)[)\]]?$/i.test(cell);
  if (plain.indexOf(header) < 1 || !names || !header.every(isUnit)) return header;
  return names.map((name, column) => `${name} ${header.at(column) ?? ''}`.trim());
}

function textAmongData({ number, text }: Line): InputError {
  return new InputError(
    `line ${number}: ${quoted(text)} stands among the rows of numbers.`,
    'Keep one table in a file, and start any remark with #.',
  );
}

function tooManyCells(lineNumber: number, found: number, expected: number): InputError {
  return new InputError(
    `line ${lineNumber} has ${found} cells, but the table has ${expected} columns.`,
    'Mend the line. With decimal commas, separate the cells by semicolons or tabs.',
  );
}

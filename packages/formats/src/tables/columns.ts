import { countOf, InputError } from '@hornscan/core';
import { parseHeading, type Heading } from '../labels/headings.js';
import type { Reading } from '../input/input.js';
import { parseDecimal, quoted, someOf } from '../text/number.js';
import type { TextTable } from '../text/table.js';
import { inBaseUnit } from '../labels/units.js';

export interface Column extends Heading {
  readonly index: number;
  /** From rows above the header, in a table with one column for each pointing. */
  readonly azimuthDeg?: number;
  readonly elevationDeg?: number;
}

export const RENAME_CURE =
  'Name all the columns, with their units, as in --columns angle_deg,freq_GHz,s21_db,s21_deg or azimuth_deg,frequency_hz,s21_re,s21_im; "-" skips one.';

export function tableColumns(table: TextTable, { options }: Reading): Column[] {
  const given = options.columns?.split(',').map((name) => name.trim());
  if (given && given.length !== table.columnCount) {
    const has = `it has ${countOf(table.columnCount, 'column')}`;
    throw new InputError(`--columns gives ${countOf(given.length, 'name')}, but ${has}.`, RENAME_CURE);
  }
  const names = given ?? withAnritsuParameters(table);
  if (names.length === 0) {
    throw new InputError(
      `It has ${countOf(table.columnCount, 'column')}, and no header to say what they are.`,
      `${RENAME_CURE}\nFor a bare matrix, say what its rows and columns are, as in --axes azimuth,frequency.`,
    );
  }
  if (names.length < table.columnCount) {
    throw new InputError(
      `Its header has ${countOf(names.length, 'name')}, but line ${table.lineNumber(0)} has ${table.columnCount} cells.`,
      `With decimal commas, separate the cells by semicolons or tabs. Otherwise: ${RENAME_CURE.replace('N', 'n')}`,
    );
  }
  const [azimuths, elevations] = (['azimuth', 'elevation'] as const).map((role) => pointingRow(table, role));
  const columns = names.map((name, index) => ({
    ...parseHeading(name),
    index,
    azimuthDeg: azimuths?.[index],
    elevationDeg: elevations?.[index],
  }));
  return columns.map((column, index) => completed(column, columns[index - 1], columns));
}

/** An Anritsu export numbers its traces, as in LOGMAG2, and names their terms in the comments above. */
function withAnritsuParameters({ header, preamble }: TextTable): readonly string[] {
  if (!/^pnt$/i.test(header.at(0) ?? '')) return header;
  const terms = preamble
    .map((cells) => cells.join(' '))
    .filter((line) => /^param/i.test(line))
    .flatMap((line) => line.match(/\bS\d\d\b/gi) ?? []);
  const traces = header.filter((name) => /^freq/i.test(name)).length;
  return header.map((name) =>
    name.replace(/^(?!freq)([a-z]+)(\d+)/i, (_, part: string, trace: string) => {
      const term = terms.length === traces ? terms.at(Number(trace) - 1) : undefined;
      return `${part} trace${trace} ${term ?? ''}`.trimEnd();
    }),
  );
}

/** A row such as "AZ (deg);-25;-20". An empty cell has the angle to its left, as under a merged cell. */
function pointingRow(table: TextTable, role: 'azimuth' | 'elevation'): (number | undefined)[] | undefined {
  const row = table.preamble.findLast(
    (cells) =>
      cells.length > 1 &&
      /^[+\-−]?[.,]?\d/.test(cells[1]) &&
      cells.length >= table.columnCount - 1 &&
      cells.join() !== table.header.join() &&
      parseHeading(cells[0]).role === role,
  );
  if (!row) return undefined;
  let last = NaN;
  const values = Float64Array.from({ length: table.columnCount - 1 }, (_, index) => {
    const cell = row.at(index + 1) ?? '';
    if (cell !== '') last = parseDecimal(cell.replace(/ ?(?:°|deg)$/i, ''));
    if (Number.isFinite(last)) return last;
    throw new InputError(
      `The row ${quoted(row[0])} has ${quoted(cell)} for an angle.`,
      'Give each column its angle.',
    );
  });
  const unknown = { name: quoted(row[0]), cure: 'Add (deg) or (rad) to its name.' };
  return [undefined, ...inBaseUnit('angle', values, parseHeading(row[0]).scale, unknown)];
}

/** Reads a column in the light of its neighbour: in "S21 (dB), angle" the second is the phase of the first. */
function completed(column: Column, left: Column | undefined, all: readonly Column[]): Column {
  const followsLevel = left?.role === 'data' && ['db', 'magnitude', 'value'].includes(left.part);
  const isItsPhase = (other: Column): boolean =>
    other.part === 'phase' && [left?.label, ''].includes(other.label);
  if (column.role === 'azimuth' && column.label === '' && followsLevel && !all.some(isItsPhase)) {
    return { ...column, role: 'data', part: 'phase', label: left.label, parameter: left.parameter };
  }
  const isSecondPart =
    (column.part === 'phase' && followsLevel) || (column.part === 'im' && left?.part === 're');
  if (isSecondPart && column.label === '') return { ...column, label: left.label, parameter: left.parameter };
  return column;
}

export const namesOf = (columns: readonly Column[]): string =>
  someOf(
    columns.map(({ text }) => quoted(text)),
    12,
  );

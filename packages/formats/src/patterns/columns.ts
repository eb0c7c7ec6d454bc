import { InputError, toDegrees } from '@hornscan/core';
import { numberCure, parseDecimal, quoted, someOf } from '../text/number.js';
import type { TextTable } from '../text/table.js';
import { tidyDeg, type Reading } from './table.js';

export type Plane = 'horizontal' | 'vertical';
type AngleKind = 'azimuth' | 'elevation' | 'theta' | 'phi' | 'angle';

export interface Column {
  readonly index: number;
  readonly name: string;
  readonly words: readonly string[];
  readonly role: AngleKind | 'gain' | 'phase' | 'plane' | 'other';
  readonly plane?: Plane;
}

export const LAYOUTS =
  'Name the columns angle_deg, horizontal_db, vertical_db for two cuts, or azimuth_deg, elevation_deg, gain_db for a grid.';

/** Solvers write a perfect null as −∞, −999 or the like. */
const NULL_DB = -300;

const WORDS = {
  horizontal: /^(h|hplane|hcut|hor|horiz|horizontal|az|azi|azim|azimuth)$/,
  vertical: /^(e|eplane|ecut|v|vplane|vcut|ver|vert|vertical|el|ele|elev|elevation)$/,
  gain: /^(db[id]?|(realized|realised)?gain(total)?|dir(ectivity|total)?|level|amp|amplitude|mag|magnitude|power|pattern|s21)$/,
  ignored: /^(cross|crosspol|xpol|xp|cx|freq|frequency|ratio|ar)$/,
  total: /^(total|\w+total|co|copol|copolar)$/,
  linear: /^(lin|linear)$/,
} as const;

function wordsOf(name: string): string[] {
  return name
    .replace(/dB([id]?)(?![a-z])/g, ' db$1 ')
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/[θϑ]/g, ' theta ')
    .replace(/[φϕ]/g, ' phi ')
    .replace(/\bx[- _]pol/, 'xpol')
    .split(/[^a-z\d]+/)
    .filter(Boolean);
}

export function planeOf(text: string): Plane | undefined {
  const words = wordsOf(text);
  return (['horizontal', 'vertical'] as const).find((plane) => words.some((word) => WORDS[plane].test(word)));
}

export function roleOf(name: string): Column['role'] {
  const words = wordsOf(name);
  const has = (pattern: RegExp): boolean => words.some((word) => pattern.test(word));
  if (has(/^phase$/)) return has(WORDS.ignored) ? 'other' : 'phase';
  // A solver may name the frequency in a gain's heading.
  if (has(WORDS.gain))
    return words.some((word) => WORDS.ignored.test(word) && !word.startsWith('freq')) ? 'other' : 'gain';
  if (has(WORDS.ignored)) return 'other';
  if (has(/^(theta|zenith)$/)) return 'theta';
  if (has(/^phi$/)) return 'phi';
  if (has(/^(az|azi|azim|azimuth)$/)) return 'azimuth';
  if (has(/^(el|ele|elev|elevation)$/)) return 'elevation';
  if (has(/^(angle|deg|degrees?|rad|radians?)$/)) return 'angle';
  if (planeOf(name)) return 'gain';
  return has(/^(plane|cut)$/) ? 'plane' : 'other';
}

export function columnsOf(table: TextTable): Column[] {
  const names = table.header.length === 0 && table.columnCount === 2 ? ['angle', 'gain'] : table.header;
  if (names.length === 0)
    throw new InputError('Its columns have no names, so their meaning is not clear.', LAYOUTS);
  return names.map((name, index) => ({
    index,
    name,
    words: wordsOf(name),
    role: roleOf(name),
    plane: planeOf(name),
  }));
}

/** The one column among several that holds the co-polar or total value. */
export function theOne(candidates: readonly Column[], what: string): Column | undefined {
  if (candidates.length <= 1) return candidates.at(0);
  const totals = candidates.filter(({ words }) => words.some((word) => WORDS.total.test(word)));
  const whole = candidates.filter(({ words }) => !words.includes('theta') && !words.includes('phi'));
  const chosen = [totals, whole].find((columns) => columns.length === 1);
  if (chosen) return chosen[0];
  throw new InputError(
    `Several columns could be the ${what}: ${someOf(candidates.map(({ name }) => quoted(name)))}.`,
    `Remove all but one. ${LAYOUTS}`,
  );
}

export function degreesOf(values: ArrayLike<number>, name: string): number[] {
  const inRadians = wordsOf(name).some((word) => /^rad(ians?)?$/.test(word));
  return Array.from(values, (value) => tidyDeg(inRadians ? toDegrees(value) : value));
}

/** Gains in dB. Values that could as well be linear are taken as dB only if their name says so. */
export function gainsDbOf(values: ArrayLike<number>, name: string): number[] {
  const words = wordsOf(name);
  const gains = Array.from(values);
  const unit = words.find((word) => /^db[id]?$/.test(word));
  if (!unit && (words.some((word) => WORDS.linear.test(word)) || gains.every((gain) => gain >= 0))) {
    throw new InputError(
      `${quoted(name)} has no negative value and no dB in its name, so it may be linear.`,
      'Give the gain in dB, and end its name in _db.',
    );
  }
  return gains.map((gain) => Math.max(NULL_DB, unit === 'dbd' ? gain + 2.15 : gain) + 0);
}

/** How far down a column is filled: two cuts side by side may differ in length. */
export function filledRows(table: TextTable, column: Column): number {
  let rows = table.rowCount;
  while (rows > 0 && table.cell(rows - 1, column.index) === '') rows--;
  return rows;
}

/** The numbers in the first `rows` rows. */
export function numbersOf(table: TextTable, column: Column, rows = table.rowCount): ArrayLike<number> {
  const allow = column.role === 'gain' ? 'minus infinity' : undefined;
  if (rows === table.rowCount) return table.numbers(column.index, allow);
  return Array.from({ length: rows }, (_, row) => {
    const cell = table.cell(row, column.index);
    const value = parseDecimal(cell, table.decimalMark);
    if (Number.isFinite(value) || (allow && value === -Infinity)) return value;
    throw new InputError(
      `line ${table.lineNumber(row)}: ${quoted(column.name)} has no usable number.`,
      numberCure(cell),
    );
  });
}

export function readingsOf(
  table: TextTable,
  gain: Column,
  phase: Column | undefined,
  rows: number,
): Reading[] {
  const phasesDeg = phase && degreesOf(numbersOf(table, phase, rows), phase.name);
  return gainsDbOf(numbersOf(table, gain, rows), gain.name).map((gainDb, row) => ({
    gainDb,
    phaseDeg: phasesDeg?.[row],
    line: () => table.lineNumber(row),
  }));
}

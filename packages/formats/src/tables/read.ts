import { countOf, groupBy, InputError } from '@hornscan/core';
import { anglesInNames } from '../folders/name-angles.js';
import type { Domain, Reading } from '../input/input.js';
import { parameterNotes, type Contents, type Trace } from '../input/traces.js';
import { noPhase } from '../labels/parts.js';
import { isRange } from '../labels/ranges.js';
import { inBaseUnit } from '../labels/units.js';
import { parseDecimal, quoted } from '../text/number.js';
import { readTextTable, type TextTable } from '../text/table.js';
import { namesOf, RENAME_CURE, tableColumns, type Column } from './columns.js';
import { checkRepeats, filterRows, rowsOfSweeps } from './rows.js';
import { chooseSeries, isComplete, seriesValues, type Series } from './series.js';

interface Sheet {
  readonly table: TextTable;
  readonly columns: readonly Column[];
  readonly domain: Domain;
  readonly reading: Reading;
}

/** A long table (a row for each angle and frequency), a wide one (columns for each angle), or one sweep. */
export function readTable(text: string, reading: Reading): Contents {
  const whole = readTextTable(text);
  const columns = tableColumns(whole, reading);
  const table = filterRows(whole, columns, reading);
  const azimuth = azimuthColumn(table, columns, reading);
  const { name, series } = chooseSeries(table, columns, azimuth === undefined, reading);
  const sheet = { table, columns, reading, domain: domainOf(columns, series, table, reading) };
  if (azimuth && series.length > 1) {
    throw new InputError(
      `It has ${series.length} columns named ${quoted(series[0].first.text)}.`,
      RENAME_CURE,
    );
  }
  if (
    sheet.domain === 'pdp' &&
    series[0].first.part === 'value' &&
    !series[0].readComplex &&
    !reading.options.domain
  ) {
    reading.warn(
      'The profiles have no unit, and were read as linear power. If that is right, say so with --domain pdp.',
    );
  }
  const isWide = series.length > 1 || series[0].first.azimuthDeg !== undefined;
  const traces = isWide ? wideTraces(sheet, series) : longTraces(sheet, series[0], azimuth);
  return { domain: sheet.domain, traces, notes: parameterNotes(name) };
}

function domainOf(
  columns: readonly Column[],
  series: readonly Series[],
  table: TextTable,
  { options }: Reading,
): Domain {
  const has = (role: string): boolean => columns.some((column) => column.role === role);
  const inDelay = options.domain
    ? options.domain !== 'frequency'
    : !has('frequency') && (has('delay') || options.delays !== undefined);
  const hasOption = isRange(inDelay ? (options.delays ?? options.frequencies) : options.frequencies);
  if (!has(inDelay ? 'delay' : 'frequency') && !hasOption) {
    throw new InputError(
      `It has no ${inDelay ? 'delay' : 'frequency'} column among ${namesOf(columns)}.`,
      RENAME_CURE,
    );
  }
  const withoutPhase = series.find((one) => !isComplete(one));
  if (inDelay) return options.domain ?? (withoutPhase ? 'pdp' : 'impulse');
  if (!withoutPhase) return 'frequency';
  const count = (key: 'azimuthDeg' | 'elevationDeg'): number =>
    new Set(series.map(({ first }) => first[key])).size;
  const grid = `${countOf(count('azimuthDeg'), 'azimuth')} × ${countOf(count('elevationDeg'), 'elevation')}`;
  const layout = `It holds ${grid} × ${countOf(table.rowCount, 'frequency', 'frequencies')}, but `;
  const { text, azimuthDeg } = withoutPhase.first;
  if (azimuthDeg !== undefined) throw noPhase(text, layout);
  throw noPhase(text, '', '\nIf another column does hold the phase, name all the columns with --columns.');
}

function varying(table: TextTable, columns: readonly Column[]): readonly Column[] {
  if (columns.length < 2) return columns;
  const changing = columns.filter(({ index }) =>
    table.numbers(index).some((value, _, all) => value !== all[0]),
  );
  return changing.length > 0 ? changing : columns.slice(0, 1);
}

function azimuthColumn(
  table: TextTable,
  columns: readonly Column[],
  { options }: Reading,
): Column | undefined {
  const asked = columns.find(({ text }) => text.toLowerCase() === options.angleFrom?.toLowerCase());
  if (asked) return asked;
  const candidates = varying(
    table,
    columns.filter(({ role }) => role === 'azimuth'),
  );
  if (candidates.length < 2) return candidates.at(0);
  throw new InputError(
    `More than one column could be the angle: ${namesOf(candidates)}.`,
    `Pick one, as in --angle-from "${candidates[0].text}".`,
  );
}

function angleValues(table: TextTable, column: Column): Float64Array {
  return inBaseUnit('angle', table.numbers(column.index), column.scale, {
    name: quoted(column.text),
    cure: RENAME_CURE,
  });
}

/** Finds a series' axis. An export may give each trace one of its own, to its left. */
function axisFinder({ table, columns, domain }: Sheet): (series: Series) => Column | undefined {
  const [first, last] = [table.cells(0), table.cells(table.rowCount - 1)];
  const preferred = (all: Column[], test: (column: Column) => boolean): Column[] =>
    all.some(test) ? all.filter(test) : all;
  const named = columns.filter(({ role }) => role === (domain === 'frequency' ? 'frequency' : 'delay'));
  const changing = preferred(named, ({ index }) => first[index] !== last[index]);
  // Beside a delay, a time is the clock's.
  const usable = preferred(changing, ({ words }) => !words.includes('time') && !words.includes('t'));
  checkOneAxis(usable, columns, [first, last]);
  return (series) => usable.findLast(({ index }) => index < series.first.index) ?? usable.at(0);
}

/** Side by side, as an RF and an IF may stand, two axes must agree. */
function checkOneAxis(axes: readonly Column[], columns: readonly Column[], rows: readonly string[][]): void {
  const valueOf = ({ index, scale = 1 }: Column, cells: readonly string[]): number =>
    parseDecimal(cells.at(index) ?? '') * scale;
  for (let next = 1; next < axes.length; next++) {
    const [a, b] = [axes[next - 1], axes[next]];
    if (
      columns
        .slice(a.index, b.index)
        .some(({ role, azimuthDeg }) => role === 'data' || (role === 'other' && azimuthDeg !== undefined))
    )
      continue;
    if (
      rows.every(
        (cells) => Math.abs(valueOf(a, cells) - valueOf(b, cells)) <= 1e-6 * Math.abs(valueOf(a, cells)),
      )
    )
      continue;
    throw new InputError(`More than one column could be the ${a.role}: ${namesOf([a, b])}.`, RENAME_CURE);
  }
}

/** Where an option gives the axis, the column only tells the rows apart, and needs no unit. */
function axisValues({ table, domain, reading: { options } }: Sheet, column: Column): Float64Array {
  const kind = domain === 'frequency' ? 'frequency' : 'delay';
  const isGiven = isRange(domain === 'frequency' ? options.frequencies : options.delays);
  const unknown = { name: quoted(column.text), cure: RENAME_CURE };
  return inBaseUnit(kind, table.numbers(column.index), isGiven ? 1 : column.scale, unknown);
}

function wideTraces(sheet: Sheet, series: readonly Series[]): Trace[] {
  const { reading, domain } = sheet;
  const needsNames = series[0].first.azimuthDeg === undefined && reading.options.angles === undefined;
  const labels = series.map(({ first }) =>
    first.label.slice(0, first.label.length - (first.parameter?.length ?? 0)),
  );
  const named = needsNames ? anglesInNames(labels, reading) : undefined;
  const axisOf = axisFinder(sheet);
  const axes = new Map<Column | undefined, Float64Array>();
  return series.map((one, index) => {
    const column = axisOf(one);
    const axis = axes.get(column) ?? (column ? axisValues(sheet, column) : new Float64Array());
    axes.set(column, axis);
    return {
      axis,
      azimuthDeg: named?.azimuthDeg[index] ?? one.first.azimuthDeg,
      elevationDeg: named?.elevationDeg?.[index] ?? one.first.elevationDeg,
      ...seriesValues(one, domain, reading),
    };
  });
}

function longTraces(sheet: Sheet, series: Series, azimuth: Column | undefined): Trace[] {
  const { table, columns, domain, reading } = sheet;
  const column = axisFinder(sheet)(series);
  const axis = column && axisValues(sheet, column);
  const elevation = varying(
    table,
    columns.filter((other) => other.role === 'elevation' && other !== azimuth),
  ).at(0);
  const [azimuthDeg, elevationDeg] = [azimuth, elevation].map((angle) => angle && angleValues(table, angle));
  const { re, im } = seriesValues(series, domain, reading);
  const sweeps = rowsOfSweeps(axis ?? re.map((_, row) => row), azimuthDeg, elevationDeg);
  const spare = columns.filter(
    (other) => ![column, azimuth, elevation].includes(other) && other.role !== 'data',
  );
  const byPointing = groupBy(sweeps, ([row]) => `${azimuthDeg?.[row] ?? 0} ${elevationDeg?.[row] ?? 0}`);
  if (reading.options.angles === undefined) checkRepeats(table, spare, [...byPointing.values()]);
  return sweeps.map((rows) => {
    const pick = (values?: Float64Array): Float64Array =>
      values?.length ? new Float64Array(rows.length).map((_, k) => values[rows[k]]) : new Float64Array();
    return {
      azimuthDeg: azimuthDeg?.[rows[0]],
      elevationDeg: elevationDeg?.[rows[0]],
      lineNumber: () => table.lineNumber(rows[0]),
      axis: pick(axis),
      re: pick(re),
      im: pick(im),
    };
  });
}

import { groupBy, InputError, type ComplexArray } from '@hornscan/core';
import type { Domain, Reading } from '../input/input.js';
import { chooseParameter } from '../labels/parameters.js';
import { combineParts, hasPhase, type Parts } from '../labels/parts.js';
import { parseComplex } from '../text/number.js';
import type { TextTable } from '../text/table.js';
import { namesOf, RENAME_CURE, type Column } from './columns.js';
import { complexColumns } from './complex-cells.js';

/** The columns that make up one complex quantity. */
export interface Series {
  readonly first: Column;
  readonly parts: Parts;
  /** Set where the cells hold whole complex numbers, as in "1+2j". */
  readonly readComplex?: () => ComplexArray;
}

const NAMES_AN_ANGLE = /^(?:(?:az|azi|azimuth|angle|phi|theta)[ _=]?)?[+-]?\d+(?:[.,]\d+)? ?(?:deg|°)?$/i;

export const isComplete = (series: Series): boolean =>
  series.readComplex !== undefined || hasPhase(series.parts);

export function seriesValues(series: Series, domain: Domain, reading: Reading): ComplexArray {
  if (!series.readComplex) return combineParts(series.parts, domain, RENAME_CURE, reading);
  const { re, im } = series.readComplex();
  return domain === 'pdp'
    ? { re: re.map((value, k) => value ** 2 + im[k] ** 2), im: new Float64Array() }
    : { re, im };
}

/** The chosen quantity: one series, or in a wide table one for each direction. */
export function chooseSeries(
  table: TextTable,
  columns: readonly Column[],
  isWide: boolean,
  reading: Reading,
): { name: string; series: Series[] } {
  const all = allSeries(table, columns, isWide);
  const complete = new Set(all.filter(isComplete).map(({ first }) => familyOf(first, isWide)));
  // Beside whole sweeps, a column such as "tx_power_dBm" is a remark.
  const usable = all.filter(
    ({ first }) => complete.size === 0 || complete.has(familyOf(first, isWide)) || first.parameter,
  );
  if (usable.length === 0) {
    throw new InputError(`None of its columns is known as data. They are ${namesOf(columns)}.`, RENAME_CURE);
  }
  const asked = usable.filter(
    ({ first }) => first.label.toLowerCase() === reading.options.parameter?.toLowerCase(),
  );
  if (asked.length === 1) return { name: asked[0].first.parameter ?? asked[0].first.label, series: asked };
  const families = [...groupBy(usable, ({ first }) => familyOf(first, isWide)).values()];
  const byTerm = groupBy(families, ([{ first }]) => first.parameter);
  const names = families.map(([{ first }]) =>
    first.parameter !== undefined && byTerm.get(first.parameter)?.length === 1
      ? first.parameter
      : first.label || first.text,
  );
  if (
    families.length === 1 &&
    families[0][0].first.parameter === undefined &&
    reading.options.parameter === undefined
  ) {
    return { name: '', series: families[0] };
  }
  const name = chooseParameter(names, reading);
  const series = families[names.indexOf(name)];
  return { name: series[0].first.parameter ?? name, series };
}

/** In a wide table, series that differ only in a number are the directions of one quantity. */
function familyOf({ label, parameter = '' }: Column, isWide: boolean): string {
  if (!isWide || /^(?:trc|trace|mem|ch)_?\d/i.test(label)) return label.toLowerCase();
  const stem = label.slice(0, label.length - parameter.length).toLowerCase();
  return stem.replace(/(?:[+-]|(?<![a-z])[mnp])?\d+(?:[.,p]\d+)?/g, '#') + parameter;
}

function allSeries(table: TextTable, columns: readonly Column[], isWide: boolean): Series[] {
  const firstRow = table.cells(0);
  const isComplex = ({ index }: Column): boolean => parseComplex(firstRow.at(index) ?? '') !== undefined;
  const isData = (column: Column): boolean =>
    column.role === 'data' ||
    (column.role === 'other' &&
      column.text !== '-' &&
      (isComplex(column) || column.azimuthDeg !== undefined || (isWide && NAMES_AN_ANGLE.test(column.text))));
  // A name that comes again starts another sweep of the same quantity.
  const seen = new Map<string, number>();
  const groups = groupBy(columns.filter(isData), ({ label, part, azimuthDeg, elevationDeg }) => {
    const key = `${label.toLowerCase()} ${azimuthDeg ?? ''} ${elevationDeg ?? ''}`;
    seen.set(key + part, (seen.get(key + part) ?? 0) + 1);
    return `${key} ${seen.get(key + part) ?? 0}`;
  });
  const complexColumn = complexColumns(table);
  return [...groups.values()].map((group) => {
    const sources = group.map((heading) => {
      const read = (): Float64Array =>
        table.numbers(heading.index, heading.part === 'db' ? 'minus infinity' : undefined);
      return [heading.part, { heading, read }] as const;
    });
    const complex = group.find(isComplex);
    const readComplex = complex && ((): ComplexArray => complexColumn(complex.index));
    return { first: group[0], parts: Object.fromEntries(sources), readComplex };
  });
}

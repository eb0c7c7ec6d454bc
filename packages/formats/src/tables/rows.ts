import { InputError, SCAN_LIMITS, groupBy, indices } from '@hornscan/core';
import type { Reading } from '../input/input.js';
import { checkCount } from '../input/limits.js';
import { parseDecimal, quoted, someOf } from '../text/number.js';
import type { TextTable } from '../text/table.js';
import { namesOf, type Column } from './columns.js';

const COUNTER =
  /^(?:|.*(?:rep|run|trial|sweep|take|snapshot|index|idx|time|date|temp|humid).*|n|no|nr|id|#|unnamed.*)$/i;

/** The table with only the rows that `--where` keeps. */
export function filterRows(table: TextTable, columns: readonly Column[], { options }: Reading): TextTable {
  if (!options.where?.length) return table;
  let rows = indices(table.rowCount);
  for (const condition of options.where) {
    const [, name = '', wanted = ''] = /^([^=]*)=(.*)$/.exec(condition)?.map((piece) => piece.trim()) ?? [];
    const column = columns.find(({ text }) => name !== '' && text.toLowerCase() === name.toLowerCase());
    if (!column) {
      throw new InputError(
        `--where ${condition} names none of its columns: ${namesOf(columns)}.`,
        'Write --where COLUMN=VALUE.',
      );
    }
    const cells = rows.map((row) => table.cell(row, column.index));
    rows = rows.filter(
      (_, k) =>
        cells[k].toLowerCase() === wanted.toLowerCase() || parseDecimal(cells[k]) === parseDecimal(wanted),
    );
    if (rows.length === 0) {
      throw new InputError(
        `No row has ${condition}.`,
        `Choose from ${someOf([...new Set(cells)].map(quoted))}.`,
      );
    }
  }
  return table.select(rows);
}

/** The rows of each sweep, in the order that the sweeps begin. A point that comes again begins a repeat. */
export function rowsOfSweeps(
  axis: Float64Array,
  azimuthDeg?: Float64Array,
  elevationDeg?: Float64Array,
): number[][] {
  const keyOf = (row: number): number | string =>
    elevationDeg ? `${azimuthDeg?.[row] ?? 0} ${elevationDeg[row]}` : (azimuthDeg?.[row] ?? 0);
  const sweeps: number[][] = [];
  for (const rows of groupBy(axis.keys(), keyOf).values()) {
    const occurrences = new Map<number, number>();
    const repeats = groupBy(rows, (row) => {
      const count = occurrences.get(axis[row]) ?? 0;
      occurrences.set(axis[row], count + 1);
      return count;
    });
    checkCount(sweeps.length + repeats.size, 16 * SCAN_LIMITS.directions, 'sweep');
    for (const repeat of repeats.values()) sweeps.push(repeat);
  }
  return sweeps.sort((a, b) => a[0] - b[0]);
}

/** Sweeps at one pointing pass for repeats, unless a column such as the polarisation tells them apart. */
export function checkRepeats(
  table: TextTable,
  spare: readonly Column[],
  samePointing: readonly (readonly number[][])[],
): void {
  for (const sweeps of samePointing.filter((group) => group.length > 1)) {
    const firsts = sweeps.map((rows) => table.cells(rows[0]));
    const lasts = sweeps.map((rows) => table.cells(rows[rows.length - 1]));
    for (const { text, index } of spare.filter(
      (column) => !COUNTER.test(column.text) && column.text !== '-',
    )) {
      const values = [...new Set(firsts.map((cells) => cells.at(index) ?? ''))];
      if (values.length === 1 || firsts.some((cells, k) => cells[index] !== lasts[k][index])) continue;
      throw new InputError(
        `Sweeps at the same angle differ in ${quoted(text)}, which is ${someOf(values)}.`,
        `Pick one, as in --where "${text}=${values[0]}". If that column is the angle, add --angle-from "${text}".`,
      );
    }
  }
}

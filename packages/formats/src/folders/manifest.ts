import { groupBy, InputError } from '@hornscan/core';
import Papa from 'papaparse';
import { baseName, withoutExtension, type InputFile, type Reading } from '../input/input.js';
import { parseHeading } from '../labels/headings.js';
import { inBaseUnit } from '../labels/units.js';
import { looksNumeric, quoted, someOf } from '../text/number.js';
import { readTextTable, type TextTable } from '../text/table.js';

export interface PlacedFile {
  readonly file: InputFile;
  readonly azimuthDeg?: number;
  readonly elevationDeg?: number;
}

const FORM = 'Give it the columns "file" and "azimuth_deg", with a row for each sweep.';

/** Finds files by the end of their path. A name is never opened, so it cannot lead out of the folder. */
function fileFinder(files: readonly InputFile[]): (name: string) => InputFile[] {
  const stemOf = (path: string): string => withoutExtension(baseName(path)).toLowerCase();
  const byStem = groupBy(files, ({ path }) => stemOf(path));
  return (name) => {
    const pieces = name
      .toLowerCase()
      .split(/[\\/]/)
      .filter((piece) => piece !== '.');
    const candidates = byStem.get(stemOf(pieces.join('/'))) ?? [];
    // The name may be a full path on the computer that measured, so its leading folders go one by one.
    for (let first = 0; first < pieces.length; first++) {
      const end = `/${pieces.slice(first).join('/')}`;
      const matches = candidates.filter(({ path }) =>
        [path, withoutExtension(path)].some((form) => `/${form.toLowerCase()}`.endsWith(end)),
      );
      if (matches.length > 0) return matches;
    }
    return [];
  };
}

/** Whether a text is a table that names these files. */
export function isManifestOf(text: string, files: readonly InputFile[]): boolean {
  try {
    const table = manifestTable(text);
    const find = fileFinder(files);
    const { column, found } = fileColumn(table, find);
    return found > table.rowCount / 2 && !looksNumeric(table.cell(0, column)) && table.columnCount > 1;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** The files that a manifest lists, with their angles, in its order. */
export function readManifest(
  text: string,
  files: readonly InputFile[],
  isExcluded: (path: string) => boolean,
  reading: Reading,
): PlacedFile[] {
  const table = manifestTable(text);
  const find = fileFinder(files);
  const { column, found } = fileColumn(table, find);
  if (found === 0) throw new InputError('It names none of the files.', FORM);
  const azimuthDeg = angleColumn(table, azimuthColumn(table, column, reading));
  const elevation = table.header.findIndex((name) => parseHeading(name).role === 'elevation');
  const elevationDeg = elevation < 0 ? undefined : angleColumn(table, elevation);
  const listed = new Set<InputFile>();
  return Array.from(azimuthDeg).flatMap((angleDeg, row) => {
    const name = table.cell(row, column);
    const matches = find(name);
    const kept = matches.filter(({ path }) => !isExcluded(path));
    if (isExcluded(name) || (matches.length > 0 && kept.length === 0)) return [];
    const place = (): string => `line ${table.lineNumber(row)}: ${quoted(name)}`;
    if (kept.length === 0)
      throw new InputError(
        `${place()} is not in the folder.`,
        `Put it there, or leave it out with --exclude "${name}".`,
      );
    if (kept.length > 1)
      throw new InputError(
        `${place()} could be ${someOf(kept.map(({ path }) => path))}.`,
        'Write its folder and extension too.',
      );
    if (listed.has(kept[0])) throw new InputError(`${place()} is listed twice.`, 'Give each file one angle.');
    listed.add(kept[0]);
    return [{ file: kept[0], azimuthDeg: angleDeg, elevationDeg: elevationDeg?.[row] }];
  });
}

function manifestTable(text: string): TextTable {
  return readTextTable(/^\s*[[{]/.test(text) ? jsonAsCsv(text) : text);
}

/** Takes { "a.s2p": 0, … } or [{ "file": "a.s2p", "azimuth": 0 }, …]. */
function jsonAsCsv(text: string): string {
  let data: object;
  try {
    data = JSON.parse(text) as object;
  } catch {
    throw new InputError('It is not valid JSON.', FORM);
  }
  const list: unknown[] = Array.isArray(data)
    ? data
    : Object.entries(data).map(([file, angle]: [string, unknown]) => ({ file, azimuth_deg: angle }));
  const rows = list.map((row) => new Map<string, unknown>(Object.entries(row ?? {})));
  const asText = (value: unknown): string =>
    typeof value === 'string' || typeof value === 'number' ? String(value) : 'NaN';
  const keys = [...(rows.at(0)?.keys() ?? [])];
  return Papa.unparse([keys, ...rows.map((row) => keys.map((key) => asText(row.get(key))))], {
    newline: '\n',
  });
}

function fileColumn(
  table: TextTable,
  find: (name: string) => InputFile[],
): { column: number; found: number } {
  const counts = new Array<number>(table.columnCount).fill(0);
  for (let row = 0; row < table.rowCount; row++) {
    table.cells(row).forEach((cell, column) => (counts[column] += Number(find(cell).length > 0)));
  }
  const found = counts.reduce((most, count) => Math.max(most, count), 0);
  const isText = (column: number): boolean => !looksNumeric(table.cell(0, column));
  const best = [...counts.keys()].filter((column) => counts[column] === found);
  return { column: best.find(isText) ?? best[0], found };
}

function azimuthColumn(table: TextTable, files: number, { options }: Reading): number {
  const numeric = table
    .cells(0)
    .flatMap((cell, column) => (column !== files && looksNumeric(cell) ? [column] : []));
  const nameOf = (column: number): string => table.header.at(column) ?? String(column + 1);
  const named = numeric.filter((column) =>
    options.angleFrom === undefined
      ? parseHeading(nameOf(column)).role === 'azimuth'
      : nameOf(column).toLowerCase() === options.angleFrom.toLowerCase(),
  );
  if (named.length === 1) return named[0];
  if (numeric.length === 1 && table.header.length === 0) return numeric[0];
  if (numeric.length === 0) throw new InputError('It has no column of angles.', FORM);
  throw new InputError(
    `It is not clear which column is the angle: ${someOf(numeric.map((column) => quoted(nameOf(column))))}.`,
    `Pick one, as in --angle-from "${nameOf(named.at(0) ?? numeric[0])}".`,
  );
}

function angleColumn(table: TextTable, column: number): Float64Array {
  const name = table.header.at(column) ?? `column ${column + 1}`;
  const unknown = { name: quoted(name), cure: 'Name it azimuth_deg or azimuth_rad.' };
  return inBaseUnit('angle', table.numbers(column), parseHeading(name).scale, unknown);
}

/** Whether a text lists files and is no scan itself, judged without the files at hand. */
export function looksLikeManifest(text: string): boolean {
  const head = text.slice(0, 1 << 14).replace(/^\s*[#!%].*$/gm, '');
  const names = head.match(/\.(?:s\d+p|ts|citi?|cti|[ct]sv|txt|dat|mat|np[yz]|h5)\b/gi) ?? [];
  return (
    names.length > 1 &&
    !/freq|delay|hz\b/i.test(head.split(/\.[a-z]/i, 1)[0]) &&
    names.length >= head.split('\n').length / 8
  );
}

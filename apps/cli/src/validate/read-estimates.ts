import type { AnalysisSettings } from '@hornscan/analysis';
import { InputError, toDegrees } from '@hornscan/core';
import { COMMENT_MARK, detectDialect, numberCure, parseDecimal, quoted, splitCells } from '@hornscan/formats';
import type { Estimate } from '@hornscan/validation';

/** Each column's names, in lower case, without signs or a unit of angle. */
const NUMBER_COLUMNS = {
  azimuthDeg: /^(azimuth|azimuthangle|angle|az|phi|φ)$/,
  asrForwardDeg: /^(asr|(asr)?(forward|fwd)|(forward|fwd)asr)$/,
  asrBackwardDeg: /^((asr)?(backward|bwd)|(backward|bwd)asr)$/,
  lowForwardDeg: /^lowforward$/,
  highForwardDeg: /^highforward$/,
  lowBackwardDeg: /^lowbackward$/,
  highBackwardDeg: /^highbackward$/,
  rmsDelaySpreadNs: /^(rms)?delayspreadns$/,
  kFactorDb: /^k(factor)?db$/,
  type: /^type$/,
} as const;

const FLAG_COLUMNS = {
  censoredForward: /^censored(forward)?$/,
  censoredBackward: /^censoredbackward$/,
  openForward: /^openforward$/,
  openBackward: /^openbackward$/,
  noiseLimitedForward: /^noiselimitedforward$/,
  noiseLimitedBackward: /^noiselimitedbackward$/,
  outageForward: /^outageforward$/,
  outageBackward: /^outagebackward$/,
  censoredKFactor: /^censoredkfactor$/,
} as const;

const NO_VALUE = /^(|nan|na|n\/a|#n\/a|null|none|[-–])$/i;
const UNBOUNDED = /^\+?(inf(inity)?|∞)$/i;
const UNIT = /^[([]?(deg(rees?)?|°|rad(ians?)?|ns|db|-|)[)\]]?$/i;
const HEADER_CURE = 'Start with a line of names: azimuth_deg, and asr_forward_deg, asr_backward_deg or both.';

interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

export interface EstimateFile {
  readonly estimate: Estimate;
  /** Where the file states them, as `analyze -o` does. */
  readonly settings: Partial<AnalysisSettings>;
}

/** A table of ASRs by azimuth. Errors name the line, and leave naming the file to the caller. */
export function readEstimates(text: string): EstimateFile {
  const { delimiter, decimalMark } = detectDialect(text);
  const { header, rows } = tableOf(text, delimiter);
  const cellsOf = <T>(
    pattern: RegExp,
    read: (cell: string, name: string) => T | undefined,
  ): T[] | undefined => {
    const column = findColumn(header, pattern);
    if (column < 0) return undefined;
    return rows.map(({ line, cells }) => {
      const cell = cells.at(column) ?? '';
      const value = read(cell, header[column]);
      if (value !== undefined) return value;
      const cure = read === flagOf ? 'Write 1 or 0, or true or false.' : numberCure(cell);
      throw new InputError(`line ${line}: ${quoted(header[column])} cannot be ${quoted(cell)}.`, cure);
    });
  };
  const numberOf = (cell: string, name: string): number | undefined => {
    const value = parseDecimal(cell.replace(/ ?(°|deg)$/i, ''), decimalMark);
    if (!Number.isFinite(value)) return undefined;
    return /rad(ians?)?$/.test(plainName(name)) ? toDegrees(value) : value;
  };
  const optionalNumber = (cell: string, name: string) => (NO_VALUE.test(cell) ? null : numberOf(cell, name));
  const upperEnd = (cell: string, name: string) => (UNBOUNDED.test(cell) ? null : optionalNumber(cell, name));
  const columns = [
    ...Object.entries(NUMBER_COLUMNS).map(([key, pattern]) => [
      key,
      cellsOf(pattern, key === 'azimuthDeg' ? numberOf : key.startsWith('high') ? upperEnd : optionalNumber),
    ]),
    ...Object.entries(FLAG_COLUMNS).map(([key, pattern]) => [key, cellsOf(pattern, flagOf)]),
  ];
  const settings = {
    window: cellsOf(/^window$/, optionalNumber)?.[0] ?? undefined,
    asl: cellsOf(/^asl$/, optionalNumber)?.[0] ?? undefined,
    normalize: cellsOf(/^normalize$/, (cell) => cell.toLowerCase())?.[0] as
      AnalysisSettings['normalize'] | undefined,
  };
  return { estimate: Object.fromEntries(columns) as Estimate, settings };
}

function tableOf(text: string, delimiter: string): { header: readonly string[]; rows: Row[] } {
  const lines = text.split('\n');
  // NumPy writes its header as a comment.
  const namesIn = (line: string): string[] =>
    splitCells(line.replace(COMMENT_MARK, '').replace(/ (?=[([])/g, ''), delimiter);
  const has = (line: string, pattern: RegExp): boolean =>
    namesIn(line).some((name) => matches(name, pattern));
  const { azimuthDeg, asrForwardDeg, asrBackwardDeg } = NUMBER_COLUMNS;
  const top = lines.findIndex(
    (line) => has(line, azimuthDeg) && (has(line, asrForwardDeg) || has(line, asrBackwardDeg)),
  );
  if (top < 0) throw new InputError('It has no header that names an azimuth and an ASR.', HEADER_CURE);
  const names = namesIn(lines[top]);
  const below = splitCells(lines.at(top + 1) ?? '', delimiter);
  const units = below.length > 0 && below.every((cell) => UNIT.test(cell)) ? below : [];
  const header = names.map((name, column) => withUnit(name, units.at(column) ?? ''));
  const rows = lines
    .map((line, index) => ({
      line: index + 1,
      cells: COMMENT_MARK.test(line) ? [] : splitCells(line, delimiter),
    }))
    .filter(
      ({ line, cells }) =>
        line > top + (units.length > 0 ? 2 : 1) && cells.length > 0 && cells.join() !== names.join(),
    );
  if (rows.length === 0)
    throw new InputError('It has no rows below its header.', 'Give one row for each direction.');
  const wide = rows.find(({ cells }) => cells.length > header.length);
  if (!wide) return { header, rows };
  throw new InputError(
    `line ${wide.line} has ${wide.cells.length} cells, but the header has ${header.length} names.`,
    'Mend the line. With decimal commas, separate the cells by semicolons or tabs.',
  );
}

function withUnit(name: string, unit: string): string {
  return plainName(name).endsWith(plainName(unit)) ? name : `${name} ${unit}`;
}

function plainName(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\d]/gu, '');
}

function matches(name: string, pattern: RegExp): boolean {
  return pattern.test(plainName(name).replace(/(deg(rees?)?|rad(ians?)?)$/, ''));
}

function findColumn(header: readonly string[], pattern: RegExp): number {
  const found = header.filter((name) => matches(name, pattern));
  if (found.length < 2) return header.findIndex((name) => matches(name, pattern));
  throw new InputError(
    `The columns ${found.map(quoted).join(' and ')} mean the same.`,
    'Remove or rename one.',
  );
}

function flagOf(cell: string): boolean | undefined {
  if (/^(1([.,]0*(e\+?0+)?)?|true|yes)$/i.test(cell)) return true;
  return NO_VALUE.test(cell) || /^(0([.,]0*(e\+?0+)?)?|false|no)$/i.test(cell) ? false : undefined;
}

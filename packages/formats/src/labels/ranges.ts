import { countOf, InputError, linspace, SCAN_LIMITS } from '@hornscan/core';
import { parseDecimal } from '../text/number.js';
import { inBaseUnit, scaled, unitScale, type AxisKind } from './units.js';

const EXAMPLES: Record<AxisKind, string> = {
  frequency: 'Give first:last or first:step:last, as in 59GHz:61GHz, or the name of a variable.',
  delay: 'Give first:last or first:step:last, as in 0ns:0.5ns:200ns, or the name of a variable.',
  angle: 'Give first:step:last, as in 0:5:355, a list such as 0,10,45, or the name of a variable.',
};
const FLAGS: Record<AxisKind, string> = { frequency: '--frequencies', delay: '--delays', angle: '--angles' };

/** Whether an option spells out values, and does not name a variable. */
export const isRange = (text: string | undefined): text is string => /^\s*[+\-−]?\.?\d/.test(text ?? '');

/** Numbers with units, split at `separator`. One without a unit has that of the last one: "59:61GHz". */
export function parseValues(
  text: string,
  separator: string,
  kind: AxisKind,
  flag: string,
  cure: string,
): Float64Array {
  const pieces = text
    .split(separator)
    .map((piece) => /^(.*?) ?([a-zµμ°]*)$/i.exec(piece.trim()) ?? ['', '', '']);
  const lastUnit = pieces.at(-1)?.[2] ?? '';
  const values = Float64Array.from(pieces, ([, number, ownUnit]) => {
    const unit = ownUnit || lastUnit;
    return scaled(parseDecimal(number, '.'), unit === '' ? 1 : (unitScale(kind, unit) ?? NaN));
  });
  if (!values.every(Number.isFinite)) throw new InputError(`${flag} ${text} cannot be read.`, cure);
  const stated = kind === 'angle' || pieces.some((piece) => piece[2] !== '');
  return inBaseUnit(kind, values, stated ? 1 : undefined, { name: `${flag} ${text}`, cure });
}

/** The values of an option, if it says how many there are; first:last does not. */
export function countedRange(text: string, kind: AxisKind): Float64Array | undefined {
  const [flag, cure] = [FLAGS[kind], EXAMPLES[kind]];
  if (!text.includes(':')) return parseValues(text, ',', kind, flag, cure);
  const numbers = parseValues(text, ':', kind, flag, cure);
  if (numbers.length === 2 && kind !== 'angle') return undefined;
  const [first, step, last] = numbers;
  const steps = (last - first) / step;
  if (
    numbers.length !== 3 ||
    !(steps >= 0 && steps < SCAN_LIMITS.points) ||
    Math.abs(steps - Math.round(steps)) > 0.01
  ) {
    throw new InputError(
      `${flag} ${text} does not lead from its first value to its last in whole steps.`,
      cure,
    );
  }
  return linspace(first, last, Math.round(steps) + 1);
}

/** The `count` values that an option spells out. */
export function rangeValues(text: string, kind: AxisKind, count: number): Float64Array {
  const values = countedRange(text, kind);
  if (!values) {
    const [first, last] = parseValues(text, ':', kind, FLAGS[kind], EXAMPLES[kind]);
    return linspace(first, last, count);
  }
  if (values.length === count) return values;
  const held = countOf(count, kind === 'angle' ? 'direction' : 'point');
  throw new InputError(
    `${FLAGS[kind]} ${text} gives ${countOf(values.length, 'value')}, but the data has ${held}.`,
    EXAMPLES[kind],
  );
}

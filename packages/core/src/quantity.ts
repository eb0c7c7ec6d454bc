import { create, unitDependencies, type MathJsInstance } from 'mathjs';
import { InputError } from './errors.js';
import { powerToDb } from './units.js';

/** The unit that a bare number has, with an example for messages. */
const EXAMPLES = {
  m: '1.6 m',
  s: '20 ms',
  Hz: '60 GHz',
  deg: '5 deg',
  'deg/s': '10 deg/s',
  'S/m': '1.2 S/m',
  dB: '3 dB',
  dBi: '25 dBi',
  dBm: '13 dBm',
} as const;

export type Unit = keyof typeof EXAMPLES;

const NUMBER_AND_UNIT = /^([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*([^\d\s.,+-].*)?$/i;

let math: MathJsInstance | undefined;

/** Reads "59 GHz", "5°" or "20 mW" as a number of `unit`. A bare number is taken to be in `unit` already. */
export function parseQuantity(text: string, unit: Unit): number {
  const cure = `Write a number of ${unit}, or a number with its unit, such as "${EXAMPLES[unit]}".`;
  const match = NUMBER_AND_UNIT.exec(text.trim().replaceAll('−', '-'));
  if (!match) {
    const hint = /\d,\d/.test(text) ? ' Use a decimal point, and no thousands separator.' : '';
    throw new InputError(`"${text}" is not a quantity.`, cure + hint);
  }
  const given = (match.at(2) ?? unit).replace('°', 'deg').replace(/[µμ]/, 'u');
  const value = convert(Number(match[1]), given, unit);
  if (value === undefined) throw new InputError(`"${text}" cannot be read as ${unit}.`, cure);
  if (!Number.isFinite(value)) throw new InputError(`"${text}" is not a finite number of ${unit}.`, cure);
  return value;
}

/** A quantity of any kind, as a number of the unit that fits it; undefined for other text. */
export function parseAnyQuantity(text: string): number | undefined {
  if (!NUMBER_AND_UNIT.test(text.trim().replaceAll('−', '-'))) return undefined;
  for (const unit of Object.keys(EXAMPLES) as Unit[]) {
    try {
      return parseQuantity(text, unit);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return undefined;
}

function convert(value: number, from: string, to: Unit): number | undefined {
  if (from === to) return value;
  if (!to.startsWith('dB')) return convertLinear(value, from, to);
  const name = from.toLowerCase();
  if (name === to.toLowerCase() || (to === 'dBi' && name === 'db')) return value;
  if (to !== 'dBm') return undefined;
  if (name === 'dbw') return value + 30;
  const powerMw = convertLinear(value, from, 'mW');
  return powerMw === undefined ? undefined : powerToDb(powerMw);
}

function convertLinear(value: number, from: string, to: string): number | undefined {
  math ??= create({ unitDependencies });
  try {
    // Rounding makes "59.1 GHz" the same double as 59.1e9.
    return Number(math.unit(value, respellFrequency(from)).toNumber(to).toPrecision(15));
  } catch {
    return undefined;
  }
}

/** "ghz", "KHZ" and "mhz" are common spellings, and no sweep is in millihertz. */
function respellFrequency(unit: string): string {
  return ['Hz', 'kHz', 'MHz', 'GHz', 'THz'].find((name) => name.toLowerCase() === unit.toLowerCase()) ?? unit;
}

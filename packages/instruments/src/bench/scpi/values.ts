import { toRadians } from '@hornscan/core';
import { ScpiError } from './errors.js';
import { shortForm } from './header.js';
import type { Parameter } from './parser.js';
import { integerReply, realReply, stringReply } from './replies.js';

/** How a command reads one of its parameters. */
export interface Reader<T> {
  /** For the command list. */
  readonly syntax: string;
  read(parameter: Parameter | undefined): T;
}

/** The type of a setting, which can be read back too. */
export interface ValueType<T> extends Reader<T> {
  format(value: T): string;
  /** Its query takes MIN or MAX. */
  readonly hasLimits?: boolean;
}

const PREFIX_EXPONENTS = new Map(
  Object.entries({ T: 12, G: 9, MA: 6, K: 3, '': 0, M: -3, U: -6, N: -9, P: -12, F: -15 }),
);

function required(parameter: Parameter | undefined): Parameter {
  if (!parameter) throw new ScpiError('missingParameter');
  return parameter;
}

function isKeyword(word: string, keyword: string): boolean {
  return word === keyword.toUpperCase() || word === shortForm(keyword);
}

/** The power of ten that `suffix` adds to `unit`. By SCPI's rule M is milli, except in MHZ. */
function exponentOf(suffix: string, unit: string): number {
  if (suffix === '' || suffix === unit) return 0;
  if (unit === '') throw new ScpiError('suffixNotAllowed');
  const takesPrefix = suffix.endsWith(unit) && unit !== 'DBM';
  const exponent = PREFIX_EXPONENTS.get(suffix === 'MHZ' ? 'MA' : suffix.slice(0, -unit.length));
  if (!takesPrefix || exponent === undefined) throw new ScpiError('invalidSuffix');
  return exponent;
}

function readNumber(parameter: Parameter, unit: string, min: number, max: number): number {
  if (parameter.kind === 'word') {
    if (isKeyword(parameter.text, 'MINimum')) return min;
    if (isKeyword(parameter.text, 'MAXimum')) return max;
  }
  if (parameter.kind !== 'number') throw new ScpiError('dataType');
  if (unit === 'RAD' && parameter.unit === 'DEG') return toRadians(Number(parameter.digits));
  const [mantissa, exponent = '0'] = parameter.digits.split('E');
  return Number(`${mantissa}e${Number(exponent) + exponentOf(parameter.unit, unit)}`);
}

function inRange(value: number, min: number, max: number): number {
  if (value >= min && value <= max) return value;
  throw new ScpiError('outOfRange');
}

export function real(unit: string, min: number, max: number): ValueType<number> {
  return {
    syntax: `<${unit || 'number'}>`,
    hasLimits: true,
    read: (parameter) => inRange(readNumber(required(parameter), unit.toUpperCase(), min, max), min, max),
    format: realReply,
  };
}

export function integer(min: number, max: number): ValueType<number> {
  return {
    syntax: `<${min}..${max}>`,
    hasLimits: true,
    read: (parameter) => inRange(Math.round(readNumber(required(parameter), '', min, max)), min, max),
    format: integerReply,
  };
}

/** One of `keywords`, read in either form and given back in the short one. */
export function oneOf<const Keyword extends string>(...keywords: Keyword[]): ValueType<Keyword> {
  return {
    syntax: keywords.join('|'),
    read(parameter) {
      const given = required(parameter);
      if (given.kind !== 'word' && given.kind !== 'string') throw new ScpiError('dataType');
      const keyword = keywords.find((candidate) => isKeyword(given.text.toUpperCase(), candidate));
      if (keyword === undefined) throw new ScpiError('illegalValue');
      return keyword;
    },
    format: shortForm,
  };
}

const ON_OR_OFF = oneOf('ON', 'OFF');

export const BOOLEAN: ValueType<boolean> = {
  syntax: ON_OR_OFF.syntax,
  read: (parameter) =>
    parameter?.kind === 'number'
      ? Math.round(readNumber(parameter, '', 0, 1)) !== 0
      : ON_OR_OFF.read(parameter) === 'ON',
  format: (value) => (value ? '1' : '0'),
};

const MAX_TEXT_LENGTH = 256;

/** Quoted, or bare and then taken in upper case. */
export function text(name: string): ValueType<string> {
  return {
    syntax: `<${name}>`,
    read(parameter) {
      const given = required(parameter);
      if (given.kind === 'block') throw new ScpiError('dataType');
      const value = given.kind === 'number' ? given.digits + given.unit : given.text;
      if (value.length > MAX_TEXT_LENGTH) throw new ScpiError('tooMuchData');
      return value;
    },
    format: stringReply,
  };
}

export const BLOCK: Reader<string> = {
  syntax: '<block>',
  read(parameter) {
    const given = required(parameter);
    if (given.kind !== 'block') throw new ScpiError('dataType');
    return given.text;
  },
};

export function optional<T>(reader: Reader<T>): Reader<T | undefined> {
  return { syntax: `[${reader.syntax}]`, read: (parameter) => parameter && reader.read(parameter) };
}

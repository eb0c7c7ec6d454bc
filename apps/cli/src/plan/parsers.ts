import { InputError } from '@hornscan/core';
import { parseQuantity, type Unit } from '@hornscan/core/quantity';
import { InvalidArgumentError } from 'commander';
import { integerIn } from '../options/parsers.js';

/** A commander parser for a number of `unit`, or a number with its own unit. */
export function quantityIn(unit: Unit): (text: string) => number {
  return (text) => {
    try {
      return parseQuantity(text, unit);
    } catch (error) {
      throw error instanceof InputError ? new InvalidArgumentError(error.cure) : error;
    }
  };
}

/** A lab time in seconds. */
export function parseLabTime(text: string): number {
  try {
    const timeS = parseQuantity(text, 's');
    if (timeS > 0) return timeS;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  throw new InvalidArgumentError('Give a time above 0, such as 90s, 30min or 1.5h.');
}

export function parseAngle(text: string): number {
  const angleDeg = quantityIn('deg')(text);
  if (angleDeg >= 0) return angleDeg;
  throw new InvalidArgumentError('Give an angle that is not negative.');
}

export function commaSeparated(parse: (text: string) => number): (text: string) => number[] {
  return (text) => text.split(',').map((item) => parse(item));
}

export const parseCounts = commaSeparated(integerIn(1, 65_536));

/** "90%", "90" and "0.9" are the same fraction. */
export function parseFraction(text: string): number {
  const [, digits = 'NaN', sign = ''] = /^\s*([\d.]+)\s*(%?)\s*$/.exec(text) ?? [];
  const fraction = sign === '%' || Number(digits) > 1 ? Number(digits) / 100 : Number(digits);
  if (fraction > 0 && fraction <= 1) return Number(fraction.toPrecision(12));
  throw new InvalidArgumentError('Give a fraction above 0 and up to 100%, such as 90% or 0.9.');
}

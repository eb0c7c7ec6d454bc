import { isIP } from 'node:net';
import { InputError } from '@hornscan/core';
import {
  DEFAULT_FAULT_RATES,
  type FaultKind,
  type FaultRates,
  type TravelDeg,
} from '@hornscan/instruments/bench';
import { parseAddress, type Address } from '@hornscan/remote';
import { InvalidArgumentError } from 'commander';
import { LOOPBACK, numberIn } from '../options/parsers.js';

export const FAULT_KINDS = Object.keys(DEFAULT_FAULT_RATES) as FaultKind[];

export function parseHost(text: string): string {
  if (text === 'localhost') return LOOPBACK;
  if (isIP(text)) return text;
  throw new InvalidArgumentError('Give an IP address of this machine, or 0.0.0.0 for all of them.');
}

export function isLoopback(host: string): boolean {
  return host.startsWith('127.') || host === '::1';
}

export function parseInstrumentAddress(text: string): Address {
  try {
    return parseAddress(text);
  } catch (error) {
    throw error instanceof InputError ? new InvalidArgumentError(error.cure) : error;
  }
}

export function parseAxis(text: string): string {
  if (/^[1-7][AB]$/i.test(text)) return text.toUpperCase();
  throw new InvalidArgumentError('Give a slot from 1 to 7 and the device A or B, as in 1A.');
}

export function parseLimits(text: string): TravelDeg {
  const limits = text.split(':').map(numberIn(-100_000, 100_000));
  if (limits.length === 2 && limits[0] < limits[1]) return [limits[0], limits[1]];
  throw new InvalidArgumentError('Give the lower and the upper limit in degrees, as in -10:370.');
}

/** Adds `drop,late=0.1` to the faults of earlier flags. */
export function parseFaults(text: string, earlier: FaultRates = {}): FaultRates {
  const rates = { ...earlier };
  for (const item of text.split(',')) {
    const [name, ...chance] = item.trim().split('=');
    const kind = FAULT_KINDS.find((candidate) => candidate === name);
    if (!kind)
      throw new InvalidArgumentError(`The faults are ${FAULT_KINDS.join(', ')}; drop=0.1 sets a chance.`);
    rates[kind] = chance.length > 0 ? numberIn(0, 1)(chance.join('=')) : DEFAULT_FAULT_RATES[kind];
  }
  return rates;
}

const parseScale = numberIn(0, 1000);
const FASTEST_SCALE = 1e-6;

export function parseTimeScale(text: string): number {
  const scale = parseScale(text);
  if (scale === 0 || scale >= FASTEST_SCALE) return scale;
  throw new InvalidArgumentError(`Give 0 for instant, or at least ${FASTEST_SCALE}.`);
}

import { InputError } from '@hornscan/core';
import type { Reading } from '../input/input.js';
import { someOf } from '../text/number.js';

/** "s21", "S[2,1]" and "S2_1" are all "S21". Ports above 9 keep a comma: "S10,2". Other names stay as they are. */
export function canonicalParameter(name: string): string {
  const ports = portsOf(name);
  return ports ? parameterName(...ports) : name.trim();
}

export function parameterName(toPort: number, fromPort: number): string {
  return `S${toPort}${toPort > 9 || fromPort > 9 ? ',' : ''}${fromPort}`;
}

function portsOf(name: string): [toPort: number, fromPort: number] | undefined {
  const match = /^s[[(]?(?:(\d)(\d)|(\d+)[,_] ?(\d+))[\])]?$/i.exec(name.trim());
  return match ? [Number(match.at(1) ?? match[3]), Number(match.at(2) ?? match[4])] : undefined;
}

function isTransmission(name: string): boolean {
  const ports = portsOf(name);
  return ports !== undefined && ports[0] !== ports[1];
}

/** The term that was asked for; else S21; else the only transmission term. Anything more would be a guess. */
export function chooseParameter(available: readonly string[], { options, warn }: Reading): string {
  if (options.parameter !== undefined) {
    const wanted = canonicalParameter(options.parameter).toLowerCase();
    const found = available.find((name) => name.toLowerCase() === wanted);
    if (found !== undefined) return found;
    throw new InputError(
      `It has no ${options.parameter}; it holds ${someOf(available)}.`,
      example(available[0]),
    );
  }
  if (available.includes('S21')) return 'S21';
  const transmissions = available.filter(isTransmission);
  const candidates = transmissions.length === 0 && options.anyParameter ? available : transmissions;
  if (candidates.length === 1) {
    warn(`There is no measured S21, so ${candidates[0]} was read.`);
    return candidates[0];
  }
  throw new InputError(
    `It has no measured S21; it holds ${someOf(available)}.`,
    example(transmissions.at(0) ?? available[0]),
  );
}

function example(name: string): string {
  return `Name the term to read, as in --parameter ${/^[\w,]+$/.test(name) ? name : `"${name}"`}.`;
}

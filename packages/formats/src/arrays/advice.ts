import { InputError } from '@hornscan/core';
import type { ReadOptions } from '../input/input.js';
import { named } from './choose.js';
import { isNumeric, product, type NumericVariable, type Variable } from './variable.js';

const MOST_LISTED = 30;

export const IMPULSE_NAME = /(?<![a-z])(?:d?cirs?|impulse)(?![a-z])/i;
export const PROFILE_NAME = /(?<![a-z])(?:a?pdps?|padp)(?![a-z])/i;

/** Lists what the file holds, and shows a command that would read it. */
export function withAdvice(
  problem: string,
  variables: readonly Variable[],
  path: string,
  options: ReadOptions,
): InputError {
  const shown = variables.toSorted((a, b) => product(b.shape) - product(a.shape)).slice(0, MOST_LISTED);
  const width = Math.max(0, ...shown.map(({ name }) => name.length));
  const lines = shown.map((variable) => {
    const kind = variable.kind === 'other' ? variable.description : variable.kind;
    return `\n  ${variable.name.replace(/\p{Cc}/gu, '?').padEnd(width)}  ${variable.shape.join(' × ') || 'scalar'}, ${kind}`;
  });
  const more = variables.length > shown.length ? `\n  and ${variables.length - shown.length} more` : '';
  const numeric = shown.filter(isNumeric);
  const data =
    numeric.find(({ name }) => name === options.variable) ??
    numeric.find(({ kind }) => kind === 'complex') ??
    numeric.at(0);
  const cure = data
    ? `Say how to read it. For example, with your own values:\n  hornscan analyze ${exampleArguments(data, numeric, path, options).map(forShell).join(' ')}`
    : 'Save the sweeps as an array of complex numbers.';
  return new InputError(
    `${problem} It holds${lines.length > 0 ? ':' : ' nothing.'}${lines.join('')}${more}`,
    cure,
  );
}

const forShell = (word: string): string => (/^[\w.,:/=+-]+$/.test(word) ? word : `"${word}"`);

function exampleArguments(
  data: NumericVariable,
  all: readonly NumericVariable[],
  path: string,
  options: ReadOptions,
): string[] {
  const { shape, name } = data;
  const isProfile = options.domain === 'pdp' || (data.kind === 'real' && PROFILE_NAME.test(name));
  const domain = options.domain ?? (isProfile ? 'pdp' : IMPULSE_NAME.test(name) ? 'impulse' : undefined);
  const pointRole = domain === undefined || domain === 'frequency' ? 'frequency' : 'delay';
  const vectorFor = (role: string): NumericVariable | undefined =>
    all.find(
      (other) =>
        other !== data &&
        named(other).heading.role === role &&
        product(other.shape) > 1 &&
        shape.includes(product(other.shape)),
    );
  const [points, angles] = [vectorFor(pointRole), vectorFor('azimuth')];
  const bySize = [...shape.keys()].sort((a, b) => shape[b] - shape[a]);
  const pointAxis = points ? shape.indexOf(product(points.shape)) : bySize[0];
  const others = bySize.filter((axis) => axis !== pointAxis);
  const azimuthAxis = others.find((axis) => angles && shape[axis] === product(angles.shape)) ?? others.at(0);
  const roles = shape.map((_, axis) =>
    axis === pointAxis ? pointRole : axis === azimuthAxis ? 'azimuth' : '-',
  );
  const needsSlice = roles.some((role, axis) => role === '-' && shape[axis] > 1);
  const directions = azimuthAxis === undefined ? 1 : shape[azimuthAxis];
  const stepDeg = directions > 72 ? 1 : 5;
  const flags = {
    variable: name,
    domain,
    axes: roles.join(),
    slice: options.slice ?? (needsSlice ? roles.map((role) => (role === '-' ? '0' : ':')).join() : undefined),
    frequencies: options.frequencies ?? (points || isProfile ? undefined : '59GHz:61GHz'),
    delays: options.delays ?? (!points && isProfile ? '0ns:200ns' : undefined),
    angles:
      options.angles ??
      (angles || directions === 1 ? undefined : `0:${stepDeg}:${stepDeg * (directions - 1)}`),
  };
  return [
    path,
    ...Object.entries(flags).flatMap(([flag, value]) => (value === undefined ? [] : [`--${flag}`, value])),
  ];
}

import { groupBy, InputError } from '@hornscan/core';
import type { Reading } from '../input/input.js';
import { parseHeading, type Heading } from '../labels/headings.js';
import { chooseParameter } from '../labels/parameters.js';
import { isNumeric, product, type NumericVariable, type Variable } from './variable.js';

/** A variable, and what its name and unit say about it. */
export interface Named {
  readonly variable: NumericVariable;
  readonly heading: Heading;
}

/** A fault that the list of the file's variables and a full command will help with. */
export class OpenQuestion extends Error {}

const leafOf = (name: string): string => name.split(/[./]/).at(-1) ?? name;

export function named(variable: NumericVariable, unit = variable.unit ?? ''): Named {
  // Octave's own HDF5 files keep each array as "NAME/value".
  const leaf = leafOf(variable.name.replace(/\/value$/, ''));
  // In a group "S21" with the datasets "real" and "imag", the group names the quantity.
  const name = parseHeading(leaf).label === '' ? variable.name.split(/[./]/).slice(-2).join(' ') : leaf;
  const isPart = parseHeading(leaf).role === 'data';
  return { variable, heading: { ...parseHeading(`${isPart ? name : leaf} ${unit}`), text: variable.name } };
}

/** Finds "NAME" or "NAME UNIT". The name may leave out its struct or group, if that makes no other match. */
export function findVariable(variables: readonly Variable[], text: string): Named {
  const plain = (name: string): string => name.replace(/^\//, '').replaceAll('/', '.');
  const [, first = text, unit] = /^(.*\S)\s+(\S+)$/.exec(text.trim()) ?? [];
  for (const [wanted, givenUnit] of [[text.trim()], [first, unit]]) {
    const exact = variables.filter(({ name }) => plain(name) === plain(wanted));
    const matches =
      exact.length > 0
        ? exact
        : variables.filter(({ name }) =>
            `.${plain(name)}`.toLowerCase().endsWith(`.${plain(wanted).toLowerCase()}`),
          );
    if (matches.length !== 1) continue;
    if (isNumeric(matches[0])) return named(matches[0], givenUnit);
    throw new OpenQuestion(`${matches[0].name} is not an array of numbers.`);
  }
  throw new OpenQuestion(`It has no single variable "${text}".`);
}

/** The variable that holds the data, or the two that hold its parts. */
export function chooseData(variables: readonly Variable[], reading: Reading): Named[] {
  const asked = reading.options.variable;
  const chosen = asked === undefined ? evidentData(variables, reading) : askedData(variables, asked);
  if (chosen.some(({ variable }) => variable.shape.join() !== chosen[0].variable.shape.join())) {
    throw new OpenQuestion(`${chosen.map(({ variable }) => variable.name).join(' and ')} differ in shape.`);
  }
  return chosen;
}

function askedData(variables: readonly Variable[], asked: string): Named[] {
  const isOneName = variables.some(({ name }) => name === asked);
  const chosen = (isOneName ? [asked] : asked.split(',')).map((text) => findVariable(variables, text));
  if (chosen.length === 1) return chosen;
  const [first, second] = chosen;
  if (chosen.length > 2 || chosen.some(({ variable }) => variable.kind === 'complex')) {
    throw new InputError(
      `--variable ${asked} does not name the two parts of one quantity.`,
      'Give one complex array, or two real ones: "re,im" or "level dB,phase deg".',
    );
  }
  if (chosen.some(({ heading }) => heading.part !== 'value')) return chosen;
  return [
    { ...first, heading: { ...first.heading, part: 're' } },
    { ...second, heading: { ...second.heading, part: 'im' } },
  ];
}

function evidentData(variables: readonly Variable[], reading: Reading): Named[] {
  const all = variables.filter(isNumeric).map((variable) => named(variable));
  const arrays = all.filter(
    ({ variable, heading }) =>
      product(variable.shape) > (heading.parameter ? 0 : 1) && ['data', 'other'].includes(heading.role),
  );
  const parts = arrays.filter(
    ({ variable, heading }) => variable.kind === 'real' && heading.part !== 'value',
  );
  const pairs = [
    ...groupBy(
      parts,
      ({ variable, heading }) => `${variable.name.replace(/[^./]*$/, '')} ${heading.label}`,
    ).values(),
  ];
  const complex = [
    ...arrays.filter(({ variable }) => variable.kind === 'complex').map((one) => [one]),
    ...pairs.filter((group) => group.length > 1),
  ];
  const candidates =
    complex.length > 0 && reading.options.domain !== 'pdp' ? complex : realCandidates(arrays);
  const terms = candidates.map(([{ heading }]) => heading.parameter);
  if (terms.length > 0 && terms.every((term) => term !== undefined) && new Set(terms).size === terms.length) {
    return candidates[terms.indexOf(chooseParameter(terms, reading))];
  }
  if (candidates.length === 1 && reading.options.parameter === undefined) return candidates[0];
  throw new OpenQuestion(
    candidates.length === 0
      ? 'It holds no array of sweeps.'
      : 'It is not clear which variable holds the scan.',
  );
}

function realCandidates(arrays: readonly Named[]): Named[][] {
  const matrices = arrays.filter(({ variable }) => variable.shape.filter((size) => size > 1).length > 1);
  return (matrices.length > 0 ? matrices : arrays).map((one) => [one]);
}

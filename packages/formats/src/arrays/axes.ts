import { InputError } from '@hornscan/core';
import { parseHeading } from '../labels/headings.js';
import type { Reading } from '../input/input.js';
import { checkScanSize } from '../input/limits.js';
import { countedRange, isRange } from '../labels/ranges.js';
import { inBaseUnit, scaleAmong } from '../labels/units.js';
import { findVariable, named, OpenQuestion, type Named } from './choose.js';
import { gather, isNumeric, product, wholeSpans, type Span, type Variable } from './variable.js';

export type VectorRole = 'frequency' | 'delay' | 'azimuth' | 'elevation';
/** `complex` is a dimension of two: the real and the imaginary part. `-` is one that the slice has cut to one index. */
export type AxisRole = VectorRole | 'repeat' | 'complex' | '-';

/** The chosen part of the data array, in its file. */
export interface Selection {
  readonly variables: readonly Variable[];
  readonly name: string;
  readonly shape: readonly number[];
  readonly spans: readonly Span[];
  readonly reading: Reading;
}

const OPTIONS = {
  frequency: 'frequencies',
  delay: 'delays',
  azimuth: 'angles',
  elevation: undefined,
} as const;
const KINDS = { frequency: 'frequency', delay: 'delay', azimuth: 'angle', elevation: 'angle' } as const;
const AXES_FORM =
  'Name each dimension: azimuth, frequency, delay, elevation, repeat, complex, or "-" for one that --slice cuts to one index.';

const optionFor = (role: VectorRole, { options }: Reading): string | undefined =>
  OPTIONS[role] && options[OPTIONS[role]];

/** The variables that could hold an axis: the one named by its option, or else those whose name says so. */
export function vectorsFor(role: VectorRole, { variables, name, shape, reading }: Selection): Named[] {
  const option = optionFor(role, reading);
  if (option !== undefined) return isRange(option) ? [] : [findVariable(variables, option)];
  const vectors = variables
    .filter(isNumeric)
    .filter(
      (variable) =>
        variable.kind === 'real' &&
        variable.name !== name &&
        variable.shape.filter((size) => size > 1).length <= 1,
    )
    .filter((variable) => [1, ...shape].includes(product(variable.shape)))
    .map((variable) => named(variable))
    .filter(({ heading, variable }) => heading.role === role && !/^(?:paths|truth)[./]/.test(variable.name));
  const parentOf = (path: string): string => path.replace(/[^./]*$/, '');
  const siblings = vectors.filter(({ variable }) => parentOf(variable.name) === parentOf(name));
  return siblings.length > 0 ? siblings : vectors;
}

/** The values along a dimension, if a variable holds them. It is cut by the same slice as the data. */
export function axisValues(
  role: VectorRole,
  dimension: number,
  selection: Selection,
): Float64Array | undefined {
  const size = selection.shape.at(dimension) ?? 1;
  const span = selection.spans.at(dimension) ?? { start: 0, step: 1, count: 1 };
  const vectors = vectorsFor(role, selection);
  const fitting = vectors.filter(({ variable }) => [size, span.count].includes(product(variable.shape)));
  const flag = `--${OPTIONS[role] ?? 'slice'}`;
  if (fitting.length > 1) {
    throw new OpenQuestion(
      `Its ${role} could be ${fitting.map(({ variable }) => variable.name).join(' or ')}: pick one with ${flag}.`,
    );
  }
  if (fitting.length === 0) {
    if (optionFor(role, selection.reading) === undefined || vectors.length === 0) return undefined;
    throw new OpenQuestion(
      `${vectors[0].variable.name} has ${product(vectors[0].variable.shape)} values, but the ${role} dimension has ${size}.`,
    );
  }
  const all = vectorValues(fitting[0], role);
  return all.length === size ? gather((index) => all[index], [1], [span]) : all;
}

export function vectorValues({ variable, heading }: Named, role: VectorRole): Float64Array {
  checkScanSize(1, product(variable.shape));
  const kind = KINDS[role];
  const unit = { frequency: 'GHz', delay: 'ns', angle: 'rad' }[kind];
  const cure = `State its unit, as in --${OPTIONS[role] ?? 'angles'} "${variable.name} ${unit}".`;
  return inBaseUnit(kind, variable.read(wholeSpans(variable.shape)).re, scaleAmong(kind, heading.words), {
    name: variable.name,
    cure,
  });
}

/** What each dimension is: as `--axes` says, or as the lengths of the axes leave no doubt. */
export function axisRoles(pointRole: 'frequency' | 'delay', selection: Selection): AxisRole[] {
  const { spans, reading } = selection;
  const open = [...spans.keys()].filter((dimension) => spans[dimension].count > 1);
  const given = reading.options.axes?.split(',').map((word) => roleNamed(word, pointRole));
  const roles = given ?? evidentRoles(pointRole, open, selection);
  if (roles.length !== spans.length && roles.length !== open.length) {
    throw new OpenQuestion(
      `--axes names ${roles.length} dimensions, but ${selection.name} is ${selection.shape.join(' × ')}.`,
    );
  }
  const all =
    roles.length === spans.length
      ? roles
      : spans.map((_, dimension) => (open.includes(dimension) ? roles[open.indexOf(dimension)] : '-'));
  all.forEach((role, dimension) => {
    const { count } = spans[dimension];
    if (role === '-' && count > 1)
      throw new OpenQuestion(
        `Dimension ${dimension + 1} of ${selection.name} has no role, so --slice must pick one of its ${count} indices.`,
      );
    if (role === 'complex' && count !== 2)
      throw new OpenQuestion(`The dimension named complex has ${count} indices, not 2.`);
    if (role !== '-' && role !== 'repeat' && all.indexOf(role) !== dimension)
      throw new InputError(`--axes names ${role} twice.`, AXES_FORM);
  });
  if (open.length > 0 && !all.includes(pointRole))
    throw new InputError(`--axes names no ${pointRole} dimension.`, AXES_FORM);
  return all;
}

function roleNamed(given: string, pointRole: AxisRole): AxisRole {
  const word = given.trim().toLowerCase();
  if (word === 'repeat' || word === 'complex' || word === '-') return word;
  const { role } = parseHeading(word);
  if (role === 'frequency' || role === 'delay') return pointRole;
  if (role === 'azimuth' || role === 'elevation') return role;
  throw new InputError(`--axes has the unknown name "${given}".`, AXES_FORM);
}

function evidentRoles(
  pointRole: 'frequency' | 'delay',
  open: readonly number[],
  selection: Selection,
): AxisRole[] {
  if (open.length < 2) return open.map(() => pointRole);
  const wanted: VectorRole[] =
    open.length === 2 ? [pointRole, 'azimuth'] : [pointRole, 'azimuth', 'elevation'];
  const roles = new Array<AxisRole | undefined>(open.length).fill(undefined);
  for (const role of wanted) {
    const option = optionFor(role, selection.reading);
    const counted = isRange(option) ? countedRange(option, KINDS[role])?.length : undefined;
    const lengths = vectorsFor(role, selection).map(({ variable }) => product(variable.shape));
    const fits = open.filter(
      (dimension) =>
        selection.spans[dimension].count === counted || lengths.includes(selection.shape[dimension]),
    );
    if (fits.length === 1 && roles[open.indexOf(fits[0])] === undefined) roles[open.indexOf(fits[0])] = role;
  }
  const missing = wanted.filter((role) => !roles.includes(role));
  if (open.length > 3 || missing.length > (open.length === 2 ? 1 : 0)) {
    throw new OpenQuestion(`It does not say what the dimensions of ${selection.name} are.`);
  }
  return roles.map((role) => role ?? missing[0]);
}

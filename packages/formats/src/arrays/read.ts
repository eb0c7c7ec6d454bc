import { SCAN_LIMITS, type ComplexArray } from '@hornscan/core';
import type { Domain, Reading } from '../input/input.js';
import { checkCount, checkScanSize } from '../input/limits.js';
import { chooseParameter } from '../labels/parameters.js';
import { combineParts, type Parts } from '../labels/parts.js';
import { isRange, rangeValues } from '../labels/ranges.js';
import { parameterNotes, type Contents, type Trace } from '../input/traces.js';
import { IMPULSE_NAME, PROFILE_NAME, withAdvice } from './advice.js';
import { axisRoles, axisValues, vectorsFor, vectorValues, type AxisRole, type Selection } from './axes.js';
import { chooseData, OpenQuestion, type Named } from './choose.js';
import { isNative, nativeExtras, nativeNotes } from './native.js';
import { inMatlabNotation, parseSlice } from './slice.js';
import { gather, product, stridesOf, wholeSpans, type Span, type Variable } from './variable.js';

const UNIT_CURE = 'State the units, as in --variable "level dB,phase deg" or --variable "power dB".';

/** A scan from the variables of an HDF5, MAT or NumPy file, be it ours or not. */
export function readArrays(
  variables: readonly Variable[],
  file: { path: string; isMatlab: boolean },
  reading: Reading,
): Contents {
  try {
    return isNative(variables)
      ? readNative(variables, file.isMatlab, reading)
      : readSelection(variables, file.isMatlab, reading);
  } catch (error) {
    throw error instanceof OpenQuestion
      ? withAdvice(error.message, variables, file.path, reading.options)
      : error;
  }
}

function readNative(variables: readonly Variable[], isMatlab: boolean, reading: Reading): Contents {
  const { options } = reading;
  const notes = nativeNotes(variables);
  if (options.parameter !== undefined) chooseParameter([notes.parameter ?? 'S21'], reading);
  const layout = variables.some(({ name }) => name === 's21')
    ? ({
        variable: 's21',
        axes: 'azimuth,frequency',
        frequencies: 'frequency_hz',
        domain: 'frequency',
      } as const)
    : ({ variable: 'pdp', axes: 'azimuth,delay', delays: 'delay_s', domain: 'pdp' } as const);
  const given = Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
  const own = { ...layout, angles: 'azimuth_deg', ...given, parameter: undefined };
  const contents = readSelection(variables, isMatlab, { ...reading, options: own });
  // The scenario and the truth describe the whole scan on its own axes.
  const isWhole = ['slice', 'variable', 'angles', 'frequencies'].every((key) => !(key in given));
  return { ...contents, notes, extras: isWhole ? nativeExtras(variables) : undefined };
}

function readSelection(variables: readonly Variable[], isMatlab: boolean, reading: Reading): Contents {
  const data = chooseData(variables, reading);
  const { name, shape } = data[0].variable;
  if (product(shape) === 0) throw new OpenQuestion(`${name} is empty.`);
  const spans = parseSlice(reading.options.slice, shape);
  const selection = { variables, name, shape, spans, reading };
  const domain = domainOf(data, selection);
  const pointRole = domain === 'frequency' ? 'frequency' : 'delay';
  const roles = axisRoles(pointRole, selection);
  const counts = spans.map(({ count }) => count);
  const points = roles.includes(pointRole) ? counts[roles.indexOf(pointRole)] : 1;
  checkScanSize(roles.includes('azimuth') ? counts[roles.indexOf('azimuth')] : 1, points);
  checkCount(product(counts) / (roles.includes('complex') ? 2 : 1), SCAN_LIMITS.values, 'value');
  checkCount(product(counts) / points, 32 * SCAN_LIMITS.directions, 'sweep');

  const axes = readAxes(domain, roles, selection);
  if (isMatlab && reading.options.slice !== undefined) {
    reading.warn(
      `--slice counts from 0 and leaves out its end: in MATLAB's terms, ${name}${inMatlabNotation(spans, shape)} was read.`,
    );
  }
  const values = combineParts(partsOf(data, spans, roles), domain, UNIT_CURE, reading);
  const traces = splitTraces(
    values,
    counts.map((count, k) => (roles[k] === 'complex' ? 1 : count)),
    roles,
    axes,
  );
  const hasGivenAngles = isRange(reading.options.angles) && (axes.azimuthDeg?.length ?? 0) > 1;
  return {
    domain,
    traces,
    bandHz: axes.bandHz,
    hasGivenAngles,
    notes: parameterNotes(data[0].heading.parameter ?? ''),
  };
}

function domainOf(data: readonly Named[], selection: Selection): Domain {
  const { options } = selection.reading;
  if (options.domain) return options.domain;
  const has = (role: 'frequency' | 'delay'): boolean =>
    vectorsFor(role, selection).some(({ variable }) => product(variable.shape) > 1);
  const isReal = data.length === 1 && data[0].variable.kind === 'real' && !options.axes?.includes('complex');
  const saysDelay = options.delays !== undefined || /delay|tau/i.test(options.axes ?? '');
  const isNamedSo = (isReal ? PROFILE_NAME : IMPULSE_NAME).test(selection.name);
  if (saysDelay || (isNamedSo && has('delay'))) {
    if (!isReal) return 'impulse';
    if (isNamedSo) return 'pdp';
    throw new OpenQuestion(`${selection.name} is real: if it holds power delay profiles, add --domain pdp.`);
  }
  if (isNamedSo)
    throw new OpenQuestion(`By its name, ${selection.name} runs over delay: say what it is with --domain.`);
  return 'frequency';
}

interface Axes {
  readonly axis: Float64Array;
  readonly azimuthDeg?: Float64Array;
  readonly elevationDeg?: Float64Array;
  readonly bandHz?: Float64Array;
}

function readAxes(domain: Domain, roles: readonly AxisRole[], selection: Selection): Axes {
  const { options } = selection.reading;
  const pointRole = domain === 'frequency' ? 'frequency' : 'delay';
  // A role that no dimension has may still have one value, as in a file for each angle.
  const dimensionOf = (role: AxisRole): number => (roles.includes(role) ? roles.indexOf(role) : roles.length);
  const [axis, ownAzimuthDeg, elevationDeg] = ([pointRole, 'azimuth', 'elevation'] as const).map((role) =>
    axisValues(role, dimensionOf(role), selection),
  );
  const hasBand = domain === 'impulse' && options.frequencies !== undefined;
  const bandHz =
    hasBand && !isRange(options.frequencies)
      ? vectorValues(vectorsFor('frequency', selection)[0], 'frequency')
      : undefined;
  if (!axis && !hasBand && !isRange(domain === 'frequency' ? options.frequencies : options.delays)) {
    throw new OpenQuestion(
      `It has no ${domain === 'frequency' ? 'frequencies' : 'delays'} for ${selection.name}.`,
    );
  }
  const count = (role: AxisRole): number => selection.spans.at(dimensionOf(role))?.count ?? 1;
  const isGiven = isRange(options.angles) && count('azimuth') > 1;
  const azimuthDeg = isGiven ? rangeValues(options.angles, 'angle', count('azimuth')) : ownAzimuthDeg;
  if (!azimuthDeg && count('azimuth') > 1)
    throw new OpenQuestion(`It has no angles for the ${count('azimuth')} sweeps of ${selection.name}.`);
  if (!elevationDeg && count('elevation') > 1)
    throw new OpenQuestion('It has no elevations, so --slice must pick the cut.');
  return { axis: axis ?? new Float64Array(), azimuthDeg, elevationDeg, bandHz };
}

function partsOf(data: readonly Named[], spans: readonly Span[], roles: readonly AxisRole[]): Parts {
  const [{ variable, heading }] = data;
  if (variable.kind === 'complex') {
    const { re, im = new Float64Array(re.length) } = variable.read(spans);
    return { re: { heading, read: () => re }, im: { heading, read: () => im } };
  }
  if (!roles.includes('complex')) {
    return Object.fromEntries(
      data.map((one) => [
        one.heading.part,
        { heading: one.heading, read: () => one.variable.read(spans).re },
      ]),
    );
  }
  const part = (index: number): Float64Array =>
    variable.read(
      spans.map((span, k) =>
        roles[k] === 'complex' ? { start: span.start + index * span.step, step: 1, count: 1 } : span,
      ),
    ).re;
  return { re: { heading, read: () => part(0) }, im: { heading, read: () => part(1) } };
}

/** One trace for each index of all the dimensions but the sweep's own. */
function splitTraces(
  { re, im }: ComplexArray,
  counts: readonly number[],
  roles: readonly AxisRole[],
  axes: Axes,
): Trace[] {
  const strides = stridesOf(counts, 'row-major');
  const pointAxis = roles.findIndex((role) => role === 'frequency' || role === 'delay');
  const [points, step] = pointAxis < 0 ? [1, 1] : [counts[pointAxis], strides[pointAxis]];
  const starts = gather(
    (index) => index,
    strides,
    wholeSpans(counts.map((count, k) => (k === pointAxis ? 1 : count))),
  );
  return Array.from(starts, (start) => {
    const indexOn = (role: AxisRole): number => {
      const dimension = roles.indexOf(role);
      return dimension < 0 ? 0 : Math.floor(start / strides[dimension]) % counts[dimension];
    };
    const sweep = (values: Float64Array): Float64Array =>
      step === 1 || values.length === 0
        ? values.subarray(start, start + points)
        : gather((index) => values[index], [1], [{ start, step, count: points }]);
    return {
      axis: axes.axis,
      azimuthDeg: axes.azimuthDeg?.[indexOn('azimuth')],
      elevationDeg: axes.elevationDeg?.[indexOn('elevation')],
      re: sweep(re),
      im: sweep(im),
    };
  });
}

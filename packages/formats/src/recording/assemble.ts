import { countOf, formatFrequency, InputError, mostCommon, rounded, stackComplexRows } from '@hornscan/core';
import { baseName, type Domain, type Reading } from '../input/input.js';
import { checkScanSize } from '../input/limits.js';
import type { Contents, Grid, Trace } from '../input/traces.js';
import { chooseElevation } from '../labels/elevation.js';
import { isRange, rangeValues } from '../labels/ranges.js';

/** Files round their axes differently; this much of a step is the same point. */
const SAME_POINT_STEPS = 1e-3;

export function assemble({ domain, traces: all, hasGivenAngles }: Contents, reading: Reading): Grid {
  const { options } = reading;
  const traces = chooseElevation(all, reading).map(rising);
  const points = checkLengths(traces);
  checkScanSize(traces.length, points);
  const usual = checkSameAxis(traces, domain);
  traces.forEach(checkFinite);
  const given = domain === 'frequency' ? options.frequencies : options.delays;
  const axis = isRange(given)
    ? rangeValues(given, domain === 'frequency' ? 'frequency' : 'delay', points)
    : usual;
  // A file's own axis has put the points in order already.
  const ordered = usual.length === 0 ? traces.map((trace) => rising({ ...trace, axis })) : traces;
  const sorted = axis.toSorted();
  if (domain === 'frequency') checkFrequencies(sorted);
  const angles =
    !hasGivenAngles && isRange(options.angles)
      ? rangeValues(options.angles, 'angle', traces.length)
      : undefined;
  return { azimuthDeg: angles ?? ownAngles(traces), axis: sorted, values: stackComplexRows(ordered) };
}

function rising(trace: Trace): Trace {
  const { axis, re, im } = trace;
  if (axis.every((value, index) => index === 0 || value >= axis[index - 1])) return trace;
  const order = [...axis.keys()].sort((a, b) => axis[a] - axis[b]);
  const sorted = (values: Float64Array): Float64Array => values.map((_, index) => values[order[index]]);
  return { ...trace, axis: sorted(axis), re: sorted(re), im: sorted(im) };
}

function placeOf({ file, azimuthDeg, lineNumber }: Trace): string {
  if (file !== undefined) return file;
  const at = azimuthDeg === undefined ? '' : ` at ${rounded(azimuthDeg, 3)}°`;
  return `The sweep${at}${lineNumber ? ` that begins on line ${lineNumber()}` : ''}`;
}

function cureFor({ file }: Trace): string {
  if (file === undefined)
    return 'Look there for rows that are missing or doubled, or for a file that was cut short.';
  return `Measure it again, or leave it out with --exclude ${/\d/.test(baseName(file)) ? baseName(file) : file}.`;
}

function checkLengths(traces: readonly Trace[]): number {
  const points = mostCommon(traces.map(({ re }) => re.length));
  const odd = traces.find(({ re }) => re.length !== points);
  if (!odd) return points;
  const count = traces.filter(({ re }) => re.length === points).length;
  const noun = odd.file === undefined ? 'sweep' : 'file';
  const others =
    count === 1
      ? `another ${noun} has`
      : `${count === traces.length - 1 ? `the other ${count}` : `${count} other`} ${noun}s have`;
  throw new InputError(
    `${placeOf(odd)} has ${countOf(odd.re.length, 'point')}, but ${others} ${points.toLocaleString('en-US')}.`,
    cureFor(odd),
  );
}

function checkSameAxis(traces: readonly Trace[], domain: Domain): Float64Array {
  const ends = traces.map(({ axis }) => `${axis[0]} ${axis[axis.length - 1]}`);
  const usual = traces[ends.indexOf(mostCommon(ends))].axis;
  const step = usual.length > 1 ? (usual[usual.length - 1] - usual[0]) / (usual.length - 1) : 0;
  const show = (value: number): string =>
    domain === 'frequency' ? formatFrequency(value) : `${rounded(value * 1e9, 4)} ns`;
  for (const trace of traces.filter(({ axis }) => axis !== usual)) {
    const point = usual.findIndex(
      (value, index) => !(Math.abs(trace.axis[index] - value) <= SAME_POINT_STEPS * step),
    );
    if (point < 0) continue;
    throw new InputError(
      `${placeOf(trace)} has point ${point + 1} at ${show(trace.axis[point])}, but the others have it at ${show(usual[point])}.`,
      cureFor(trace),
    );
  }
  return usual;
}

function checkFinite(trace: Trace, direction: number): void {
  for (const values of [trace.re, trace.im, trace.axis, Float64Array.of(trace.azimuthDeg ?? 0)]) {
    const point = values.findIndex((value) => !Number.isFinite(value));
    if (point < 0) continue;
    const place =
      trace.file ??
      `Sweep ${direction + 1}${trace.azimuthDeg === undefined ? '' : ` (at ${trace.azimuthDeg}°)`}`;
    throw new InputError(
      `${place} has ${values[point]} at point ${point + 1}.`,
      'Leave that sweep out, with --exclude or --slice, or measure it again.',
    );
  }
}

function checkFrequencies(frequencyHz: Float64Array): void {
  const [first, last] = [frequencyHz[0], frequencyHz[frequencyHz.length - 1]];
  if (first >= 0 && (frequencyHz.length === 1 || (last > first && last > 100))) return;
  throw new InputError(
    `The frequencies run from ${first} to ${last} Hz, as in a sweep over power or time.`,
    'Export a frequency sweep. If it is one, give its band, as in --frequencies 59GHz:61GHz.',
  );
}

function ownAngles(traces: readonly Trace[]): Float64Array {
  if (traces.length > 1 && traces.some(({ azimuthDeg }) => azimuthDeg === undefined)) {
    throw new InputError(
      `There are ${traces.length} sweeps, and no angles for them.`,
      'Give them, as in --angles 0:5:355, or name their column with --angle-from. A sweep over power or time cannot be used.',
    );
  }
  return Float64Array.from(traces, ({ azimuthDeg }) => azimuthDeg ?? 0);
}

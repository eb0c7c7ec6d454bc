import { InputError, maximum } from '@hornscan/core';

/** Two units in the last place of a float32, in which some instruments and files hold their axes. */
const SINGLE_PRECISION = 2 ** -22;

export interface AxisWording {
  /** Plural, as in "frequencies". */
  readonly name: string;
  readonly format: (value: number) => string;
  readonly cure: string;
}

/** The step of a rising, evenly spaced axis. Values may be rounded, as instruments print them. */
export function evenStep(axis: Float64Array, wording: AxisWording): number {
  const { name, format } = wording;
  for (let point = 0; point < axis.length; point++) {
    if (!Number.isFinite(axis[point])) {
      throw new InputError(
        `Point ${point + 1} of the ${name} is ${axis[point]}.`,
        'Give every point a number.',
      );
    }
    if (point > 0 && axis[point] <= axis[point - 1]) {
      throw new InputError(
        `The ${name} do not rise: ${format(axis[point])} follows ${format(axis[point - 1])} at point ${point + 1}.`,
        'Put the points in rising order, each once, and print them with enough digits to tell them apart.',
      );
    }
  }
  const last = axis.length - 1;
  const step = (axis[last] - axis[0]) / last;
  const worst = axis.reduce(
    (most, value, point) => Math.max(most, Math.abs(value - axis[0] - point * step)),
    0,
  );
  if (worst <= step / 1000 || worst <= Math.min(step / 4, roundingAllowance(axis))) return step;
  throw unevenAxis(axis, wording);
}

/** How far rounding alone can move a point from the line through the two ends: just under one last digit. */
function roundingAllowance(axis: Float64Array): number {
  const largest = Math.max(Math.abs(axis[0]), Math.abs(axis[axis.length - 1]));
  let digits = 1;
  for (const value of axis) {
    while (digits < 13 && Math.abs(Number(value.toPrecision(digits)) - value) > 1e-14 * largest) digits++;
  }
  const lastDigit = 10 ** (Math.floor(Math.log10(largest)) + 1 - digits);
  return Math.max(0.99 * lastDigit, SINGLE_PRECISION * largest);
}

function unevenAxis(axis: Float64Array, { name, format, cure }: AxisWording): InputError {
  const steps = axis.subarray(1).map((value, point) => value - axis[point]);
  const usual = steps.toSorted()[(steps.length - 1) >> 1];
  const errors = steps.map((step) => Math.abs(step - usual));
  const worst = maximum(errors);
  const point = errors.findIndex((error) => error >= 0.9 * worst);
  return new InputError(
    `The ${name} are not evenly spaced: from ${format(axis[point])} to ${format(axis[point + 1])} ` +
      `(points ${point + 1} and ${point + 2}) the step is ${format(steps[point])}, where the usual step is ${format(usual)}.`,
    cure,
  );
}

import { InputError, largestMagnitude, toDegrees } from '@hornscan/core';

export type AxisKind = 'frequency' | 'delay' | 'angle';

/** Hertz, seconds and degrees in one of each unit, by its name in lower case. */
const SCALES: Record<AxisKind, ReadonlyMap<string, number>> = {
  frequency: new Map(Object.entries({ hz: 1, khz: 1e3, mhz: 1e6, ghz: 1e9, thz: 1e12 })),
  delay: new Map(
    Object.entries({ s: 1, sec: 1, ms: 1e-3, us: 1e-6, µs: 1e-6, μs: 1e-6, ns: 1e-9, ps: 1e-12 }),
  ),
  angle: new Map([
    ...['deg', 'degs', 'degree', 'degrees', '°'].map((name) => [name, 1] as const),
    ...['rad', 'radian', 'radians'].map((name) => [name, toDegrees(1)] as const),
  ]),
};

export function unitScale(kind: AxisKind, unit: string): number | undefined {
  return SCALES[kind].get(unit.toLowerCase());
}

/** The scale of the first of `words` that is a unit of this kind. */
export function scaleAmong(kind: AxisKind, words: readonly string[]): number | undefined {
  return words.map((word) => unitScale(kind, word)).find((scale) => scale !== undefined);
}

/** Rounds away the product's last bit, so that 59.005 GHz is the same double as 59005000000 Hz. */
export function scaled(value: number, scale: number): number {
  if (scale === 1) return value;
  const product = value * scale;
  const whole = Math.round(product);
  return Math.abs(product - whole) <= 4 * Number.EPSILON * Math.abs(product) ? whole : product;
}

/**
 * Values in hertz, seconds or degrees. With no stated unit, that unit is taken only where no other is plausible.
 * @param unknown What the values are called, and how to state their unit.
 */
export function inBaseUnit(
  kind: AxisKind,
  values: Float64Array,
  scale: number | undefined,
  unknown: { name: string; cure: string },
): Float64Array {
  if (scale !== undefined) return scale === 1 ? values : values.map((value) => scaled(value, scale));
  const largest = largestMagnitude(values);
  const plausible = {
    frequency: largest >= 1e7,
    delay: largest < 1e-3,
    angle: largest > 2 * Math.PI + 0.01 || values.every((value) => Number.isInteger(2 * value)),
  };
  if (plausible[kind]) return values;
  const units = { frequency: 'Hz, MHz or GHz', delay: 's, ns or taps', angle: 'degrees or radians' };
  throw new InputError(
    `${unknown.name} has no unit, and values up to ${largest} could be ${units[kind]}.`,
    unknown.cure,
  );
}

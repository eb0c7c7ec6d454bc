import {
  dbToAmplitude,
  dbToPower,
  InputError,
  largestMagnitude,
  toDegrees,
  type ComplexArray,
} from '@hornscan/core';
import type { Domain, Reading } from '../input/input.js';
import { fromPolar } from '../input/traces.js';
import { quoted } from '../text/number.js';
import type { Heading, Part } from './headings.js';

/** A column or variable that holds one part of the data. */
interface PartSource {
  readonly heading: Heading;
  readonly read: () => Float64Array;
}

export type Parts = Partial<Record<Part, PartSource>>;

export function hasPhase(parts: Parts): boolean {
  return Boolean(
    (parts.re && parts.im) ?? (parts.phase && (parts.db ?? parts.magnitude ?? parts.power ?? parts.value)),
  );
}

/** @param unitCure How the user can state a unit that the name leaves open. */
export function combineParts(
  parts: Parts,
  domain: Domain,
  unitCure: string,
  { warn }: Reading,
): ComplexArray {
  if (domain === 'pdp') return { re: powerOf(parts, unitCure), im: new Float64Array() };
  if (parts.re && parts.im) return { re: parts.re.read(), im: parts.im.read() };
  if (!parts.phase || !hasPhase(parts)) throw noPhase(Object.values(parts)[0].heading.text);
  const amplitude = parts.db ? parts.db.read().map(dbToAmplitude) : linearAmplitude(parts, unitCure);
  return fromPolar(amplitude, phaseInDegrees(parts.phase, unitCure, warn));
}

export function noPhase(name: string, context = '', otherCure = ''): InputError {
  return new InputError(
    `${context}${quoted(name)} has no phase, so no impulse response (D-CIR) follows from it: the delays lie in the phase.`,
    `Export real and imaginary parts, or dB and phase. Power delay profiles need a delay axis, and --domain pdp.${otherCure}`,
  );
}

function linearAmplitude({ magnitude, power, value }: Parts, unitCure: string): Float64Array {
  const source = magnitude ?? power ?? value;
  const values = source ? notNegative(source, unitCure) : new Float64Array();
  return source === power ? values.map(Math.sqrt) : values;
}

function powerOf(parts: Parts, unitCure: string): Float64Array {
  if (parts.re && parts.im) {
    const im = parts.im.read();
    return parts.re.read().map((re, index) => re ** 2 + im[index] ** 2);
  }
  if (parts.db) return parts.db.read().map(dbToPower);
  const power = parts.power ?? parts.value;
  if (power) return notNegative(power, unitCure);
  if (parts.magnitude) return notNegative(parts.magnitude, unitCure).map((magnitude) => magnitude ** 2);
  throw new InputError(`${quoted(Object.values(parts)[0].heading.text)} is not a power.`, unitCure);
}

function notNegative({ heading, read }: PartSource, unitCure: string): Float64Array {
  const values = read();
  if (!values.some((value) => value < 0)) return values;
  throw new InputError(
    `${quoted(heading.text)} has negative values, but its name does not say dB.`,
    unitCure,
  );
}

function phaseInDegrees(
  { heading, read }: PartSource,
  unitCure: string,
  warn: Reading['warn'],
): Float64Array {
  const values = read();
  const { scale, text } = heading;
  if (scale !== undefined) return scale === 1 ? values : values.map(toDegrees);
  const unit = evidentPhaseUnit(values);
  if (!unit)
    throw new InputError(
      `${quoted(text)} has no unit, and its values could be degrees or radians.`,
      unitCure,
    );
  warn(`The phase has no unit. By its values, it was read as ${unit}.`);
  return unit === 'degrees' ? values : values.map(toDegrees);
}

/** Unwrapped radians span as much as degrees do, but never step by more than π, nor by a whole turn of 360. */
function evidentPhaseUnit(values: Float64Array): 'degrees' | 'radians' | undefined {
  const largest = largestMagnitude(values);
  const steps = values.subarray(1).map((value, index) => Math.abs(value - values[index]));
  const longSteps = steps.filter((step) => step > Math.PI);
  if (largest <= 2.001 * Math.PI) return longSteps.length > 0 ? 'radians' : undefined;
  const isDegrees =
    longSteps.length > steps.length / 2 || longSteps.some((step) => Math.abs(step - 360) < 10);
  return largest <= 360.001 && isDegrees ? 'degrees' : undefined;
}

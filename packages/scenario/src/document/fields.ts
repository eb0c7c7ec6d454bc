import { formatFrequency, InputError, type Vec3 } from '@hornscan/core';
import { parseQuantity, type Unit } from '@hornscan/core/quantity';
import { z } from 'zod';
import { shown, suggestion } from './wording.js';

/**
 * The values that a scenario's keys can take. Sections are `z.strictObject`s of these fields, and each key has a
 * `.describe()`. Unknown keys, missing keys and the file and line are reported for all sections alike.
 */

/** Inclusive limits; `above` is an exclusive lower one. */
export interface Limits {
  readonly min?: number;
  readonly max?: number;
  readonly above?: number;
}

interface Refinement {
  readonly issues: z.core.$ZodRawIssue[];
}

/** Reports a fault from a `.check()`, `.superRefine()` or `.transform()`. `path` leads from the checked value to the key at fault. */
export function fault(context: Refinement, problem: string, cure: string, path: PropertyKey[] = []): never {
  context.issues.push({ code: 'custom', input: undefined, message: problem, params: { cure }, path });
  return z.NEVER;
}

/** Runs `work` in a refinement or transform, and reports its input error, if any, as a fault at `path`. */
export function attempt<T>(context: Refinement, work: () => T, path: PropertyKey[] = []): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return fault(context, error.problem, error.cure, path);
    throw error;
  }
}

/** A key whose value `read` converts, or refuses with an InputError. `jsonSchema` is what editors are told. */
export function field<T>(jsonSchema: Record<string, unknown>, read: (value: unknown) => T) {
  return z
    .unknown()
    .meta(jsonSchema)
    .transform((value, context): T => {
      if (value === undefined) return fault(context, 'This key is missing.', 'Add it, with a value.');
      if (value === null) return fault(context, 'This key has no value.', 'Give it one, or remove the key.');
      return attempt(context, () => read(value));
    });
}

function inWords(value: number, unit?: Unit): string {
  if (unit === 'Hz' && value >= 1) return formatFrequency(value);
  return unit ? `${value} ${unit}` : String(value);
}

function limitsInWords({ min, max, above }: Limits, unit?: Unit): string {
  const word = (value: number) => inWords(value, unit);
  if (min !== undefined && max !== undefined) return `from ${word(min)} to ${word(max)}`;
  const parts = [
    above !== undefined && `above ${word(above)}`,
    min !== undefined && `at least ${word(min)}`,
    max !== undefined && `at most ${word(max)}`,
  ];
  return parts.filter(Boolean).join(' and ');
}

function withinLimits(value: number, limits: Limits, unit?: Unit): number {
  if (!Number.isFinite(value))
    throw new InputError(`${value} is not a finite number.`, 'Write an ordinary number.');
  const { min = -Infinity, max = Infinity, above = -Infinity } = limits;
  // Adding 0 turns −0 into 0, as a trip through JSON would.
  if (value >= min && value <= max && value > above) return value + 0;

  const hint = unit ? ` A bare number counts as ${unit}.` : '';
  throw new InputError(
    `${inWords(value, unit)} is out of range.`,
    `It must be ${limitsInWords(limits, unit)}.${hint}`,
  );
}

function numberSchema({ min, max, above }: Limits, type = 'number'): Record<string, unknown> {
  const entries = Object.entries({ type, minimum: min, maximum: max, exclusiveMinimum: above });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

function quantitySchema(limits: Limits): Record<string, unknown> {
  return { anyOf: [numberSchema(limits), { type: 'string', pattern: '^\\s*[-+−]?\\.?\\d' }] };
}

function readQuantity(value: unknown, unit: Unit, limits: Limits): number {
  if (typeof value === 'number') return withinLimits(value, limits, unit);
  if (typeof value === 'string') return withinLimits(parseQuantity(value, unit), limits, unit);
  throw new InputError(
    `${shown(value)} is not a quantity.`,
    `Write a number of ${unit}, or a number with its unit.`,
  );
}

function readNumber(value: unknown): number {
  if (typeof value === 'number') return value;
  if (typeof value === 'string' && /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i.test(value))
    return Number(value);
  throw new InputError(
    `${shown(value)} is not a number.`,
    'Write a number with no unit, with a decimal point and no thousands separator.',
  );
}

/** A number of `unit`, or a string with its own unit. */
export function quantity(unit: Unit, limits: Limits = {}) {
  return field(quantitySchema(limits), (value) => readQuantity(value, unit, limits));
}

/** A number without a unit. */
export function real(limits: Limits = {}) {
  return field(numberSchema(limits), (value) => withinLimits(readNumber(value), limits));
}

export function integer(min: number, max: number) {
  return field(numberSchema({ min, max }, 'integer'), (value) => {
    const number = withinLimits(readNumber(value), { min, max });
    if (Number.isInteger(number)) return number;
    throw new InputError(`${number} is not a whole number.`, `Write a whole number from ${min} to ${max}.`);
  });
}

/** One of `names`, in any letter case. */
export function choice<const Name extends string>(names: readonly Name[]) {
  return field({ type: 'string', enum: [...names] }, (value): Name => {
    const given = typeof value === 'string' ? value.trim().toLowerCase() : '';
    const name = names.find((candidate) => candidate.toLowerCase() === given);
    if (name !== undefined) return name;
    const cure = `${given ? suggestion(given, names) : ''}The choices are ${names.join(', ')}.`;
    throw new InputError(`${shown(value)} is not one of the choices.`, cure);
  });
}

/** True or false. YAML 1.1's yes, no, on and off count too. */
export function flag() {
  return field({ type: 'boolean' }, (value) => {
    if (typeof value === 'boolean') return value;
    if (typeof value === 'string' && /^(true|yes|on|false|no|off)$/i.test(value))
      return /^(true|yes|on)$/i.test(value);
    throw new InputError(`${shown(value)} is neither true nor false.`, 'Write true or false.');
  });
}

/** A short line of text, such as a name. It is printed, so it may hold no control characters. */
export function text(maxLength = 200) {
  return field({ type: 'string', minLength: 1, maxLength }, (value) => {
    const line = typeof value === 'number' ? String(value) : value;
    if (
      typeof line === 'string' &&
      line.trim() &&
      line.length <= maxLength &&
      !/[\p{Cc}\u202a-\u202e\u2066-\u2069]/u.test(line)
    )
      return line;
    throw new InputError(
      `${shown(value)} is not a plain line of text.`,
      `Write 1 to ${maxLength} characters, with no line break or control character.`,
    );
  });
}

/** No coordinate lies further from the origin than this. */
export const MAX_COORDINATE_M = 100_000;

function lengths(axes: readonly string[], limits: Limits) {
  const count = axes.length;
  const bounded = {
    ...(limits.above === undefined && { min: -MAX_COORDINATE_M }),
    max: MAX_COORDINATE_M,
    ...limits,
  };
  return field(
    { type: 'array', items: quantitySchema(bounded), minItems: count, maxItems: count },
    (value) => {
      if (Array.isArray(value) && value.length === count)
        return value.map((item) => readQuantity(item, 'm', bounded));
      const problem = Array.isArray(value)
        ? `This list has ${value.length} values, not ${count}.`
        : `${shown(value)} is not a list.`;
      throw new InputError(problem, `Write [${axes.join(', ')}] in metres, with decimal points.`);
    },
  );
}

/** [x, y, z] in metres. */
export function vector3(limits: Limits = {}) {
  return lengths(['x', 'y', 'z'], limits).transform(([x, y, z]): Vec3 => [x, y, z]);
}

/** [x, y] in metres. */
export function vector2(limits: Limits = {}) {
  return lengths(['x', 'y'], limits).transform(([x, y]): readonly [number, number] => [x, y]);
}

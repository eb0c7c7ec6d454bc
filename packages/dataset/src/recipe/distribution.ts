import { InputError, sum, type RandomStream } from '@hornscan/core';
import { parseQuantity } from '@hornscan/core/quantity';
import { isSection, shown, suggestion, type Section } from '@hornscan/scenario';
import { distance } from 'fastest-levenshtein';

/** Each kind of distribution, with the other keys that may stand beside it. */
const KINDS = {
  uniform: ['whole'],
  logUniform: ['whole'],
  normal: ['whole', 'min', 'max'],
  choice: ['weights'],
  grid: [],
} as const satisfies Record<string, readonly string[]>;

export type Kind = keyof typeof KINDS;

/** A grid's `draw` is handed the place that its turn has come to; the others draw from the stream. */
export interface Distribution {
  readonly kind: Kind;
  /** The values to pick from, which may hold distributions of their own. */
  readonly options: readonly unknown[];
  readonly draw: (stream: RandomStream, gridIndex: number) => unknown;
}

const MOST_NORMAL_DRAWS = 1000;

export function kindOf(value: unknown): Kind | undefined {
  return isSection(value)
    ? (Object.keys(KINDS) as Kind[]).find((kind) => Object.hasOwn(value, kind))
    : undefined;
}

/** Names that other tools use. */
const FOREIGN_KINDS = /^(log.?normal|gauss(ian)?|range|linspace|randint|exponential)$/i;

/** Refuses what was meant for a distribution. Left alone, it would be reported as a section in a number's place. */
export function refuseUnknownKind(value: unknown): void {
  if (!isSection(value)) return;
  const kinds = Object.keys(KINDS);
  for (const key of Object.keys(value).filter((name) => Array.isArray(value[name]))) {
    const near = kinds.filter((kind) => distance(key.toLowerCase(), kind.toLowerCase()) <= kind.length / 3);
    if (near.length === 0 && !FOREIGN_KINDS.test(key)) continue;
    throw new InputError(
      `${shown(key)} is not a distribution.`,
      `${suggestion(key, near)}The distributions are ${kinds.join(', ')}.`,
    );
  }
}

/** Checks a section such as `{ uniform: [1, 2] }`. */
export function readDistribution(section: Section, kind: Kind): Distribution {
  const allowed = [kind, ...KINDS[kind]];
  const stray = Object.keys(section).find((key) => !allowed.includes(key as Kind));
  if (stray !== undefined) {
    throw new InputError(
      `"${stray}" cannot stand beside ${kind}.`,
      Object.hasOwn(KINDS, stray)
        ? 'Keep one of the two, or put both in a choice.'
        : `${suggestion(stray, allowed)}The keys are ${allowed.join(', ')}.`,
    );
  }
  if (kind !== 'choice' && kind !== 'grid') return { kind, options: [], draw: numberDraw(section, kind) };
  const options = section[kind];
  if (!Array.isArray(options) || options.length === 0) {
    throw new InputError(`${kind} needs a list of values.`, `Write { ${kind}: [first, second] }.`);
  }
  if (kind === 'grid') return { kind, options, draw: (_, gridIndex): unknown => options[gridIndex] };
  const weights = readWeights(section.weights, options.length);
  return { kind, options, draw: (stream): unknown => options[weightedIndex(weights, stream.uniform())] };
}

function readWeights(given: unknown, count: number): number[] {
  if (given === undefined) return Array<number>(count).fill(1);
  const weights = Array.isArray(given) ? given.map(Number) : [];
  const areWeights = weights.every((weight) => weight >= 0 && weight < Infinity) && weights.some(Boolean);
  if (weights.length === count && areWeights) return weights;
  throw new InputError(
    `The weights do not fit the ${count} choices.`,
    'Give one number of 0 or more for each choice, and not all 0.',
  );
}

/** The index whose stretch of the summed weights holds `fraction`, which lies in [0, 1). */
export function weightedIndex(weights: readonly number[], fraction: number): number {
  let left = fraction * sum(weights);
  const index = weights.findIndex((weight) => (left -= weight) < 0);
  return index >= 0 ? index : weights.findLastIndex(Boolean);
}

function numberDraw(section: Section, kind: 'uniform' | 'logUniform' | 'normal'): Distribution['draw'] {
  const pair = section[kind];
  if (!Array.isArray(pair) || pair.length !== 2) {
    const form = kind === 'normal' ? '[mean, standard deviation]' : '[lowest, highest]';
    throw new InputError(`${kind} needs two values.`, `Write { ${kind}: ${form} }.`);
  }
  const { whole = false, min, max } = section;
  if (typeof whole !== 'boolean')
    throw new InputError(`whole cannot be ${shown(whole)}.`, 'Write true or false.');
  const { values, unit } = inOneUnit([pair[0], pair[1], min, max]);
  const [a = 0, b = 0, least = -Infinity, most = Infinity] = values;
  const draw = kind === 'normal' ? normalDraw(a, b, least, most, whole) : rangeDraw(kind, a, b, whole);
  return (stream) => {
    const value = whole ? draw(stream) : Number(draw(stream).toPrecision(9));
    return unit === '' ? value : `${value} ${unit}`;
  };
}

type NumberDraw = (stream: RandomStream) => number;

function rangeDraw(kind: 'uniform' | 'logUniform', low: number, high: number, whole: boolean): NumberDraw {
  if (low > high)
    throw new InputError(`${kind} runs from ${low} down to ${high}.`, 'Put the lowest value first.');
  if (kind === 'logUniform' && low <= 0) {
    throw new InputError(`logUniform cannot start at ${low}.`, 'Give values above 0, or use uniform.');
  }
  if (whole && Math.ceil(low) > high) {
    throw new InputError(`No whole number lies from ${low} to ${high}.`, 'Widen the range.');
  }
  const [from, to] = whole ? [Math.ceil(low), Math.floor(high) + 1] : [low, high];
  const between = (fraction: number): number =>
    kind === 'uniform' ? from + fraction * (to - from) : from * (to / from) ** fraction;
  return (stream) => (whole ? Math.floor(between(stream.uniform())) : between(stream.uniform()));
}

/** Values beyond the limits are drawn again, not clipped, so that none pile up there. */
function normalDraw(mean: number, deviation: number, min: number, max: number, whole: boolean): NumberDraw {
  if (deviation < 0) throw new InputError(`A standard deviation cannot be ${deviation}.`, 'Give 0 or more.');
  return (stream) => {
    for (let draw = 0; draw < MOST_NORMAL_DRAWS; draw++) {
      const exact = mean + deviation * stream.normal();
      const value = whole ? Math.round(exact) : exact;
      if (value >= min && value <= max) return value;
    }
    throw new InputError(`Hardly any values lie from ${min} to ${max}.`, 'Move min and max toward the mean.');
  };
}

const LINEAR_UNITS = ['m', 's', 'Hz', 'deg', 'deg/s', 'S/m'] as const;

/** Values that share a unit are drawn in it. Mixed units, as in [100 Hz, 10 kHz], are converted first. */
function inOneUnit(given: readonly unknown[]): { values: (number | undefined)[]; unit: string } {
  const parts = given.map((value) => (value === undefined ? undefined : splitQuantity(value)));
  const units = new Set(parts.flatMap((part) => part?.unit ?? []));
  if (units.size === 1) return { values: parts.map((part) => part?.value), unit: [...units][0] };
  for (const unit of units.has('') ? [] : LINEAR_UNITS) {
    try {
      return { values: parts.map((part) => part && parseQuantity(`${part.value} ${part.unit}`, unit)), unit };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  throw new InputError(
    'The values of this distribution have different units.',
    'Write the same unit after each.',
  );
}

function splitQuantity(given: unknown): { value: number; unit: string } {
  const text = typeof given === 'number' || typeof given === 'string' ? String(given).trim() : '';
  const match = /^([+-]?[\d.]+(?:e[+-]?\d+)?)\s*([^\d.,]*)$/i.exec(text.replace('−', '-'));
  const value = Number(match?.[1]);
  if (match && Number.isFinite(value)) return { value, unit: match[2] };
  throw new InputError(`${shown(given)} is not a number.`, 'Write a number, with or without its unit.');
}

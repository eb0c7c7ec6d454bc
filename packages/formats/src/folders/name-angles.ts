import { ascending, groupBy, InputError, mostCommon, toDegrees } from '@hornscan/core';
import type { Reading } from '../input/input.js';
import { isAzimuthWord, isElevationWord } from '../labels/headings.js';
import { someOf } from '../text/number.js';
import { numbersInName, signedValues, type NameNumber } from './name-numbers.js';

/** The number that stands at one place in every name. */
interface Field {
  /** Counted from 1. */
  readonly place: number;
  readonly label: string;
  readonly suffix: string;
  readonly values: readonly number[];
  readonly signInDoubt: boolean;
}

export interface NamedAngles {
  readonly azimuthDeg: readonly number[];
  readonly elevationDeg?: readonly number[];
}

const OTHER_QUANTITY =
  /^(?:roll|pol|polarization|polarisation|dist|distance|height|freq|power|x|y|z|[kmg]?hz|[cm]?m|dbm?)$/;
const COUNTER = /^(?:|rep|repeat|run|take|trial|sweep|meas|index|idx|no|nr|n)$/;

const varies = (field: Field): boolean => field.values.some((value) => value !== field.values[0]);
const hasAngleUnit = ({ suffix }: { suffix: string }): boolean => /^(?:deg|°|rad$)/.test(suffix);

/** The angles that names tell: of files, with no extension and no shared folder, or of columns. */
export function anglesInNames(names: readonly string[], reading: Reading): NamedAngles {
  const fields = fieldsOf(names, reading);
  const elevations = fields.filter(({ label }) => isElevationWord(label));
  const azimuth = askedField(fields, reading) ?? evidentField(fields, elevations, names, reading);
  const elevation = elevations
    .filter((field) => field !== azimuth)
    .sort((a, b) => Number(varies(b)) - Number(varies(a)))
    .at(0);
  if (reading.options.angleFrom === undefined) checkRepeats(names, azimuth, elevation);
  if (azimuth.signInDoubt) {
    reading.warn(
      `The mark ahead of the angle in ${names[0]} was not read as a minus sign, since every name has it. If the angles are negative, give them with --angles.`,
    );
  }
  const degrees = (field: Field): readonly number[] =>
    field.suffix === 'rad' ? field.values.map(toDegrees) : field.values;
  return { azimuthDeg: degrees(azimuth), elevationDeg: elevation && degrees(elevation) };
}

function fieldsOf(names: readonly string[], { warn }: Reading): Field[] {
  let rows = names.map(numbersInName);
  const usualCount = mostCommon(rows.map((row) => row.length));
  const odd = names.find((_, index) => rows[index].length !== usualCount);
  if (odd !== undefined) {
    const usual = names[rows.findIndex((row) => row.length === usualCount)];
    rows = rows.map((row) => row.filter(({ label }) => isAzimuthWord(label) || isElevationWord(label)));
    if (
      !rows.every((row) => row.length === rows[0].length && row.some(({ label }) => isAzimuthWord(label)))
    ) {
      throw new InputError(
        `${odd} is not named like the others, such as ${usual}, so its angle is unknown.`,
        `Rename it, or leave it out with --exclude "${odd}*".`,
      );
    }
    warn(`${odd} is not named like the others, such as ${usual}. Only its angle was read from the name.`);
  }
  return rows[0].map((_, index) =>
    fieldOf(
      rows.map((row) => row[index]),
      index + 1,
      names,
    ),
  );
}

function fieldOf(numbers: readonly NameNumber[], place: number, names: readonly string[]): Field {
  const label = mostCommon(numbers.map((number) => number.label));
  const odd = numbers.findIndex((number) => number.label !== label);
  if (odd >= 0) {
    throw new InputError(
      `${names[odd]} is not named like the others, such as ${names[numbers.findIndex((number) => number.label === label)]}, so it may belong to another scan.`,
      `Leave out what does not belong, as in --exclude "${names[odd]}*", or list the files and their angles in a --manifest.`,
    );
  }
  return {
    place,
    label,
    suffix: mostCommon(numbers.map((number) => number.suffix)),
    ...signedValues(numbers),
  };
}

function askedField(fields: readonly Field[], { options: { angleFrom } }: Reading): Field | undefined {
  if (angleFrom === undefined) return undefined;
  const matches = fields.filter(({ place, label }) =>
    [String(place), label].includes(angleFrom.toLowerCase()),
  );
  if (matches.length === 1) return matches[0];
  throw new InputError(
    `--angle-from ${angleFrom} does not pick one number of the names.${listed(fields)}`,
    CURE,
  );
}

function evidentField(
  fields: readonly Field[],
  elevations: readonly Field[],
  names: readonly string[],
  { warn }: Reading,
): Field {
  const varying = fields.filter((field) => varies(field) && !elevations.includes(field));
  const labelled = fields.filter(({ label }) => isAzimuthWord(label));
  const varyingLabelled = labelled.filter(varies);
  if (varyingLabelled.length === 1) {
    const [field] = varyingLabelled;
    if (varying.length > 1)
      warn(`The number after "${field.label}" was read as the angle. Others change too:${listed(varying)}`);
    return field;
  }
  if (varying.length === 1 && labelled.length === 0 && isPlausibleAngle(varying[0], fields))
    return varying[0];
  if (varying.length === 0 && labelled.length === 1) return labelled[0];
  if (fields.length === 0) throw new InputError(`Names such as ${names[0]} hold no angle.`, OTHER_WAYS);
  const doubt =
    varying.length > 1 ? 'More than one number could be the angle' : 'No number is clearly the angle';
  throw new InputError(
    `${doubt} in names such as ${names[0]}:${listed(varying.length > 1 ? varying : fields)}`,
    CURE,
  );
}

/** 1, 2, 3, … more likely counts the sweeps, and 153012 is a time of day. */
function isPlausibleAngle(field: Field, fields: readonly Field[]): boolean {
  if (OTHER_QUANTITY.test(field.label) || OTHER_QUANTITY.test(field.suffix)) return false;
  if (hasAngleUnit(field)) return true;
  const sorted = field.values.toSorted((a, b) => a - b);
  const counts =
    sorted.every(Number.isInteger) &&
    sorted[0] >= 0 &&
    sorted.some((value, index) => value - sorted[index - 1] === 1);
  return !counts && !fields.some(hasAngleUnit) && sorted.every((value) => Math.abs(value) <= 720);
}

/** Sweeps at one pointing pass for repeats, so nothing but a counter may tell their names apart. */
function checkRepeats(names: readonly string[], azimuth: Field, elevation: Field | undefined): void {
  const withoutCounters = (name: string): string => {
    const words = name.toLowerCase().match(/\p{L}+/gu) ?? [];
    const numbers = numbersInName(name).filter(({ word, suffix }) => !COUNTER.test(word) || suffix !== '');
    return [
      ...words.filter((word) => !COUNTER.test(word)),
      ...numbers.map(({ minus, magnitude }) => minus + String(magnitude)),
    ].join();
  };
  const pointings = groupBy(
    names.keys(),
    (index) => `${azimuth.values[index]} ${elevation?.values[index] ?? 0}`,
  );
  for (const [first, ...others] of pointings.values()) {
    const other = others.find((index) => withoutCounters(names[index]) !== withoutCounters(names[first]));
    if (other === undefined) continue;
    throw new InputError(
      `${names[first]} and ${names[other]} are at the same angle, and may be different scans.`,
      `Leave out all scans but one with --exclude. If they are repeats, say so with --angle-from ${azimuth.place}.`,
    );
  }
}

const OTHER_WAYS = 'Give the angles in the order of the names, as in --angles 0:5:355, or in a --manifest.';
const CURE = `Pick one with the option shown. Or: ${OTHER_WAYS.replace('G', 'g')}`;

function listed(fields: readonly Field[]): string {
  const lines = fields.map(({ place, label, values }) => {
    return `\n  --angle-from ${place}   ${label ? `after "${label}": ` : ''}${someOf(ascending(values), 5)}`;
  });
  return lines.join('');
}

import { canonicalParameter } from './parameters.js';
import { scaleAmong } from './units.js';

/** What a column or variable holds of a complex value. `value` is the whole of it, or is unlabelled. */
export type Part = 're' | 'im' | 'db' | 'magnitude' | 'power' | 'phase' | 'value';
type Role = 'frequency' | 'delay' | 'azimuth' | 'elevation' | 'data' | 'other';

/** What the name of a column or variable says about it. */
export interface Heading {
  readonly text: string;
  /** In lower case, without the S-parameter. */
  readonly words: readonly string[];
  readonly role: Role;
  readonly part: Part;
  /** The S-parameter that it names. */
  readonly parameter?: string;
  /** What is left without the part and the unit. The parts of one quantity share it. */
  readonly label: string;
  /** Hertz, seconds or degrees in its unit, if it states one. */
  readonly scale?: number;
}

const PARAMETER =
  /(?<=^|[^a-z]|re|im|db|ang|arg|mag|real|phase|abs)s(?:\d\d(?!\d)|\[\d+, ?\d+\]|\(\d+, ?\d+\)|\d+,\d+|\d_\d(?!\d))/i;

/** In order of rank: "magnitude (dB)" is in dB, and "phase of the real horn" is unlikely. */
const PART_WORDS: readonly (readonly [Part, RegExp])[] = [
  ['re', /^(?:re|real)$/],
  ['im', /^(?:im|imag|imaginary)$/],
  ['phase', /^(?:phase|phas|pha|ph|arg|unwrapped)$/],
  ['db', /^(?:db|dbm|logmag|logm|mlog|log|magdb)$/],
  ['power', /^(?:power|pwr|pdp|padp|mw)$/],
  ['magnitude', /^(?:mag|magn|magnitude|abs|amp|ampl|amplitude|linmag|mlin)$/],
];
const FILLER = /^(?:part|lin|linear|u|v|in)$/;
const ANGLE_UNIT = /^(?:degs?|degrees?|°|rad|radians?)$/;
const ANGLE_WORD = /^(?:ang|angles?)$/;
const AZIMUTH_WORD = /^(?:az|azi|azim|azimuths?|phi|theta|pan|yaw|aoa|aod|bearing|rotation|turntable|[φϕθ])$/;
const ELEVATION_WORD = /^(?:el|ele|elv|elev|elevations?|tilt|pitch)$/;
const FREQUENCY_WORD = /^(?:f|fr|frq|freqs?|frequency|frequencies|frequenz|stimulus)$/;
const DELAY_WORD = /^(?:t|tau|τ|time|delays?)$/;

export const isAzimuthWord = (word: string): boolean => AZIMUTH_WORD.test(word) || ANGLE_WORD.test(word);
export const isElevationWord = (word: string): boolean => ELEVATION_WORD.test(word);

/** Splits camelCase, but not "dB" or "GHz". */
function spaced(text: string): string {
  return text.replace(/(?<=[a-z])(?=dB|[GM]Hz)/g, ' ').replace(/(?<=[a-z]{2})(?=[A-Z])/g, ' ');
}

export function parseHeading(given: string): Heading {
  const text = given.slice(0, 200);
  const found = PARAMETER.exec(text)?.[0];
  const parameter = found === undefined ? undefined : canonicalParameter(found);
  const rest = spaced(text.replace(PARAMETER, ' '));
  const words = rest.toLowerCase().match(/\p{L}+|°/gu) ?? [];
  const has = (pattern: RegExp): boolean => words.some((word) => pattern.test(word));
  // In "S21 45 deg" the unit belongs to the number, and marks no phase.
  const withoutAngle = rest.replace(/(?<=\d) ?(?:deg(?:rees?)?|°)/gi, '').toLowerCase();
  const phaseWords = (withoutAngle.match(/\p{L}+|°/gu) ?? []).filter(
    (word) => ANGLE_UNIT.test(word) || word === 'ang' || (word === 'angle' && !/\d/.test(rest)),
  );
  const part = PART_WORDS.find(([, pattern]) => has(pattern))?.[0] ?? quadraturePart(words);
  const base = { text, words, parameter, label: labelOf(rest, parameter) };
  const axis = parameter === undefined && part === undefined ? axisOf(words, /\d/.test(rest)) : undefined;
  if (axis) return { ...base, part: 'value', ...axis };
  // Rohde & Schwarz write "ang:Trc1_S21", in degrees.
  const scale = scaleAmong('angle', phaseWords) ?? (/^ang:/i.test(text) ? 1 : undefined);
  if (part !== undefined) return { ...base, role: 'data', part, scale };
  if (phaseWords.length > 0) return { ...base, role: 'data', part: 'phase', scale };
  return { ...base, role: parameter === undefined ? 'other' : 'data', part: 'value' };
}

function quadraturePart(words: readonly string[]): Part | undefined {
  return words.length > 1 ? undefined : words[0] === 'i' ? 're' : words[0] === 'q' ? 'im' : undefined;
}

function axisOf(words: readonly string[], hasNumber: boolean): { role: Role; scale?: number } | undefined {
  const has = (pattern: RegExp): boolean => words.some((word) => pattern.test(word));
  const hertz = scaleAmong('frequency', words);
  const seconds = scaleAmong('delay', words);
  const degrees = scaleAmong('angle', words);
  const isBareUnit = words.length === 1 && !hasNumber;
  if (has(/^(?:step|count|num|index|idx|speed|points|group)$/)) return undefined;
  if (has(FREQUENCY_WORD) || (isBareUnit && hertz)) return { role: 'frequency', scale: hertz };
  if (has(DELAY_WORD) || (isBareUnit && seconds && words[0] !== 's'))
    return { role: 'delay', scale: seconds };
  // "az_45" names one direction's data, and is no axis.
  if (hasNumber) return undefined;
  if (has(ELEVATION_WORD)) return { role: 'elevation', scale: degrees };
  const isPointing = has(/^(?:pos|position|direction|dir|pointing|beam)$/) && degrees !== undefined;
  if (has(/^(?:roll|pol|polarization|polarisation)$/)) return { role: 'other' };
  if (words.some(isAzimuthWord) || isPointing || (isBareUnit && degrees))
    return { role: 'azimuth', scale: degrees };
  return undefined;
}

function labelOf(rest: string, parameter: string | undefined): string {
  const isDropped = (word: string): boolean =>
    [FILLER, ANGLE_UNIT, /^(?:[iq]|ang)$/, ...PART_WORDS.map(([, pattern]) => pattern)].some((pattern) =>
      pattern.test(word.toLowerCase()),
    );
  const kept = rest
    .replace(/\p{L}+|°/gu, (word, at: number) => {
      const followsNumber =
        ANGLE_UNIT.test(word.toLowerCase()) && /\d ?$/.test(rest.slice(0, at)) && !/^rad/i.test(word);
      const namesPhase = word.toLowerCase() === 'angle' && !/\d/.test(rest);
      return (isDropped(word) && !followsNumber) || namesPhase ? ' ' : word;
    })
    .replace(/[\s_:()[\]/"]+|\.(?!\d)/g, ' ')
    .trim()
    .replace(/ +/g, '_');
  return [kept, parameter].filter(Boolean).join('_');
}

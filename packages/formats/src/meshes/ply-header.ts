import { InputError } from '@hornscan/core';
import { linesOf } from '../text/lines.js';
import { quoted } from '../text/number.js';
import { cutShort, EXPORT_AGAIN, reporting, wholeNumber } from './mesh.js';

export const PLY_TYPE_BYTES = {
  Int8: 1,
  Uint8: 1,
  Int16: 2,
  Uint16: 2,
  Int32: 4,
  Uint32: 4,
  Float32: 4,
  Float64: 8,
} as const;
export type PlyType = keyof typeof PLY_TYPE_BYTES;

/** The older name of each type, in the order above. */
const C_NAMES = ['char', 'uchar', 'short', 'ushort', 'int', 'uint', 'float', 'double'];
const FORMATS = ['ascii', 'binary_little_endian', 'binary_big_endian'] as const;

interface PlyProperty {
  readonly name: string;
  readonly type: PlyType;
  /** The type of its length, if it is a list. */
  readonly countType?: PlyType;
}

export interface PlyElement {
  readonly name: string;
  readonly count: number;
  readonly properties: PlyProperty[];
}

export interface PlyHeader {
  readonly format: (typeof FORMATS)[number];
  readonly elements: readonly PlyElement[];
  readonly lines: number;
}

export function readPlyHeader(text: string, fileName: string): PlyHeader {
  const elements: PlyElement[] = [];
  let format: PlyHeader['format'] | undefined;
  let lines = 1;
  const read = (): PlyHeader => {
    if (!/^\s*ply\s/i.test(text))
      throw new InputError('This does not start with "ply".', 'Check that it is a PLY file.');
    for (const line of linesOf(text)) {
      lines = line.number;
      const [keyword, ...fields] = line.text.trim().toLowerCase().split(/\s+/);
      const element = elements.at(-1);
      if (keyword === 'end_header' && format) return { format, elements, lines };
      if (keyword === 'format') format = oneOf(FORMATS, fields.at(0) ?? '', 'format');
      else if (keyword === 'element')
        elements.push({ name: fields[0], count: count(fields[1]), properties: [] });
      else if (keyword === 'property' && element) element.properties.push(property(fields));
      else if (!['', 'ply', 'comment', 'obj_info'].includes(keyword)) {
        throw new InputError(`${quoted(line.text)} does not belong here in a PLY header.`, EXPORT_AGAIN);
      }
    }
    throw cutShort('The header has no end.');
  };
  return reporting(() => `${fileName} line ${lines}`, read);
}

function count(text: string | undefined): number {
  const value = wholeNumber(text);
  if (value < 0) throw new InputError(`A count of ${value} is impossible.`, EXPORT_AGAIN);
  return value;
}

function oneOf<Name extends string>(names: readonly Name[], given: string, noun: string): Name {
  const name = names.find((candidate) => candidate.toLowerCase() === given);
  if (name === undefined) throw new InputError(`${quoted(given)} is no PLY ${noun}.`, EXPORT_AGAIN);
  return name;
}

function property(fields: readonly string[]): PlyProperty {
  const types = Object.keys(PLY_TYPE_BYTES) as PlyType[];
  const type = (given = '') =>
    C_NAMES.includes(given) ? types[C_NAMES.indexOf(given)] : oneOf(types, given, 'type');
  return fields[0] === 'list'
    ? { countType: type(fields[1]), type: type(fields[2]), name: fields[3] }
    : { type: type(fields[0]), name: fields[1] };
}

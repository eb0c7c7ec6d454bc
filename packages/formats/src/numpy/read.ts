import { decodeText, sum } from '@hornscan/core';
import { isNumberType, numberReader } from '../arrays/binary.js';
import { gather, product, stridesOf, type Span, type Variable } from '../arrays/variable.js';
import { decodeUtf32, hasSignature, viewOf } from '../binary/bytes.js';
import { zipMembers } from '../binary/zip.js';
import { damaged } from '../input/input.js';
import { checkCount, checkNesting, FILE_LIMITS } from '../input/limits.js';

interface Field {
  readonly name: string;
  readonly littleEndian: boolean;
  /** NumPy's letter for the kind: f, i, u, c, b, U, S, … */
  readonly kind: string;
  readonly size: number;
}

interface Layout {
  readonly shape: readonly number[];
  readonly strides: readonly number[];
  readonly data: Uint8Array;
  readonly itemSize: number;
}

export const NPY_SIGNATURE = '\x93NUMPY';
export const isNpy = (bytes: Uint8Array): boolean => hasSignature(bytes, NPY_SIGNATURE);

export function npzVariables(bytes: Uint8Array): Variable[] {
  const members = zipMembers(bytes, FILE_LIMITS.fileBytes).filter(({ name }) => name.endsWith('.npy'));
  checkCount(members.length, FILE_LIMITS.variables, 'variable');
  return members.flatMap((member) => npyVariables(member.unpack(), member.name.slice(0, -4)));
}

/** One array, or one for each field of a structured array. Pickled objects are listed and never loaded. */
export function npyVariables(bytes: Uint8Array, name = 'array'): Variable[] {
  if (!isNpy(bytes) || bytes.length < 12) throw damaged('NumPy', 'it has no header');
  const start = bytes[6] === 1 ? 10 : 12;
  const end = start + (start === 10 ? viewOf(bytes).getUint16(8, true) : viewOf(bytes).getUint32(8, true));
  const header = decodeText(bytes.subarray(start, Math.min(end, 1 << 16)));
  const type = /['"]descr['"]: *(\[.*\]|['"][^'"]*['"])/.exec(header)?.[1];
  const order = /['"]fortran_order['"]: *(True|False)/.exec(header)?.[1];
  const sizes = /['"]shape['"]: *\(([\d, L]*)\)/.exec(header)?.[1];
  if (type === undefined || order === undefined || sizes === undefined)
    throw damaged('NumPy', 'its header is broken');
  const shape = (sizes.match(/\d+/g) ?? []).map(Number);
  checkNesting(shape.length);
  const fields = fieldsOf(type, name);
  if (!fields)
    return [
      {
        kind: 'other',
        name,
        shape,
        description: /\|O/.test(type) ? 'pickled Python objects' : `type ${type.slice(0, 40)}`,
      },
    ];
  const itemSize = sum(fields.map(({ size }) => size));
  if (!(end + product(shape) * (itemSize || 1) <= bytes.length)) throw damaged('NumPy', 'it was cut short');
  const strides = stridesOf(shape, order === 'True' ? 'column-major' : 'row-major');
  const layout = { shape, strides, data: bytes.subarray(end), itemSize };
  let offset = 0;
  return fields.map((field) => fieldVariable(field, (offset += field.size) - field.size, layout));
}

function fieldsOf(type: string, name: string): Field[] | undefined {
  const members = type.startsWith('[')
    ? [...type.matchAll(/\(['"]([^'"]*)['"], *['"]([^'"]*)['"]\)/g)].map((match) => [
        `${name}/${match[1]}`,
        match[2],
      ])
    : [[name, type.slice(1, -1)]];
  const fields = members.flatMap(([fieldName, code]) => {
    const match = /^([<>|=])([fiucbUSV])(\d+)$/.exec(code);
    if (!match) return [];
    return [
      {
        name: fieldName,
        littleEndian: match[1] !== '>',
        kind: match[2],
        size: Number(match[3]) * (match[2] === 'U' ? 4 : 1),
      },
    ];
  });
  const declared = type.startsWith('[') ? type.split('(').length - 1 : 1;
  return fields.length === declared ? fields : undefined;
}

function fieldVariable(field: Field, offset: number, layout: Layout): Variable {
  const { name, kind, size, littleEndian } = field;
  const { shape, strides, data, itemSize } = layout;
  if (kind === 'U' || kind === 'S')
    return { kind: 'text', name, shape, read: () => readStrings(field, offset, layout) };
  const type = kind === 'c' ? `f${size / 2}` : `${kind === 'b' ? 'u' : kind}${size}`;
  if (!isNumberType(type)) return { kind: 'other', name, shape, description: `type ${kind}${size}` };
  const part = (at: number, spans: readonly Span[]): Float64Array =>
    gather(numberReader(data, type, littleEndian, { offset: at, stride: itemSize }), strides, spans);
  return {
    kind: kind === 'c' ? 'complex' : 'real',
    name,
    shape,
    read: (spans) => ({
      re: part(offset, spans),
      im: kind === 'c' ? part(offset + size / 2, spans) : undefined,
    }),
  };
}

function readStrings(
  { kind, size, littleEndian }: Field,
  offset: number,
  { shape, data, itemSize }: Layout,
): string[] {
  return Array.from({ length: product(shape) }, (_, index) => {
    const bytes = data.subarray(offset + index * itemSize).subarray(0, size);
    const text = kind === 'S' ? new TextDecoder().decode(bytes) : decodeUtf32(bytes, littleEndian);
    return text.split('\0', 1)[0];
  });
}

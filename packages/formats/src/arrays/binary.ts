import type { ComplexArray } from '@hornscan/core';
import { viewOf } from '../binary/bytes.js';

/** A stored number: float, signed or unsigned integer, and its size in bytes, as NumPy names them. */
export type NumberType = keyof typeof READERS;

const READERS = {
  f8: (view, at, little) => view.getFloat64(at, little),
  f4: (view, at, little) => view.getFloat32(at, little),
  f2: (view, at, little) => halfFloat(view.getUint16(at, little)),
  i1: (view, at) => view.getInt8(at),
  u1: (view, at) => view.getUint8(at),
  i2: (view, at, little) => view.getInt16(at, little),
  u2: (view, at, little) => view.getUint16(at, little),
  i4: (view, at, little) => view.getInt32(at, little),
  u4: (view, at, little) => view.getUint32(at, little),
  i8: (view, at, little) => Number(view.getBigInt64(at, little)),
  u8: (view, at, little) => Number(view.getBigUint64(at, little)),
} satisfies Record<string, (view: DataView, at: number, little: boolean) => number>;

export const isNumberType = (name: string): name is NumberType => Object.hasOwn(READERS, name);
export const sizeOf = (type: NumberType): number => Number(type[1]);

function halfFloat(bits: number): number {
  const [sign, exponent, fraction] = [bits >> 15 ? -1 : 1, (bits >> 10) & 31, (bits & 1023) / 1024];
  if (exponent === 31) return fraction ? NaN : sign * Infinity;
  return sign * (exponent ? (1 + fraction) * 2 ** (exponent - 15) : fraction * 2 ** -14);
}

/** Reads element `index` of numbers that lie `stride` bytes apart, from `offset` on. */
export function numberReader(
  bytes: Uint8Array,
  type: NumberType,
  littleEndian: boolean,
  { offset = 0, stride = sizeOf(type) } = {},
): (index: number) => number {
  const view = viewOf(bytes);
  const read: (view: DataView, at: number, little: boolean) => number = READERS[type];
  return (index) => read(view, offset + index * stride, littleEndian);
}

export function interleave(
  { re, im }: ComplexArray,
  precision: 'double' | 'single' = 'double',
): Float64Array | Float32Array {
  const pairs = new (precision === 'double' ? Float64Array : Float32Array)(2 * re.length);
  for (let index = 0; index < re.length; index++) {
    pairs[2 * index] = re[index];
    pairs[2 * index + 1] = im[index];
  }
  return pairs;
}

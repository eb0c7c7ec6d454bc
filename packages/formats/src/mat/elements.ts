import { Inflate } from 'fflate';
import type { NumberType } from '../arrays/binary.js';
import { viewOf } from '../binary/bytes.js';
import { adler32 } from '../binary/checksums.js';
import { BEST_DEFLATE_RATIO, inflateExactly } from '../binary/zip.js';
import { damaged } from '../input/input.js';

/** The data types of MAT-file level 5. */
export const DATA = {
  int8: 1,
  int32: 5,
  uint32: 6,
  double: 9,
  matrix: 14,
  compressed: 15,
  utf8: 16,
  utf16: 17,
  utf32: 18,
} as const;
/** Its array classes. Those from `double` to `uint64` hold numbers. */
export const CLASS = { cell: 1, struct: 2, char: 4, sparse: 5, double: 6, uint64: 15 } as const;
export const COMPLEX_FLAG = 0x800;
export const HEADER_BYTES = 128;

export const NUMBER_TYPES: Partial<Record<number, NumberType>> = {
  1: 'i1',
  2: 'u1',
  3: 'i2',
  4: 'u2',
  5: 'i4',
  6: 'u4',
  7: 'f4',
  9: 'f8',
  12: 'i8',
  13: 'u8',
};

export interface Element {
  readonly type: number;
  readonly data: Uint8Array;
}

/** The tagged elements that follow each other in `bytes`. */
export function* elementsOf(bytes: Uint8Array, littleEndian: boolean): Generator<Element, void> {
  const view = viewOf(bytes);
  for (let at = 0; at < bytes.length;) {
    if (at + 8 > bytes.length) throw damaged('MAT', 'it was cut short');
    const word = view.getUint32(at, littleEndian);
    // Up to four bytes of data share the eight of their tag.
    const isSmall = word >>> 16 !== 0;
    const [type, size, start] = isSmall
      ? [word & 0xffff, word >>> 16, at + 4]
      : [word, view.getUint32(at + 4, littleEndian), at + 8];
    if (start + size > bytes.length || (isSmall && size > 4)) throw damaged('MAT', 'it was cut short');
    yield { type, data: bytes.subarray(start, start + size) };
    at = isSmall ? at + 8 : start + (type === DATA.compressed ? size : 8 * Math.ceil(size / 8));
  }
}

/** The size of a compressed element, from the tag at the start of its stream. */
export function unpackedSize({ data }: Element, littleEndian: boolean): number {
  const tag: number[] = [];
  const stream = new Inflate((chunk) => tag.push(...chunk.subarray(0, 8)));
  try {
    for (let at = 2; at < Math.min(data.length, 1 << 17) && tag.length < 8; at += 256)
      stream.push(data.subarray(at, at + 256));
  } catch {
    tag.length = 0;
  }
  const size = tag.length < 8 ? Infinity : 8 + viewOf(Uint8Array.from(tag)).getUint32(4, littleEndian);
  if (size > BEST_DEFLATE_RATIO * data.length) throw damaged('MAT', 'a variable does not unpack');
  return size;
}

export function unpack(element: Element, littleEndian: boolean): Element {
  const { data } = element;
  const bytes = inflateExactly(data.subarray(2, -4), unpackedSize(element, littleEndian));
  if (!bytes || bytes.length < 8 || adler32(bytes) !== viewOf(data).getUint32(data.length - 4)) {
    throw damaged('MAT', 'a variable does not unpack to what was packed');
  }
  return { type: viewOf(bytes).getUint32(0, littleEndian), data: bytes.subarray(8) };
}

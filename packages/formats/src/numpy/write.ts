import { concatBytes, type Recording } from '@hornscan/core';
import { zipSync, type Zippable } from 'fflate';
import { interleave } from '../arrays/binary.js';
import { nativeLayout, type StoredArray } from '../arrays/native.js';
import { bytesOf, utf8 } from '../binary/bytes.js';
import { NPY_SIGNATURE } from './read.js';

/** A fixed date makes equal data give equal bytes. */
export const ZIP_OPTIONS = { mtime: new Date(2000, 0, 1), level: 4 } as const;

/** Nothing is pickled, so `numpy.load` needs no `allow_pickle`. */
export function writeNpz(recording: Recording): Uint8Array {
  const { scalars, arrays, groups } = nativeLayout(recording);
  const members: Record<string, Uint8Array> = {};
  for (const [name, value] of scalars) {
    members[`${name}.npy`] =
      typeof value === 'string' ? textNpy([value], []) : numberNpy({ re: Float64Array.of(value), shape: [] });
  }
  for (const [name, array] of Object.entries(arrays)) members[`${name}.npy`] = numberNpy(array);
  for (const [group, columns] of Object.entries(groups)) {
    for (const [name, column] of Object.entries(columns)) {
      const shape = [column.length];
      members[`${group}/${name}.npy`] =
        column instanceof Float64Array ? numberNpy({ re: column, shape }) : textNpy(column, shape);
    }
  }
  // Noisy doubles do not shrink, but padded text does.
  const packed = Object.entries(members).map(
    ([name, bytes]) => [name, [bytes, { level: /^(?:s21|pdp)\./.test(name) ? 0 : 4 }]] as const,
  );
  return zipSync(Object.fromEntries(packed) as Zippable, ZIP_OPTIONS);
}

function numberNpy({ re, im, shape }: StoredArray): Uint8Array {
  return npy(im ? '<c16' : '<f8', shape, im ? interleave({ re, im }) : re);
}

function textNpy(strings: readonly string[], shape: readonly number[]): Uint8Array {
  const rows = strings.map((text) => Uint32Array.from(text, (character) => character.codePointAt(0) ?? 0));
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 1);
  const codes = new Uint32Array(rows.length * width);
  rows.forEach((row, index) => codes.set(row, index * width));
  return npy(`<U${width}`, shape, codes);
}

function npy(type: string, shape: readonly number[], data: ArrayBufferView): Uint8Array {
  const fields = `{'descr': '${type}', 'fortran_order': False, 'shape': (${shape.join(', ')}${shape.length === 1 ? ',' : ''}), }`;
  // The data starts on a multiple of 64 bytes.
  const header = utf8(`${fields.padEnd(64 * Math.ceil((fields.length + 11) / 64) - 11)}\n`);
  const signature = Uint8Array.from(NPY_SIGNATURE, (character) => character.charCodeAt(0));
  return concatBytes([
    signature,
    Uint8Array.of(1, 0, header.length & 255, header.length >> 8),
    header,
    bytesOf(data),
  ]);
}

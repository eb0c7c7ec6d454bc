import { concatBytes, sum, type Columns, type Recording } from '@hornscan/core';
import { nativeLayout, type StoredArray } from '../arrays/native.js';
import { gather, stridesOf, wholeSpans } from '../arrays/variable.js';
import { bytesOf, utf8 } from '../binary/bytes.js';
import { CLASS, COMPLEX_FLAG, DATA, HEADER_BYTES } from './elements.js';

/** The pieces of an element, joined only once for the whole file. */
type Pieces = Uint8Array[];

const FIELD_NAME_BYTES = 64;

/** A version 5 file, which MATLAB, Octave and SciPy all load. Vectors are columns. */
export function writeMat(recording: Recording): Uint8Array {
  const { scalars, arrays, groups } = nativeLayout(recording);
  const header = utf8('MATLAB 5.0 MAT-file, written by hornscan'.padEnd(HEADER_BYTES));
  header.fill(0, 116).set([0, 1, ...utf8('IM')], 124);
  const variables = [
    ...scalars.map(([name, value]) =>
      typeof value === 'string'
        ? text(name, value)
        : numbers(name, { re: Float64Array.of(value), shape: [1] }),
    ),
    ...Object.entries(arrays).map(([name, array]) => numbers(name, array)),
    ...Object.entries(groups).map(([name, columns]) => struct(name, columns)),
  ];
  return concatBytes([header, ...variables.flat()]);
}

function element(type: number, pieces: Pieces): Pieces {
  const size = sum(pieces.map(({ length }) => length));
  return [bytesOf(Uint32Array.of(type, size)), ...pieces, new Uint8Array(-size & 7)];
}

function matrix(name: string, flags: number, shape: readonly number[], content: Pieces): Pieces {
  return element(DATA.matrix, [
    ...element(DATA.uint32, [bytesOf(Uint32Array.of(flags, 0))]),
    ...element(DATA.int32, [bytesOf(Int32Array.from(shape))]),
    ...element(DATA.int8, [utf8(name)]),
    ...content,
  ]);
}

function numbers(name: string, { re, im, shape }: StoredArray): Pieces {
  const columnMajor = (values: Float64Array): Float64Array =>
    gather(
      (index) => values[index],
      stridesOf(shape, 'row-major').toReversed(),
      wholeSpans(shape.toReversed()),
    );
  const parts = (im ? [re, im] : [re]).flatMap((values) =>
    element(DATA.double, [bytesOf(columnMajor(values))]),
  );
  return matrix(
    name,
    CLASS.double | (im ? COMPLEX_FLAG : 0),
    shape.length === 1 ? [shape[0], 1] : shape,
    parts,
  );
}

/** MATLAB's own encoding is UTF-16, but SciPy counts a surrogate pair as one character, and needs UTF-8 for those. */
function text(name: string, value: string): Pieces {
  const length = Array.from(value).length;
  const units = Uint16Array.from({ length: value.length }, (_, index) => value.charCodeAt(index));
  const content =
    length === value.length ? element(DATA.utf16, [bytesOf(units)]) : element(DATA.utf8, [utf8(value)]);
  return matrix(name, CLASS.char, [length > 0 ? 1 : 0, length], content);
}

function struct(name: string, columns: Columns): Pieces {
  const names = Object.keys(columns).map((field) =>
    utf8(field.slice(0, FIELD_NAME_BYTES - 1).padEnd(FIELD_NAME_BYTES, '\0')),
  );
  const fields = Object.values(columns).map((column) =>
    column instanceof Float64Array
      ? numbers('', { re: column, shape: [column.length] })
      : matrix('', CLASS.cell, [column.length, 1], [concatBytes(column.flatMap((cell) => text('', cell)))]),
  );
  // Readers expect the length of the names in the short form of an element.
  const nameLength = bytesOf(Uint32Array.of((4 << 16) | DATA.int32, FIELD_NAME_BYTES));
  return matrix(name, CLASS.struct, [1, 1], [nameLength, ...element(DATA.int8, names), ...fields.flat()]);
}

import { clamp } from '@hornscan/core';
import { numberReader, sizeOf } from '../arrays/binary.js';
import { gather, product, stridesOf, type Variable } from '../arrays/variable.js';
import { decodeUtf32, hasSignature, viewOf } from '../binary/bytes.js';
import { damaged } from '../input/input.js';
import { checkBytes, checkCount, checkNesting, FILE_LIMITS } from '../input/limits.js';
import {
  CLASS,
  COMPLEX_FLAG,
  DATA,
  elementsOf,
  HEADER_BYTES,
  NUMBER_TYPES,
  unpack,
  unpackedSize,
  type Element,
} from './elements.js';
import { stackElements } from './stack.js';

interface Context {
  readonly littleEndian: boolean;
  arrays: number;
}

/** An array whose flags, dimensions and name have been read. */
interface Matrix {
  readonly name: string;
  readonly shape: number[];
  readonly rest: Generator<Element, void>;
  readonly depth: number;
}

const MOST_ARRAYS = 1_000_000;

/** Versions 5, 6 and 7 share one layout. Version 7.3 is HDF5. */
export function isMat5(bytes: Uint8Array): boolean {
  return hasSignature(bytes, '\x00\x01IM', 124) || hasSignature(bytes, '\x01\x00MI', 124);
}

export function mat5Variables(bytes: Uint8Array): Variable[] {
  const littleEndian = hasSignature(bytes, 'IM', 126);
  const elements: Element[] = [];
  let unpackedBytes = 0;
  for (const element of elementsOf(bytes.subarray(HEADER_BYTES), littleEndian)) {
    checkCount(elements.push(element), FILE_LIMITS.variables, 'variable');
    unpackedBytes +=
      element.type === DATA.compressed ? unpackedSize(element, littleEndian) : element.data.length;
  }
  checkBytes('It, once unpacked,', unpackedBytes, FILE_LIMITS.fileBytes);
  const context = { littleEndian, arrays: 0 };
  return elements
    .flatMap((element) =>
      readMatrix(
        element.type === DATA.compressed ? unpack(element, littleEndian) : element,
        undefined,
        0,
        context,
      ),
    )
    .filter(({ name }) => name !== '');
}

function next(elements: Generator<Element, void>): Element {
  const { value } = elements.next();
  if (!value) throw damaged('MAT', 'an array ends too soon');
  return value;
}

function readMatrix(
  element: Element,
  givenName: string | undefined,
  depth: number,
  context: Context,
): Variable[] {
  checkNesting(depth);
  checkCount(++context.arrays, MOST_ARRAYS, 'array');
  if (element.type !== DATA.matrix) throw damaged('MAT', 'something else stands where an array belongs');
  if (element.data.length === 0)
    return [{ kind: 'other', name: givenName ?? '', shape: [0, 0], description: 'empty' }];
  const rest = elementsOf(element.data, context.littleEndian);
  const [flags = 0] = integersOf(next(rest), context);
  const arrayClass = flags & 255;
  // A MATLAB object has its name where other arrays have their dimensions.
  const shape = arrayClass > CLASS.uint64 + 1 ? [1, 1] : integersOf(next(rest), context);
  const ownName = new TextDecoder().decode(next(rest).data);
  const matrix = { name: givenName ?? ownName, shape, rest, depth };
  if (arrayClass >= CLASS.double && arrayClass <= CLASS.uint64)
    return [numericMatrix(matrix, (flags & COMPLEX_FLAG) !== 0, context)];
  if (arrayClass === CLASS.char) return [charMatrix(matrix, context)];
  if (arrayClass === CLASS.struct) return structMatrix(matrix, context);
  if (arrayClass === CLASS.cell)
    return stackElements(
      matrix.name,
      shape,
      repeated(matrix, () => readMatrix(next(rest), matrix.name, depth + 1, context)),
    );
  const description =
    arrayClass === CLASS.sparse
      ? 'sparse: save full(…) of it'
      : 'a MATLAB object: save its numbers as plain arrays';
  return [{ kind: 'other', name: matrix.name, shape, description }];
}

function integersOf({ data }: Element, { littleEndian }: Context): number[] {
  checkNesting(data.length >> 2);
  return Array.from({ length: data.length >> 2 }, (_, index) =>
    viewOf(data).getUint32(4 * index, littleEndian),
  );
}

function repeated<T>({ shape }: Matrix, read: () => T): T[] {
  checkCount(product(shape), MOST_ARRAYS, 'array');
  return Array.from({ length: product(shape) }, read);
}

function numericMatrix(
  { name, shape, rest }: Matrix,
  isComplex: boolean,
  { littleEndian }: Context,
): Variable {
  // Whatever its class, an array may be stored in any smaller type that holds its values.
  const readerOf = ({ type: code, data }: Element): ((index: number) => number) => {
    const type = NUMBER_TYPES[code];
    if (!type || data.length !== product(shape) * sizeOf(type))
      throw damaged('MAT', 'an array is not of its declared size');
    return numberReader(data, type, littleEndian);
  };
  const re = readerOf(next(rest));
  const im = isComplex ? readerOf(next(rest)) : undefined;
  const strides = stridesOf(shape, 'column-major');
  return {
    kind: im ? 'complex' : 'real',
    name,
    shape,
    read: (spans) => ({ re: gather(re, strides, spans), im: im && gather(im, strides, spans) }),
  };
}

function charMatrix({ name, shape, rest }: Matrix, { littleEndian }: Context): Variable {
  const { type, data } = rest.next().value ?? { type: DATA.utf8, data: new Uint8Array() };
  const rows = clamp(shape.at(0) ?? 1, 1, data.length);
  function read(): string[] {
    const isWide = type === DATA.utf16 || NUMBER_TYPES[type] === 'u2';
    const encoding = isWide ? (littleEndian ? 'utf-16le' : 'utf-16be') : 'utf-8';
    const text =
      type === DATA.utf32
        ? decodeUtf32(data, littleEndian)
        : new TextDecoder(encoding, { ignoreBOM: true }).decode(data);
    if (rows === 1) return [text];
    const lines = new Array<string>(rows).fill('');
    for (let index = 0; index < text.length; index++) lines[index % rows] += text[index];
    return lines.map((line) => line.trimEnd());
  }
  return { kind: 'text', name, shape: [rows], read };
}

function structMatrix(matrix: Matrix, context: Context): Variable[] {
  const { name, shape, rest, depth } = matrix;
  const [nameLength = 0] = integersOf(next(rest), context);
  const names = next(rest).data;
  const count = nameLength > 0 ? Math.floor(names.length / nameLength) : 0;
  checkCount(count, FILE_LIMITS.variables, 'variable');
  const fields = Array.from({ length: count }, (_, index) =>
    new TextDecoder()
      .decode(names.subarray(index * nameLength, (index + 1) * nameLength))
      .split('\0', 1)
      .join(''),
  );
  if (count === 0) return [];
  const elements = repeated(matrix, () =>
    fields.flatMap((field) => readMatrix(next(rest), `${name}.${field}`, depth + 1, context)),
  );
  return elements.length === 1 ? elements[0] : stackElements(name, shape, elements);
}

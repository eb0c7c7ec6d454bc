import type { Dataset, Metadata } from 'h5wasm';
import { isNumberType, numberReader, type NumberType } from '../arrays/binary.js';
import {
  gather,
  product,
  stridesOf,
  wholeSpans,
  type Span,
  type Values,
  type Variable,
} from '../arrays/variable.js';
import { checkBytes, checkCount, checkNesting, FILE_LIMITS } from '../input/limits.js';
import type { Hdf5File, Hdf5Group } from './library.js';

/** Where a number lies in an element. */
interface Part {
  readonly type: NumberType;

  readonly offset: number;
}

/** HDF5's class numbers. */
const [INTEGER, FLOAT, STRING] = [0, 1, 3];
const MOST_STRINGS = 10_000_000;

/** The datasets below a group, and its own attributes, named from that group on. They last while the file is open. */
export function hdf5Variables(file: Hdf5File, path = '/'): Variable[] {
  const top = file.root.get(path);
  if (!top || !('keys' in top)) return [];
  const variables: Variable[] = [];
  walk(top, (name, dataset) => variables.push(...datasetVariables(file, name, dataset)));
  const names = new Set(variables.map(({ name }) => name));
  return [...variables, ...attributeVariables(top).filter(({ name }) => !names.has(name))];
}

/** Visits each dataset. Links to other files are not followed. */
export function walk(top: Hdf5Group, visit: (name: string, dataset: Dataset) => void): void {
  let visited = 0;
  function enter(group: Hdf5Group, prefix: string, depth: number): void {
    checkNesting(depth);
    for (const key of group.keys()) {
      checkCount(++visited, FILE_LIMITS.variables, 'variable');
      // MATLAB keeps the contents of cells and objects in groups with such names.
      const child = key.startsWith('#') ? null : group.get(key);
      if (child && 'keys' in child) enter(child, `${prefix}${key}/`, depth + 1);
      else if (child && 'slice' in child) visit(prefix + key, child);
    }
  }
  enter(top, '', 0);
}

export function textAttribute(owner: Dataset | Hdf5Group, name: string): string | undefined {
  const value = Object.hasOwn(owner.attrs, name) ? owner.attrs[name].value : undefined;
  return typeof value === 'string' ? value : undefined;
}

export function datasetVariables(file: Hdf5File, name: string, dataset: Dataset): Variable[] {
  const { metadata } = dataset;
  const shape = metadata.shape ?? [0];
  if (metadata.virtual_sources?.length) {
    return [{ kind: 'other', name, shape, description: 'virtual, with its data in other files' }];
  }
  if (metadata.type === STRING) return [{ kind: 'text', name, shape, read: () => readStrings(dataset) }];
  const unit = textAttribute(dataset, 'units') ?? textAttribute(dataset, 'unit');
  const numeric = (fullName: string, re: Part, im?: Part): Variable => ({
    kind: im ? 'complex' : 'real',
    name: fullName,
    shape,
    unit,
    read: (spans) => readNumbers(file, dataset, spans, re, im),
  });
  const plain = partOf(metadata, 0);
  if (plain) return [numeric(name, plain)];
  const members = (metadata.compound_type?.members ?? []).flatMap((member) => {
    const part = partOf(member, member.offset);
    return part ? [{ name: member.name, ...part }] : [];
  });
  const re = members.find((member) => /^(?:r|re|real)$/i.test(member.name));
  const im = members.find((member) => /^(?:i|im|imag|imaginary)$/i.test(member.name));
  if (re && im && members.length === 2) return [numeric(name, re, im)];
  if (members.length > 0) return members.map((member) => numeric(`${name}/${member.name}`, member));
  return [{ kind: 'other', name, shape, description: 'neither numbers nor text' }];
}

function partOf({ type, size, signed }: Metadata, offset: number): Part | undefined {
  const name = `${type === FLOAT ? 'f' : signed ? 'i' : 'u'}${size}`;
  return (type === FLOAT || type === INTEGER) && isNumberType(name) ? { type: name, offset } : undefined;
}

/** Reads the bytes, which the library makes little-endian. Its own route makes an array of each complex number. */
function readNumbers(
  { module }: Hdf5File,
  dataset: Dataset,
  spans: readonly Span[],
  re: Part,
  im?: Part,
): Values {
  const counts = spans.map((span) => span.count);
  const stride = dataset.metadata.size;
  const length = product(counts) * stride;
  checkBytes(dataset.path, length, FILE_LIMITS.fileBytes);
  checkBytes(
    `A chunk of ${dataset.path}`,
    product(dataset.metadata.chunks ?? []) * stride,
    FILE_LIMITS.fileBytes,
  );
  const pointer = module._malloc(length || 1);
  if (pointer === 0) throw new Error('it needs more memory than there is');
  try {
    const [count, start, step] = (['count', 'start', 'step'] as const).map((key) =>
      spans.length > 0 ? spans.map((span) => BigInt(span[key])) : null,
    );
    if (length > 0)
      module.get_dataset_data(dataset.file_id, dataset.path, count, start, step, BigInt(pointer));
    const bytes = module.HEAPU8.subarray(pointer, pointer + length);
    const read = ({ type, offset }: Part): Float64Array =>
      gather(numberReader(bytes, type, true, { offset, stride }), [1], wholeSpans([product(counts)]));
    return { re: read(re), im: im && read(im) };
  } finally {
    module._free(pointer);
  }
}

function readStrings(dataset: Dataset): string[] {
  const { total_size: count, size } = dataset.metadata;
  checkCount(count, MOST_STRINGS, 'string');
  checkBytes(dataset.path, count * size, FILE_LIMITS.textBytes);
  return count === 0 ? [] : [dataset.value].flat().filter((value) => typeof value === 'string');
}

function attributeVariables(group: Hdf5Group): Variable[] {
  return Object.entries(group.attrs).flatMap(([name, attribute]): Variable[] => {
    const shape = attribute.shape ?? [0];
    const values = (): unknown[] => [attribute.json_value].flat();
    if (attribute.metadata.type === STRING)
      return [{ kind: 'text', name, shape, read: () => values().map(String) }];
    if (!partOf(attribute.metadata, 0)) return [];
    const read = (spans: readonly Span[]): Values => {
      const numbers = values();
      return { re: gather((index) => Number(numbers[index]), stridesOf(shape, 'row-major'), spans) };
    };
    return [{ kind: 'real', name, shape, read }];
  });
}

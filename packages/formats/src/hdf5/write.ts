import type { Columns, Recording } from '@hornscan/core';
import { interleave } from '../arrays/binary.js';
import { nativeLayout, type StoredArray } from '../arrays/native.js';
import { bytesOf } from '../binary/bytes.js';
import { createHdf5, type Hdf5File } from './library.js';

type Precision = 'double' | 'single';

/** HDF5's class numbers. */
const [FLOAT, COMPOUND] = [1, 6];

/** Writes real or complex numbers at `path`. Complex ones are a compound of `r` and `i`, as h5py expects. */
export function writeHdf5Array(
  { root, module }: Hdf5File,
  path: string,
  { re, im, shape }: StoredArray,
  precision: Precision = 'double',
): void {
  const size = precision === 'double' ? 8 : 4;
  const float = { type: FLOAT, size, signed: false, vlen: false, littleEndian: true };
  const extent = { shape: null, maxshape: null, chunks: null, total_size: 1 };
  const members = ['r', 'i'].map((name, index) => ({ ...float, ...extent, name, offset: index * size }));
  const type = im
    ? { ...float, type: COMPOUND, size: 2 * size, compound_type: { members, nmembers: 2 } }
    : float;
  const dimensions = shape.map(BigInt);
  const layout = { shape: dimensions, maxshape: dimensions, chunks: null, total_size: re.length };
  const metadata = { ...type, ...layout, compression: 0, compression_opts: [], track_order: false };
  // The library's own route to a compound copies element by element, and takes several times as long.
  const bytes = bytesOf(im ? interleave({ re, im }, precision) : size === 8 ? re : Float32Array.from(re));
  const pointer = module._malloc(bytes.length || 1);
  if (pointer === 0) throw new Error(`There is not enough memory to write ${path}.`);
  try {
    module.HEAPU8.set(bytes, pointer);
    module.create_dataset(root.file_id, path, BigInt(pointer), metadata);
  } finally {
    module._free(pointer);
  }
}

/** Writes a new group at `path`, with one dataset for each column. */
export function writeHdf5Columns(
  file: Hdf5File,
  path: string,
  columns: Columns,
  precision?: Precision,
): void {
  const group = file.root.create_group(path, true);
  for (const [name, column] of Object.entries(columns)) {
    const shape = [column.length];
    if (column instanceof Float64Array)
      writeHdf5Array(file, `${path}/${name}`, { re: column, shape }, precision);
    else group.create_dataset({ name, data: [...column], shape, dtype: 'S' });
  }
}

/** Writes the native layout into the group at `path`, which must exist, but for the arrays named in `without`. */
export function writeHdf5Recording(
  file: Hdf5File,
  path: string,
  recording: Recording,
  precision?: Precision,
  without: readonly string[] = [],
): void {
  const { scalars, arrays, groups } = nativeLayout(recording);
  const group = file.root.get(path);
  if (!group || !('create_group' in group)) throw new Error(`${path} is not a group.`);
  const prefix = path.replace(/\/?$/, '/');
  for (const [name, value] of scalars) {
    // Left to itself, the library would guess the type from the value.
    const type = typeof value === 'string' ? 'S' : name === 'format_version' ? '<i' : '<d';
    group.create_attribute(name, value, [], type);
  }
  for (const [name, array] of Object.entries(arrays)) {
    if (without.includes(name)) continue;
    writeHdf5Array(file, prefix + name, array, array.shape.length > 1 ? precision : 'double');
  }
  for (const [name, columns] of Object.entries(groups)) writeHdf5Columns(file, prefix + name, columns);
}

export function writeHdf5(recording: Recording): Promise<Uint8Array> {
  return createHdf5((file) => writeHdf5Recording(file, '/', recording));
}

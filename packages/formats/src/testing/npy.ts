import { concatBytes } from '@hornscan/core';
import { zipSync } from 'fflate';
import { bytesOf, utf8 } from '../binary/bytes.js';

/** An NPY file, spelled out from NumPy's description of the format. Complex values are [re, im] pairs. */
export function npy(shape: number[], values: (number | number[])[]) {
  const type = Array.isArray(values[0]) ? '<c16' : '<f8';
  const header = utf8(`{'descr': '${type}', 'fortran_order': False, 'shape': (${shape.join(', ')},), }\n`);
  const start = Uint8Array.of(0x93, ...utf8('NUMPY'), 1, 0, header.length, 0);
  return concatBytes([start, header, bytesOf(Float64Array.from(values.flat()))]);
}

export const vector = (values: number[]) => npy([values.length], values);

export const npz = (arrays: Record<string, Uint8Array>) =>
  zipSync(Object.fromEntries(Object.entries(arrays).map(([name, bytes]) => [`${name}.npy`, bytes])));

import type { Variable } from '../arrays/variable.js';
import { hasSignature } from '../binary/bytes.js';
import { isZip } from '../binary/zip.js';
import { groupOfSample } from '../dataset/shard.js';
import { openHdf5 } from '../hdf5/library.js';
import { hdf5Variables } from '../hdf5/read.js';
import { isHdf5 } from '../hdf5/structure.js';
import { mat73Variables } from '../mat/read-v73.js';
import { isMat5, mat5Variables } from '../mat/read.js';
import { isNpy, npyVariables, npzVariables } from '../numpy/read.js';

export const isMatlabFile = (bytes: Uint8Array): boolean => isMat5(bytes) || hasSignature(bytes, 'MATLAB');

/** Runs `work` on the variables of a MAT, NumPy or HDF5 file. For any other file, the result is undefined. */
export async function withVariables<T>(
  bytes: Uint8Array,
  work: (variables: readonly Variable[]) => T,
  sample?: number,
): Promise<T | undefined> {
  if (isMat5(bytes)) return work(mat5Variables(bytes));
  if (isNpy(bytes)) return work(npyVariables(bytes));
  if (isZip(bytes)) return work(npzVariables(bytes));
  if (!isHdf5(bytes)) return undefined;
  return openHdf5(bytes, (file) =>
    work(isMatlabFile(bytes) ? mat73Variables(file) : hdf5Variables(file, groupOfSample(file, sample))),
  );
}

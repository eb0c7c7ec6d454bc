import { decodeText, InputError } from '@hornscan/core';
import { readArrays } from '../arrays/read.js';
import type { Variable } from '../arrays/variable.js';
import { readCiti } from '../citi/read.js';
import { isHdf5 } from '../hdf5/structure.js';
import { extensionOf, inFile, type InputFile, type Reading, type ReadOptions } from '../input/input.js';
import { checkBytes, FILE_LIMITS } from '../input/limits.js';
import type { Contents } from '../input/traces.js';
import { isRange } from '../labels/ranges.js';
import { readTables } from '../tables/keysight.js';
import { matrixVariables } from '../tables/matrix.js';
import { readTouchstone } from '../touchstone/read.js';
import { isMatlabFile, withVariables } from './open-arrays.js';

const READ_FORMATS = 'Touchstone, CITI, CSV, MAT (version 5 or later), NPY, NPZ and HDF5 are read';

export async function bytesOfFile(file: InputFile): Promise<Uint8Array> {
  checkBytes('It', file.size, FILE_LIMITS.fileBytes);
  const bytes = await file.read();
  if (bytes.length === 0) throw new InputError('It is empty.', 'Copy or export it again.');
  return bytes;
}

/** One file of any format. Its content decides which; its name only settles what the content leaves open. */
export function readFile(file: InputFile, reading: Reading): Promise<Contents> {
  return inFile(file.path, async () => {
    const bytes = await bytesOfFile(file);
    if (!isHdf5(bytes) || isMatlabFile(bytes))
      refuseOptions(reading.options, ['sample'], 'no shard of a dataset');
    const arrays = await readArrayFile(bytes, file.path, reading);
    return arrays ?? readTextFile(decodeText(bytes), extensionOf(file.path), reading);
  });
}

async function readArrayFile(
  bytes: Uint8Array,
  path: string,
  reading: Reading,
): Promise<Contents | undefined> {
  function read(variables: readonly Variable[]): Contents {
    refuseOptions(reading.options, ['columns', 'where'], 'read as an array');
    return readArrays(variables, { path, isMatlab: isMatlabFile(bytes) }, reading);
  }
  const contents = await withVariables(bytes, read, reading.options.sample);
  if (contents) return contents;
  checkBytes('It', bytes.length, FILE_LIMITS.textBytes);
  refuseUnknown(decodeText(bytes.subarray(0, 512)), extensionOf(path));
  const isMatrix = reading.options.axes !== undefined && /^(?:[ct]sv|txt|dat)$/.test(extensionOf(path));
  return isMatrix ? read(matrixVariables(decodeText(bytes))) : undefined;
}

function readTextFile(text: string, extension: string, reading: Reading): Contents {
  const { options } = reading;
  const names = (['frequencies', 'angles', 'delays'] as const).filter((key) => !isRange(options[key]));
  refuseOptions(options, ['variable', 'axes', 'slice', ...names], 'text, and has no variables');
  const head = text.slice(0, 1 << 16);
  const isCiti = /^[ \t]*CITIFILE\b/im.test(head);
  const hasOptionLine = /^[ \t]*#\s*[kmg]?hz\s+[szygh]\s+(?:ri|ma|db)\b/im.test(head);
  const isTouchstone = /^(?:s\d+p|snp|ts)$/.test(extension) || (hasOptionLine && !/^[ct]sv$/.test(extension));
  if (!isCiti && !isTouchstone) return readTables(text, reading);
  const domain = options.domain === 'frequency' ? [] : ['domain' as const];
  refuseOptions(options, ['columns', 'where', 'delays', ...domain], 'a sweep over frequency');
  return isCiti ? readCiti(text, reading) : readTouchstone(text, extension, reading);
}

function refuseUnknown(head: string, extension: string): void {
  if (head.startsWith('version https://git-lfs')) {
    throw new InputError('It is a Git LFS pointer, not the data.', 'Fetch the data with "git lfs pull".');
  }
  if (head.startsWith('# Created by Octave') || extension === 'mat') {
    throw new InputError(
      'It is not a MAT file of version 5 or later, or it was cut short.',
      'Save it again with save("scan.mat", "-v7").',
    );
  }
  if (/^(?:h5|hdf5|np[yz]|zip)$/.test(extension)) {
    throw new InputError(`It does not begin as a .${extension} file does.`, 'Copy or export it again.');
  }
  if (/^(?:xls|ods)/.test(extension)) throw spreadsheet();
  if (head.includes('\0')) throw new InputError('It is in no known format.', `${READ_FORMATS}.`);
}

export const spreadsheet = (): InputError => new InputError('It is a spreadsheet.', 'Save the sheet as CSV.');

/** An option that has no effect would leave the user believing that it had. */
function refuseOptions(options: ReadOptions, keys: readonly (keyof ReadOptions)[], nature: string): void {
  const key = keys.find((name) => [options[name] ?? []].flat().length > 0);
  if (key)
    throw new InputError(`It is ${nature}, so --${key} does not apply as given.`, `Leave out --${key}.`);
}

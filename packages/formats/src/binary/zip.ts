import { crc32, decodeText, InputError, sum } from '@hornscan/core';
import { inflateSync } from 'fflate';
import { damaged } from '../input/input.js';
import { checkBytes, checkCount, FILE_LIMITS } from '../input/limits.js';
import { hasSignature, viewOf } from './bytes.js';

/** Its name is only ever shown and matched: nothing is unpacked to a disk. */
export interface ZipMember {
  readonly name: string;
  readonly size: number;
  unpack(): Uint8Array;
}

interface Entry {
  readonly flags: number;
  readonly method: number;
  readonly crc: number;
  readonly size: number;
  readonly packedSize: number;
  readonly offset: number;
}

/** Deflate cannot shrink data further than this. */
export const BEST_DEFLATE_RATIO = 1032;
const IN_ZIP64_FIELD = 0xffffffff;

export const isZip = (bytes: Uint8Array): boolean =>
  hasSignature(bytes, 'PK\x03\x04') || hasSignature(bytes, 'PK\x05\x06');

/** The directory is read here, since fflate's reader unpacks all members at once and checks none against its CRC. */
export function zipMembers(bytes: Uint8Array, unpackedLimit: number): ZipMember[] {
  try {
    const members = readDirectory(bytes).filter(({ name }) => !name.endsWith('/'));
    checkBytes('It, once unpacked,', sum(members.map(({ size }) => size)), unpackedLimit);
    return members;
  } catch (error) {
    throw error instanceof RangeError ? damaged('zip', 'its directory points past its end') : error;
  }
}

function readDirectory(bytes: Uint8Array): ZipMember[] {
  const view = viewOf(bytes);
  const { count, start } = findDirectory(bytes);
  checkCount(count, FILE_LIMITS.files, 'file');
  let at = start;
  return Array.from({ length: count }, () => {
    if (!hasSignature(bytes, 'PK\x01\x02', at)) throw damaged('zip', 'its directory is broken');
    const [flags, method, nameLength, extraLength, commentLength] = [8, 10, 28, 30, 32].map((field) =>
      view.getUint16(at + field, true),
    );
    const extra = at + 46 + nameLength;
    const name = decodeText(bytes.subarray(at + 46, extra)).replaceAll('\\', '/');
    const narrow = [24, 20, 42].map((field) => view.getUint32(at + field, true));
    const [size, packedSize, offset] = widened(narrow, view, extra, extra + extraLength);
    const entry = { flags, method, crc: view.getUint32(at + 16, true), size, packedSize, offset };
    at = extra + extraLength + commentLength;
    return { name, size, unpack: () => unpack(bytes, entry) };
  });
}

function findDirectory(bytes: Uint8Array): { count: number; start: number } {
  const view = viewOf(bytes);
  for (let end = bytes.length - 22; end >= Math.max(0, bytes.length - 22 - 65535); end--) {
    if (!hasSignature(bytes, 'PK\x05\x06', end)) continue;
    if (!hasSignature(bytes, 'PK\x06\x07', end - 20)) {
      return { count: view.getUint16(end + 10, true), start: view.getUint32(end + 16, true) };
    }
    const wide = (at: number): number => Number(view.getBigUint64(at, true));
    const record = wide(end - 12);
    return { count: wide(record + 32), start: wide(record + 48) };
  }
  throw damaged('zip', 'it was cut short');
}

/** Zip64 keeps, in this order, the sizes and the offset that do not fit their own fields. */
function widened(values: number[], view: DataView, start: number, end: number): number[] {
  for (let at = start; at + 4 <= end; at += 4 + view.getUint16(at + 2, true)) {
    if (view.getUint16(at, true) !== 1) continue;
    let next = at - 4;
    return values.map((value) =>
      value === IN_ZIP64_FIELD ? Number(view.getBigUint64((next += 8), true)) : value,
    );
  }
  return values;
}

function unpack(bytes: Uint8Array, { flags, method, crc, size, packedSize, offset }: Entry): Uint8Array {
  if (flags & 1) throw new InputError('It is encrypted.', 'Unpack the zip, and give its folder.');
  if (method !== 0 && method !== 8) {
    throw new InputError(
      `It is packed by method ${method}, not by deflate.`,
      'Unpack the zip, and give its folder.',
    );
  }
  const broken = new InputError(
    'It is damaged: it does not unpack to what was packed.',
    'Copy the archive again.',
  );
  if (!hasSignature(bytes, 'PK\x03\x04', offset) || offset + 30 > bytes.length) throw broken;
  if (size > BEST_DEFLATE_RATIO * Math.min(packedSize, bytes.length)) throw broken;
  const view = viewOf(bytes);
  const start = offset + 30 + view.getUint16(offset + 26, true) + view.getUint16(offset + 28, true);
  const packed = bytes.subarray(start, start + packedSize);
  const content = method === 0 || size === 0 ? packed.subarray(0, size) : inflateExactly(packed, size);
  if (content?.length !== size || crc32(content) !== crc) throw broken;
  return content;
}

/** Never takes more memory than `size`, whatever the stream holds. */
export function inflateExactly(packed: Uint8Array, size: number): Uint8Array | undefined {
  try {
    return inflateSync(packed, { out: new Uint8Array(size) });
  } catch {
    return undefined;
  }
}

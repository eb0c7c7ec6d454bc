import { concatBytes } from '@hornscan/core';
import { zlibSync } from 'fflate';
import { bytesOf, viewOf } from '../binary/bytes.js';

/** The same MAT file as version 7 stores it: each variable in a zlib stream. */
export function compressMat(bytes: Uint8Array) {
  const pieces = [bytes.subarray(0, 128)];
  for (let at = 128; at < bytes.length;) {
    const end = at + 8 + viewOf(bytes).getUint32(at + 4, true);
    const packed = zlibSync(bytes.subarray(at, end));
    pieces.push(bytesOf(Uint32Array.of(15, packed.length)), packed);
    at = end;
  }
  return concatBytes(pieces);
}

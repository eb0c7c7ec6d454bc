import { inflateSync } from 'node:zlib';

const HEADER_BYTES = 128;
const COMPRESSED = 15;
const STRUCT_CLASS = 2;

/** The variables of a little-endian MAT 5 file, and the fields of its structs. */
export function matNames(file: Buffer): string[] {
  return [...elementsOf(file.subarray(HEADER_BYTES))].flatMap((matrix) => {
    const [flags, , name, fieldWidth, fields] = elementsOf(matrix);
    const variable = name.toString();
    if (flags[0] !== STRUCT_CLASS) return [variable];
    const padded = fields.toString().match(new RegExp(`.{${fieldWidth.readUInt32LE()}}`, 'gs')) ?? [];
    return padded.map((field) => `${variable}.${field.replaceAll('\0', '')}`);
  });
}

function* elementsOf(bytes: Buffer): Generator<Buffer> {
  for (let at = 0; at < bytes.length;) {
    // An element of up to four bytes has its size in the upper half of its type.
    const smallSize = bytes.readUInt16LE(at + 2);
    const [start, size] = smallSize > 0 ? [at + 4, smallSize] : [at + 8, bytes.readUInt32LE(at + 4)];
    const data = bytes.subarray(start, start + size);
    if (bytes.readUInt16LE(at) === COMPRESSED) {
      yield* elementsOf(inflateSync(data));
      at = start + size;
    } else {
      yield data;
      at += Math.ceil((start + size - at) / 8) * 8;
    }
  }
}

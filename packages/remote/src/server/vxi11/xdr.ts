import { sum } from '@hornscan/core';

/** The bytes are not the values that the procedure takes. */
export class XdrError extends Error {}

const padded = (length: number): number => Math.ceil(length / 4) * 4;

/** Reads XDR (RFC 4506): big-endian words, and byte strings padded to whole words. */
export class XdrReader {
  private offset = 0;

  constructor(private readonly bytes: Buffer) {}

  word(): number {
    return this.take(4).readUInt32BE();
  }

  words(count: number): number[] {
    return Array.from({ length: count }, () => this.word());
  }

  opaque(): Buffer {
    const length = this.word();
    return this.take(padded(length)).subarray(0, length);
  }

  private take(count: number): Buffer {
    if (this.offset + count > this.bytes.length) throw new XdrError('The record is too short.');
    return this.bytes.subarray(this.offset, (this.offset += count));
  }
}

/** An unsigned word, or a byte string. */
export type XdrValue = number | Uint8Array;

export function encodeXdr(values: readonly XdrValue[]): Buffer {
  const sizes = values.map((value) => (typeof value === 'number' ? 4 : 4 + padded(value.length)));
  const bytes = Buffer.alloc(sum(sizes));
  let offset = 0;
  values.forEach((value, index) => {
    bytes.writeUInt32BE(typeof value === 'number' ? value : value.length, offset);
    if (typeof value !== 'number') bytes.set(value, offset + 4);
    offset += sizes[index];
  });
  return bytes;
}

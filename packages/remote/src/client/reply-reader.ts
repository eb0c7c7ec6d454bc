import { SCAN_LIMITS } from '@hornscan/core';
import { ByteQueue } from '../io/byte-queue.js';

const MAX_LINE_BYTES = 2 ** 16;
/** Two doubles for each point. */
const MAX_BLOCK_BYTES = 16 * SCAN_LIMITS.points;
const isLineEnd = (byte: number): boolean => byte === 0x0a || byte === 0x0d;

/** Takes replies from a stream. Each method returns nothing until the whole reply is there, and throws at garbage. */
export class ReplyReader {
  private readonly input = new ByteQueue();

  push(chunk: Buffer): void {
    this.input.push(chunk);
    if (this.input.length > 2 * MAX_BLOCK_BYTES) throw new Error('sent far more than was asked for');
  }

  line(): string | undefined {
    this.skipLineEnds();
    const length = this.input.peek(MAX_LINE_BYTES).findIndex(isLineEnd);
    if (length >= 0) return this.input.take(length).toString('latin1').trim();
    if (this.input.length >= MAX_LINE_BYTES) throw new Error('sent a line without end');
    return undefined;
  }

  /** The data of an IEEE 488.2 definite-length block. */
  block(): Buffer | undefined {
    this.skipLineEnds();
    const start = this.input.peek(11).toString('latin1');
    if (start.length < 2) return undefined;
    if (!/^#[1-9]/.test(start)) throw new Error('sent something other than a binary block');
    const headerLength = 2 + Number(start[1]);
    if (start.length < headerLength) return undefined;
    const digits = start.slice(2, headerLength);
    if (!/^\d+$/.test(digits) || Number(digits) > MAX_BLOCK_BYTES)
      throw new Error('sent a block of an impossible size');
    const length = headerLength + Number(digits);
    return this.input.length < length ? undefined : this.input.take(length).subarray(headerLength);
  }

  private skipLineEnds(): void {
    while (this.input.length > 0 && isLineEnd(this.input.peek(1)[0])) this.input.take(1);
  }
}

/** Bytes as they arrive, to be taken in pieces of other sizes. Chunks are joined only when they are looked at. */
export class ByteQueue {
  length = 0;
  private chunks: Buffer[] = [];

  push(chunk: Buffer): void {
    this.chunks.push(chunk);
    this.length += chunk.length;
  }

  /** At most `count` bytes. */
  peek(count: number): Buffer {
    if (this.chunks.length === 0 || this.chunks[0].length < Math.min(count, this.length)) {
      this.chunks = [Buffer.concat(this.chunks)];
    }
    return this.chunks[0].subarray(0, count);
  }

  take(count: number): Buffer {
    const taken = this.peek(count);
    this.chunks[0] = this.chunks[0].subarray(taken.length);
    if (this.chunks[0].length === 0) this.chunks.shift();
    this.length -= taken.length;
    return taken;
  }
}

import type { Frame, Framer } from '../device/device.js';
import { BENCH_LIMITS } from '../device/limits.js';

/** Messages end at a line feed, unless it lies inside a binary block. */
export class ScpiFramer implements Framer {
  private message = '';
  private overflow: Exclude<Frame, string> | undefined;
  private lineBytes = 0;
  private blockBytes = 0;
  private quote = '';
  /** The digits after a `#`, while a block's header is being read. */
  private blockHeader: string | undefined;
  private blockBytesLeft = 0;

  push(text: string): Frame[] {
    const frames: Frame[] = [];
    let start = 0;
    for (let index = 0; index < text.length;) {
      if (this.blockBytesLeft > 0) {
        const taken = Math.min(this.blockBytesLeft, text.length - index);
        this.blockBytesLeft -= taken;
        index += taken;
      } else if (text[index] === '\n') {
        this.keep(text.slice(start, index));
        frames.push(...this.end());
        start = ++index;
      } else {
        this.scan(text[index++]);
      }
    }
    this.keep(text.slice(start));
    return frames;
  }

  end(): Frame[] {
    const frame = this.overflow ?? this.message;
    this.message = this.quote = '';
    this.overflow = this.blockHeader = undefined;
    this.lineBytes = this.blockBytes = this.blockBytesLeft = 0;
    return typeof frame === 'string' && frame.trim() === '' ? [] : [frame];
  }

  private keep(text: string): void {
    this.message = this.overflow ? '' : this.message + text;
  }

  private scan(character: string): void {
    if (++this.lineBytes > BENCH_LIMITS.lineBytes) this.overflow ??= { overflow: 'inputOverrun' };
    if (this.blockHeader !== undefined && character >= '0' && character <= '9') {
      this.extendBlockHeader(this.blockHeader + character);
      return;
    }
    this.blockHeader = character === '#' && !this.quote ? '' : undefined;
    if (character === this.quote) this.quote = '';
    else if (!this.quote && (character === '"' || character === "'")) this.quote = character;
  }

  private extendBlockHeader(digits: string): void {
    this.blockHeader = digits;
    if (digits.length <= Number(digits[0])) return;
    this.blockHeader = undefined;
    this.blockBytesLeft = Number(digits.slice(1));
    this.blockBytes += this.blockBytesLeft;
    if (this.blockBytes > BENCH_LIMITS.blockBytes) this.overflow ??= { overflow: 'tooMuchData' };
  }
}

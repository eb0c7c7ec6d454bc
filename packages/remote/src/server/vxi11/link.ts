import { LONGEST_TIMER_MS } from '../../io/timers.js';
import { Conversation, type Endpoint } from '../transport/conversation.js';

export const VXI_ERROR = {
  none: 0,
  notAccessible: 3,
  invalidLink: 4,
  notSupported: 8,
  outOfResources: 9,
  locked: 11,
  noLock: 12,
  timeout: 15,
  aborted: 23,
} as const;

const REASON = { count: 1, terminator: 2, end: 4 };
const NOTHING = new Uint8Array(0);

/** One VXI-11 link. Unlike a socket, it holds a reply until the client asks for it. */
export class Link {
  readonly conversation: Conversation;
  private output: Uint8Array = NOTHING;
  /** Ends the present wait, with this error. */
  private wake: ((error: number) => void) | undefined;

  constructor(endpoint: Endpoint, client: string, hangUp: () => void) {
    this.conversation = new Conversation(endpoint, {
      client,
      hangUp,
      beforeMessage: () => {
        if (this.output.length > 0) this.conversation.session.report('queryInterrupted');
        this.output = NOTHING;
      },
      reply: (bytes) => {
        this.output = bytes;
        this.wake?.(VXI_ERROR.none);
      },
    });
  }

  get statusByte(): number {
    return this.conversation.session.statusByte(this.output.length > 0);
  }

  async write(bytes: Uint8Array, isEnd: boolean, timeoutMs: number): Promise<number> {
    const { conversation } = this;
    const error = conversation.isFull ? await this.wait(timeoutMs, conversation.whenIdle()) : VXI_ERROR.none;
    if (error === VXI_ERROR.none) conversation.feed(bytes, { isEnd });
    return error;
  }

  async read(
    maxBytes: number,
    terminator: number | undefined,
    timeoutMs: number,
  ): Promise<[error: number, reason: number, data: Uint8Array]> {
    const error = this.output.length > 0 ? VXI_ERROR.none : await this.wait(timeoutMs);
    if (error === VXI_ERROR.timeout && this.conversation.isIdle)
      this.conversation.session.report('queryUnterminated');
    if (error !== VXI_ERROR.none) return [error, 0, NOTHING];
    const allowed = this.output.subarray(0, maxBytes);
    const terminatorAt = terminator === undefined ? -1 : allowed.indexOf(terminator);
    const data = terminatorAt < 0 ? allowed : allowed.subarray(0, terminatorAt + 1);
    this.output = this.output.subarray(data.length);
    const reason =
      (data.length === maxBytes ? REASON.count : 0) |
      (terminatorAt >= 0 ? REASON.terminator : 0) |
      (this.output.length === 0 ? REASON.end : 0);
    return [VXI_ERROR.none, reason, data];
  }

  clear(): void {
    this.conversation.clear();
    this.output = NOTHING;
  }

  abort(): void {
    this.wake?.(VXI_ERROR.aborted);
  }

  close(): void {
    this.abort();
    this.conversation.close();
  }

  private wait(timeoutMs: number, alsoUntil?: Promise<void>): Promise<number> {
    return new Promise((resolve) => {
      const timer = setTimeout(() => wake(VXI_ERROR.timeout), Math.min(timeoutMs, LONGEST_TIMER_MS));
      const wake = (error: number): void => {
        clearTimeout(timer);
        resolve(error);
      };
      this.wake = wake;
      void alsoUntil?.then(() => wake(VXI_ERROR.none));
    });
  }
}

import { connect, type Socket } from 'node:net';
import { messageOf, rounded } from '@hornscan/core';
import { LONGEST_TIMER_MS } from '../io/timers.js';
import { formatAddress, type Address } from './address.js';
import { ReplyReader } from './reply-reader.js';

/** A failure of an instrument or its link, which another try may get past. */
export class InstrumentError extends Error {}

const NETWORK_FAULTS: Readonly<Partial<Record<string, string>>> = {
  ECONNREFUSED: 'refused the connection',
  ECONNRESET: 'cut the connection',
  EPIPE: 'cut the connection',
  ENOTFOUND: 'has a host name that is not known',
};

/** A socket, and why it is no longer of use. */
interface OpenSocket {
  readonly socket: Socket;
  readonly reader: ReplyReader;
  fault?: string;
  onChange?: () => void;
}

/** A raw socket to an instrument, opened when first needed. After any failure, `close` it: replies may be out of step. */
export class Connection {
  private opened: OpenSocket | undefined;

  constructor(
    private readonly name: string,
    private readonly address: Address,
    private readonly timeoutS: number,
  ) {}

  failure(what: string): InstrumentError {
    return new InstrumentError(`The ${this.name} at ${formatAddress(this.address)} ${what}.`);
  }

  /** The lines leave in one packet. */
  send(...lines: readonly string[]): void {
    this.opened ??= this.open();
    this.opened.socket.write(`${lines.join('\n')}\n`);
  }

  /** `busyS` is how long the instrument may rightly take, beyond the timeout. */
  line(busyS = 0): Promise<string> {
    return this.receive((reader) => reader.line(), this.timeoutS + busyS);
  }

  block(): Promise<Buffer> {
    return this.receive((reader) => reader.block(), this.timeoutS);
  }

  /** Sends the lines, of which only the last is answered. */
  ask(...lines: readonly string[]): Promise<string> {
    this.send(...lines);
    return this.line();
  }

  /** A read under way fails. */
  close(): void {
    this.opened?.socket.destroy();
    this.opened = undefined;
  }

  private open(): OpenSocket {
    const opened: OpenSocket = {
      socket: connect({ ...this.address, noDelay: true }),
      reader: new ReplyReader(),
    };
    const fail = (fault: string): void => {
      opened.fault ??= fault;
      opened.onChange?.();
    };
    opened.socket.on('data', (chunk: Buffer) => {
      try {
        opened.reader.push(chunk);
        opened.onChange?.();
      } catch (error) {
        fail(messageOf(error));
        opened.socket.destroy();
      }
    });
    opened.socket.on('error', ({ code = '', message }: NodeJS.ErrnoException) =>
      fail(NETWORK_FAULTS[code] ?? `cannot be reached (${message || code})`),
    );
    opened.socket.on('close', () => fail('closed the connection'));
    return opened;
  }

  private async receive<T>(take: (reader: ReplyReader) => T | undefined, timeoutS: number): Promise<T> {
    const { opened } = this;
    if (!opened) throw this.failure('is not connected');
    const timer = setTimeout(
      () => {
        opened.fault ??= `did not answer within ${rounded(timeoutS, 2)} s`;
        opened.onChange?.();
      },
      Math.min(timeoutS * 1000, LONGEST_TIMER_MS),
    );
    try {
      for (;;) {
        const reply = take(opened.reader);
        if (reply !== undefined) return reply;
        if (opened.fault) throw new Error(opened.fault);
        await new Promise<void>((resolve) => (opened.onChange = resolve));
      }
    } catch (error) {
      throw this.failure(messageOf(error));
    } finally {
      clearTimeout(timer);
    }
  }
}

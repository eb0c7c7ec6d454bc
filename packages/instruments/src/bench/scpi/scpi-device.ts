import { concatBytes, messageOf } from '@hornscan/core';
import type { Device, Session } from '../device/device.js';
import { excerpt } from '../device/excerpt.js';
import { BENCH_LIMITS } from '../device/limits.js';
import type { BenchState } from '../state/bench-state.js';
import type { Call, Command } from './command.js';
import { commonCommands, type Instrument } from './common-commands.js';
import { ScpiError } from './errors.js';
import { ScpiFramer } from './framer.js';
import { headerPattern } from './header.js';
import { parseMessage, type MessageUnit } from './parser.js';
import { bytesOf, type Reply } from './replies.js';
import { Status, type QueuedError } from './status.js';

/**
 * Runs messages against a command table. Settings belong to the instrument, but each connection has its own status
 * and error queue, so that one client's garbage cannot fail another's error check. What a closed connection leaves
 * goes to the next new one, as clients that connect for each command expect.
 */
export class ScpiDevice implements Device {
  readonly commands: readonly Command[];
  private readonly patterns: readonly RegExp[];
  private readonly leftBehind = new Status();

  constructor(
    private readonly bench: BenchState,
    private readonly instrument: Instrument,
    commands: readonly Command[],
  ) {
    this.commands = [...commonCommands(instrument, (unread) => this.noteUnread(unread)), ...commands];
    this.patterns = this.commands.map(({ header }) => headerPattern(header));
  }

  createFramer(): ScpiFramer {
    return new ScpiFramer();
  }

  open(): Session {
    let own: Status | undefined;
    const status = (): Status => {
      if (!own) (own = new Status()).inherit(this.leftBehind);
      return own;
    };
    return {
      execute: (message, signal) => this.execute(message, status(), signal),
      report: (error) => status().raise(new ScpiError(error), ''),
      statusByte: (replyWaiting) => this.updated(status()).statusByte(replyWaiting),
      close: () => own && this.leftBehind.inherit(own),
    };
  }

  /** Counts what the closed connections never read as mistakes. */
  noteLeftErrors(): void {
    this.noteUnread(this.leftBehind.clear());
  }

  private noteUnread(errors: readonly QueuedError[]): void {
    for (const { code, text, cause } of errors) {
      this.bench.mistakes.note('unreadErrors', `${code}, ${text}${cause && `, from: ${cause}`}`);
    }
  }

  private updated(status: Status): Status {
    this.bench.catchUp();
    if (!this.instrument.isBusy()) status.noteIdle();
    return status;
  }

  private async execute(
    message: string,
    status: Status,
    signal: AbortSignal,
  ): Promise<Uint8Array | undefined> {
    const replies: Reply[] = [];
    let replyBytes = 0;
    const raise = (error: unknown): void => {
      const entry =
        error instanceof ScpiError ? error : new ScpiError('deviceSpecific', excerpt(messageOf(error)));
      if (!signal.aborted) status.raise(entry, excerpt(message.trim()));
    };
    try {
      for (const unit of parseMessage(message)) {
        await this.bench.clock.letOthersRun();
        signal.throwIfAborted();
        const call = { status: this.updated(status), signal, replyWaiting: replies.length > 0 };
        const reply = await this.run(unit, call).catch((error: unknown) => {
          if (error instanceof ScpiError && error.isCommandError) throw error;
          raise(error);
        });
        if (typeof reply === 'undefined') continue;
        replyBytes += reply.length + 1;
        if (replyBytes > BENCH_LIMITS.replyBytes) throw new ScpiError('outOfMemory');
        replies.push(reply, ';');
      }
    } catch (error) {
      raise(error);
    }
    return replies.length > 0 ? concatBytes([...replies.slice(0, -1), '\n'].map(bytesOf)) : undefined;
  }

  private async run(unit: MessageUnit, context: Omit<Call, 'suffix'>): Promise<Reply | undefined> {
    for (const [index, { query, write }] of this.commands.entries()) {
      const match = (unit.isQuery ? query : write) && this.patterns[index].exec(`:${unit.header}`);
      if (!match) continue;
      const call = { ...context, suffix: (name: string) => Number(match.groups?.[name] ?? 1) };
      if (unit.isQuery) return query?.(call, unit.parameters);
      await write?.(call, unit.parameters);
      return undefined;
    }
    throw new ScpiError('undefinedHeader');
  }
}

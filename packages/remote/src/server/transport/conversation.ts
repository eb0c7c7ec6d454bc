import { setTimeout as sleep } from 'node:timers/promises';
import { sum } from '@hornscan/core';
import type { Device, DeviceName, Faults, Frame, Framer, Session } from '@hornscan/instruments/bench';
import type { AdvisoryLock } from './advisory-lock.js';
import { TRANSPORT_LIMITS } from './limits.js';

export interface TrafficEntry {
  readonly device: DeviceName;
  readonly client: string;
  readonly kind: 'received' | 'sent' | 'event';
  /** One character a byte. */
  readonly text: string;
}

/** An instrument as the transports see it. */
export interface Endpoint {
  readonly name: DeviceName;
  readonly device: Device;
  readonly lock: AdvisoryLock;
  readonly faults: Faults;
  readonly lateByS: number;
  readonly log?: (entry: TrafficEntry) => void;
}

/** What a conversation needs of its transport. */
interface Peer {
  readonly client: string;
  beforeMessage?(): void;
  /** `tag` is that of the input which completed the message. */
  reply(bytes: Uint8Array, tag: number): void | Promise<void>;
  hangUp(): void;
}

const latin1 = (bytes: Uint8Array): string =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');

/** One client's messages to one instrument, run in order, whatever the transport. Faults are injected here. */
export class Conversation {
  readonly session: Session;
  isClosed = false;
  private framer: Framer;
  private controller = new AbortController();
  private work = Promise.resolve();
  private queuedBytes = 0;
  private recentMessages: readonly string[] = [];

  constructor(
    readonly endpoint: Endpoint,
    private readonly peer: Peer,
  ) {
    this.session = endpoint.device.open();
    this.framer = endpoint.device.createFramer();
    this.log('event', 'connected');
  }

  get isIdle(): boolean {
    return this.queuedBytes === 0;
  }

  get isFull(): boolean {
    return this.queuedBytes > TRANSPORT_LIMITS.queuedBytes;
  }

  /** Resolves when all that was fed so far has been run. */
  whenIdle(): Promise<void> {
    return this.work;
  }

  feed(bytes: Uint8Array, { isEnd = false, tag = 0 } = {}): void {
    const frames = this.framer.push(latin1(bytes)).concat(isEnd ? this.framer.end() : []);
    if (frames.length === 0) return;
    const { signal } = this.controller;
    const size = sum(frames.map((frame) => (typeof frame === 'string' ? frame.length : 1)));
    this.queuedBytes += size;
    this.work = this.work.then(async () => {
      try {
        for (const frame of frames) if (!signal.aborted) await this.run(frame, tag, signal);
      } catch {
        if (!signal.aborted) this.peer.hangUp();
      }
      this.queuedBytes -= size;
    });
  }

  /** Device clear: drops the input and any wait. Settings, sweeps and errors stay. */
  clear(): void {
    this.controller.abort();
    this.controller = new AbortController();
    this.framer = this.endpoint.device.createFramer();
    this.log('event', 'device clear');
  }

  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    this.controller.abort();
    this.endpoint.lock.release(this);
    this.session.close();
    this.log('event', 'closed');
  }

  private async run(frame: Frame, tag: number, signal: AbortSignal): Promise<void> {
    this.peer.beforeMessage?.();
    if (typeof frame !== 'string') {
      this.log('event', 'dropped a message that was too long');
      this.session.report(frame.overflow);
      return;
    }
    this.log('received', frame);
    const reply = await this.session.execute(frame, signal);
    if (reply === 'hang up' || (reply && !(await this.survivesFaults(frame, signal)))) {
      this.peer.hangUp();
      this.close();
    } else if (reply && !signal.aborted) {
      if (this.endpoint.log) this.log('sent', latin1(reply));
      await this.peer.reply(reply, tag);
    }
  }

  /** Repeated polls are spared: their number depends on timing, and faults should depend on the seed alone. */
  private async survivesFaults(message: string, signal: AbortSignal): Promise<boolean> {
    const { faults, name, lateByS } = this.endpoint;
    const isRepeat = this.recentMessages.includes(message);
    this.recentMessages = [...this.recentMessages.slice(-1), message];
    if (isRepeat) return true;
    if (faults.strikes('drop', name)) {
      this.log('event', 'fault: dropped the connection');
      return false;
    }
    if (faults.strikes('late', name)) {
      this.log('event', `fault: the reply is ${lateByS} s late`);
      await sleep(lateByS * 1000, undefined, { signal });
    }
    return true;
  }

  private log(kind: TrafficEntry['kind'], text: string): void {
    this.endpoint.log?.({ device: this.endpoint.name, client: this.peer.client, kind, text });
  }
}

import type { Socket } from 'node:net';
import { clamp } from '@hornscan/core';
import { Conversation, type Endpoint } from '../transport/conversation.js';
import { TRANSPORT_LIMITS } from '../transport/limits.js';
import { clientOf, send } from '../transport/socket-io.js';
import { encodeMessage, FATAL, FatalError, HEADER_BYTES, TYPE, type Message } from './messages.js';

export type Answer = Parameters<typeof encodeMessage>[0] | undefined;

const UNRECOGNIZED_TYPE: Answer = {
  type: TYPE.error,
  control: 1,
  payload: Buffer.from('Unrecognized message type'),
};
const REPLY_DELIVERED_BIT = 1;
const LOCK_RESPONSE = { failure: 0, success: 1, error: 3 };
/** A client that asks for less would get millions of messages for one trace. */
const SMALLEST_PAYLOAD_BYTES = 48;

/** A client's two connections, in synchronized mode. */
export class HislipSession {
  asynchronous: Socket | undefined;
  private readonly conversation: Conversation;
  private maxPayloadBytes: number = TRANSPORT_LIMITS.packetBytes - HEADER_BYTES;
  private latestMessageId = 0;
  private replyUnread = false;
  private clearing = false;

  constructor(
    private readonly synchronous: Socket,
    endpoint: Endpoint,
  ) {
    this.conversation = new Conversation(endpoint, {
      client: clientOf(synchronous, 'hislip'),
      reply: (bytes, messageId) => this.reply(bytes, messageId),
      hangUp: () => this.close(),
    });
  }

  whenIdle(): Promise<void> {
    return this.conversation.whenIdle();
  }

  close(): void {
    this.conversation.close();
    this.synchronous.destroy();
    this.asynchronous?.destroy();
  }

  async onSynchronous({ type, control, parameter, payload }: Message): Promise<Answer> {
    if (!this.asynchronous)
      throw new FatalError(FATAL.channelMissing, 'The asynchronous channel is not open.');
    if (type === TYPE.deviceClearComplete) {
      this.clearing = false;
      return { type: TYPE.deviceClearAcknowledge };
    }
    if (type !== TYPE.data && type !== TYPE.dataEnd && type !== TYPE.trigger) return UNRECOGNIZED_TYPE;
    if (this.clearing) return undefined;
    if (this.replyUnread && !(control & REPLY_DELIVERED_BIT))
      this.conversation.session.report('queryInterrupted');
    this.replyUnread = false;
    this.latestMessageId = parameter;
    const bytes = type === TYPE.trigger ? Buffer.from('*TRG') : payload;
    this.conversation.feed(bytes, { isEnd: type !== TYPE.data, tag: parameter });
    if (this.conversation.isFull) await this.conversation.whenIdle();
    return undefined;
  }

  async onAsynchronous(message: Message): Promise<Answer> {
    switch (message.type) {
      case TYPE.asyncMaximumMessageSize:
        return this.agreeOnSize(Buffer.from(message.payload));
      case TYPE.asyncDeviceClear:
        this.conversation.clear();
        this.clearing = true;
        this.replyUnread = false;
        return { type: TYPE.asyncDeviceClearAcknowledge };
      case TYPE.asyncStatusQuery:
        if (message.control & REPLY_DELIVERED_BIT) this.replyUnread = false;
        return {
          type: TYPE.asyncStatusResponse,
          control: this.conversation.session.statusByte(this.replyUnread),
        };
      case TYPE.asyncLock:
        return { type: TYPE.asyncLockResponse, control: await this.lockOrRelease(message) };
      case TYPE.asyncLockInfo: {
        const holders = Number(this.conversation.endpoint.lock.isHeld);
        return { type: TYPE.asyncLockInfoResponse, control: holders, parameter: holders };
      }
      case TYPE.asyncRemoteLocalControl:
        return { type: TYPE.asyncRemoteLocalResponse };
      default:
        return UNRECOGNIZED_TYPE;
    }
  }

  private agreeOnSize(payload: Buffer): Answer {
    if (payload.length !== 8) throw new FatalError(FATAL.badHeader, 'A size takes eight bytes.');
    const wantedBytes = Number(payload.readBigUInt64BE()) - HEADER_BYTES;
    this.maxPayloadBytes = clamp(wantedBytes, SMALLEST_PAYLOAD_BYTES, TRANSPORT_LIMITS.packetBytes);
    const ours = Buffer.alloc(8);
    ours.writeBigUInt64BE(BigInt(TRANSPORT_LIMITS.packetBytes));
    return { type: TYPE.asyncMaximumMessageSizeResponse, payload: ours };
  }

  private async lockOrRelease({ control, parameter: timeoutMs }: Message): Promise<number> {
    const { conversation } = this;
    const { lock } = conversation.endpoint;
    if (control === 0) return lock.release(conversation) ? LOCK_RESPONSE.success : LOCK_RESPONSE.error;
    return (await lock.acquire(conversation, timeoutMs)) ? LOCK_RESPONSE.success : LOCK_RESPONSE.failure;
  }

  private async reply(bytes: Uint8Array, messageId: number): Promise<void> {
    // The client has sent something newer, and would throw this reply away.
    if (messageId !== this.latestMessageId) {
      this.conversation.session.report('queryInterrupted');
      return;
    }
    this.replyUnread = true;
    const messages: Buffer[] = [];
    for (let offset = 0; offset < bytes.length; offset += this.maxPayloadBytes) {
      const payload = bytes.subarray(offset, offset + this.maxPayloadBytes);
      const type = offset + payload.length < bytes.length ? TYPE.data : TYPE.dataEnd;
      messages.push(encodeMessage({ type, parameter: messageId, payload }));
    }
    await send(this.synchronous, Buffer.concat(messages));
  }
}

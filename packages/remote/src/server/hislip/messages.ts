import { ByteQueue } from '../../io/byte-queue.js';
import { TRANSPORT_LIMITS } from '../transport/limits.js';

/** The message types of HiSLIP 1.0 (IVI-6.1) that the bench uses. */
export const TYPE = {
  initialize: 0,
  initializeResponse: 1,
  fatalError: 2,
  error: 3,
  asyncLock: 4,
  asyncLockResponse: 5,
  data: 6,
  dataEnd: 7,
  deviceClearComplete: 8,
  deviceClearAcknowledge: 9,
  asyncRemoteLocalControl: 10,
  asyncRemoteLocalResponse: 11,
  trigger: 12,
  asyncMaximumMessageSize: 15,
  asyncMaximumMessageSizeResponse: 16,
  asyncInitialize: 17,
  asyncInitializeResponse: 18,
  asyncDeviceClear: 19,
  asyncStatusQuery: 21,
  asyncStatusResponse: 22,
  asyncDeviceClearAcknowledge: 23,
  asyncLockInfo: 24,
  asyncLockInfoResponse: 25,
} as const;

export const FATAL = { unidentified: 0, badHeader: 1, channelMissing: 2, badInitialization: 3 } as const;

/** The client is told, and the session ends. */
export class FatalError extends Error {
  constructor(
    readonly code: number,
    message: string,
  ) {
    super(message);
  }
}

export interface Message {
  readonly type: number;
  readonly control: number;
  readonly parameter: number;
  readonly payload: Uint8Array;
}

export const HEADER_BYTES = 16;
const PROLOGUE = 'HS';

export function encodeMessage({
  type,
  control = 0,
  parameter = 0,
  payload = new Uint8Array(0),
}: Partial<Message> & Pick<Message, 'type'>): Buffer {
  const header = Buffer.alloc(HEADER_BYTES);
  header.write(PROLOGUE);
  header.writeUInt8(type, 2);
  header.writeUInt8(control, 3);
  header.writeUInt32BE(parameter, 4);
  header.writeBigUInt64BE(BigInt(payload.length), 8);
  return Buffer.concat([header, payload]);
}

/** Cuts a TCP stream into messages. */
export class MessageDecoder {
  private readonly input = new ByteQueue();

  push(chunk: Buffer): Message[] {
    const messages: Message[] = [];
    this.input.push(chunk);
    while (this.input.length >= HEADER_BYTES) {
      const header = this.input.peek(HEADER_BYTES);
      if (header.toString('latin1', 0, 2) !== PROLOGUE)
        throw new FatalError(FATAL.badHeader, 'This is not HiSLIP.');
      const length = Number(header.readBigUInt64BE(8));
      if (length > TRANSPORT_LIMITS.packetBytes)
        throw new FatalError(FATAL.unidentified, 'The message is too large.');
      if (this.input.length < HEADER_BYTES + length) break;
      const payload = this.input.take(HEADER_BYTES + length).subarray(HEADER_BYTES);
      messages.push({ type: header[2], control: header[3], parameter: header.readUInt32BE(4), payload });
    }
    return messages;
  }
}

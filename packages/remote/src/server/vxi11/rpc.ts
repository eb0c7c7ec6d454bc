import type { Socket } from 'node:net';
import { ByteQueue } from '../../io/byte-queue.js';
import { TRANSPORT_LIMITS } from '../transport/limits.js';
import { pump, send } from '../transport/socket-io.js';
import { encodeXdr, XdrError, XdrReader, type XdrValue } from './xdr.js';

// ONC RPC, version 2 (RFC 5531).
const RPC_VERSION = 2;
const [CALL, REPLY] = [0, 1];
const [ACCEPTED, DENIED] = [0, 1];
const NO_AUTHENTICATION = [0, 0];
const STATUS = { success: 0, noProgram: 1, wrongVersion: 2, noProcedure: 3, garbageArguments: 4 };
const LAST_FRAGMENT = 2 ** 31;
/** Room for a call's header and credentials, beside its data. */
const MAX_RECORD_BYTES = TRANSPORT_LIMITS.packetBytes + 1024;

export type Procedure = (parameters: XdrReader) => XdrValue[] | Promise<XdrValue[]>;

export interface Program {
  readonly number: number;
  readonly version: number;
  readonly procedures: Readonly<Partial<Record<number, Procedure>>>;
}

/** Cuts a TCP stream into records, each of one or more fragments. Throws at one that is too long. */
export class RecordDecoder {
  private readonly input = new ByteQueue();
  private readonly record = new ByteQueue();

  push(chunk: Buffer): Buffer[] {
    const records: Buffer[] = [];
    this.input.push(chunk);
    while (this.input.length >= 4) {
      const mark = this.input.peek(4).readUInt32BE();
      const length = mark % LAST_FRAGMENT;
      if (this.record.length + length > MAX_RECORD_BYTES) throw new Error('The RPC record is too long.');
      if (this.input.length < 4 + length) break;
      const fragment = this.input.take(4 + length).subarray(4);
      if (length > 0) this.record.push(fragment);
      if (mark >= LAST_FRAGMENT) records.push(this.record.take(this.record.length));
    }
    return records;
  }
}

export function encodeRecord(record: Buffer): Buffer {
  return Buffer.concat([encodeXdr([LAST_FRAGMENT + record.length]), record]);
}

/** Runs one call. Throws if the record is no call at all. */
export async function answerCall(record: Buffer, programs: readonly Program[]): Promise<Buffer> {
  const reader = new XdrReader(record);
  const [id, type, rpcVersion, program, version, procedure] = reader.words(6);
  if (type !== CALL) throw new XdrError('The record is not a call.');
  if (rpcVersion !== RPC_VERSION) return encodeXdr([id, REPLY, DENIED, 0, RPC_VERSION, RPC_VERSION]);
  // The credentials and the verifier, each a flavour and a body, are not checked.
  for (let field = 0; field < 2; field++) {
    reader.word();
    reader.opaque();
  }
  const found = programs.find(({ number }) => number === program);
  const result = await runProcedure(found, version, procedure, reader);
  return encodeXdr([id, REPLY, ACCEPTED, ...NO_AUTHENTICATION, ...result]);
}

async function runProcedure(
  program: Program | undefined,
  version: number,
  number: number,
  reader: XdrReader,
): Promise<XdrValue[]> {
  if (!program) return [STATUS.noProgram];
  if (version !== program.version) return [STATUS.wrongVersion, program.version, program.version];
  if (number === 0) return [STATUS.success];
  const procedure = program.procedures[number];
  if (!procedure) return [STATUS.noProcedure];
  try {
    return [STATUS.success, ...(await procedure(reader))];
  } catch (error) {
    if (error instanceof XdrError) return [STATUS.garbageArguments];
    throw error;
  }
}

export function serveRpc(socket: Socket, programs: readonly Program[]): void {
  const decoder = new RecordDecoder();
  pump(socket, async (chunk) => {
    for (const record of decoder.push(chunk)) {
      if (!socket.destroyed) await send(socket, encodeRecord(await answerCall(record, programs)));
    }
  });
}

import { randomInt } from 'node:crypto';
import type { Socket } from 'node:net';
import type { Endpoint } from '../transport/conversation.js';
import { TRANSPORT_LIMITS } from '../transport/limits.js';
import { clientOf } from '../transport/socket-io.js';
import { Link, VXI_ERROR } from './link.js';
import { serveRpc, type Procedure, type Program } from './rpc.js';
import type { XdrReader, XdrValue } from './xdr.js';

export const CORE_PROGRAM = 0x0607af;
export const ABORT_PROGRAM = 0x0607b0;

export const PROCEDURE = {
  abort: 1,
  createLink: 10,
  write: 11,
  read: 12,
  readStatusByte: 13,
  trigger: 14,
  clear: 15,
  remote: 16,
  local: 17,
  lock: 18,
  unlock: 19,
  enableServiceRequest: 20,
  doCommand: 22,
  destroyLink: 23,
  createInterruptChannel: 25,
  destroyInterruptChannel: 26,
} as const;

const FLAG = { waitForLock: 1, end: 8, terminatorSet: 128 };
const OK = [VXI_ERROR.none];
const NO_BYTES = new Uint8Array(0);

type LinkProcedure = (link: Link, parameters: XdrReader, id: number) => ReturnType<Procedure>;

/** The links of one connection. */
class CoreChannel {
  private readonly ownIds = new Set<number>();

  constructor(
    private readonly socket: Socket,
    private readonly endpoints: readonly Endpoint[],
    private readonly links: Map<number, Link>,
  ) {
    socket.on('close', () => this.ownIds.forEach((id) => this.destroy(id)));
  }

  get procedures(): Program['procedures'] {
    const unsupported = (): XdrValue[] => [VXI_ERROR.notSupported];
    return {
      [PROCEDURE.createLink]: (parameters) => this.createLink(parameters),
      [PROCEDURE.write]: this.onLink(write, [0]),
      [PROCEDURE.read]: this.onLink(read, [0, NO_BYTES]),
      [PROCEDURE.readStatusByte]: this.onLink((link) => [...OK, link.statusByte], [0]),
      [PROCEDURE.trigger]: this.onLink(async (link) => [await link.write(Buffer.from('*TRG'), true, 0)]),
      [PROCEDURE.clear]: this.onLink((link) => {
        link.clear();
        return OK;
      }),
      [PROCEDURE.remote]: this.onLink(() => OK),
      [PROCEDURE.local]: this.onLink(() => OK),
      [PROCEDURE.lock]: this.onLink(lock),
      [PROCEDURE.unlock]: this.onLink(({ conversation }) =>
        conversation.endpoint.lock.release(conversation) ? OK : [VXI_ERROR.noLock],
      ),
      [PROCEDURE.destroyLink]: this.onLink((_link, _parameters, id) => this.destroy(id)),
      [PROCEDURE.doCommand]: () => [VXI_ERROR.notSupported, NO_BYTES],
      [PROCEDURE.enableServiceRequest]: unsupported,
      [PROCEDURE.createInterruptChannel]: unsupported,
      [PROCEDURE.destroyInterruptChannel]: unsupported,
    };
  }

  /** `emptyResult` fills the reply's fields after an error. */
  private onLink(procedure: LinkProcedure, emptyResult: readonly XdrValue[] = []): Procedure {
    return (parameters) => {
      const id = parameters.word();
      const link = this.ownIds.has(id) ? this.links.get(id) : undefined;
      return link ? procedure(link, parameters, id) : [VXI_ERROR.invalidLink, ...emptyResult];
    };
  }

  private async createLink(parameters: XdrReader): Promise<XdrValue[]> {
    const { socket } = this;
    const [, wantsLock, lockTimeoutMs] = parameters.words(3);
    const name = parameters.opaque().toString('latin1').toLowerCase();
    const endpoint = this.endpoints.find((_, index) => name === `inst${index}`);
    if (!endpoint) return [VXI_ERROR.notAccessible, 0, 0, 0];
    if (this.ownIds.size >= TRANSPORT_LIMITS.linksPerConnection) return [VXI_ERROR.outOfResources, 0, 0, 0];
    // The abort channel takes this number from any connection, so it must not be one that garbage would hit.
    const id = randomInt(1, 2 ** 31);
    const link = new Link(endpoint, clientOf(socket, 'vxi11'), () => socket.destroy());
    this.links.set(id, link);
    this.ownIds.add(id);
    if (wantsLock && !(await endpoint.lock.acquire(link.conversation, lockTimeoutMs))) {
      this.destroy(id);
      return [VXI_ERROR.locked, 0, 0, 0];
    }
    return [...OK, id, socket.localPort ?? 0, TRANSPORT_LIMITS.packetBytes];
  }

  private destroy(id: number): XdrValue[] {
    this.links.get(id)?.close();
    this.links.delete(id);
    this.ownIds.delete(id);
    return OK;
  }
}

async function write(link: Link, parameters: XdrReader): Promise<XdrValue[]> {
  const [timeoutMs, , flags] = parameters.words(3);
  const data = parameters.opaque();
  const error = await link.write(data, (flags & FLAG.end) !== 0, timeoutMs);
  return [error, error === VXI_ERROR.none ? data.length : 0];
}

function read(link: Link, parameters: XdrReader): Promise<XdrValue[]> {
  const [maxBytes, timeoutMs, , flags, terminator] = parameters.words(5);
  return link.read(maxBytes, flags & FLAG.terminatorSet ? terminator & 0xff : undefined, timeoutMs);
}

async function lock({ conversation }: Link, parameters: XdrReader): Promise<XdrValue[]> {
  const [flags, timeoutMs] = parameters.words(2);
  const acquired = await conversation.endpoint.lock.acquire(
    conversation,
    flags & FLAG.waitForLock ? timeoutMs : 0,
  );
  return acquired ? OK : [VXI_ERROR.locked];
}

/** Serves the core and abort channels on one port. The instruments are `inst0`, `inst1`, …, in the order given. */
export function createVxi11Service(endpoints: readonly Endpoint[]): (socket: Socket) => void {
  const links = new Map<number, Link>();

  function abort(parameters: XdrReader): XdrValue[] {
    const link = links.get(parameters.word());
    link?.abort();
    return link ? OK : [VXI_ERROR.invalidLink];
  }

  return (socket) =>
    serveRpc(socket, [
      { number: CORE_PROGRAM, version: 1, procedures: new CoreChannel(socket, endpoints, links).procedures },
      { number: ABORT_PROGRAM, version: 1, procedures: { [PROCEDURE.abort]: abort } },
    ]);
}

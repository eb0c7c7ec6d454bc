import { randomInt } from 'node:crypto';
import type { Socket } from 'node:net';
import type { Endpoint } from '../transport/conversation.js';
import { pump, send } from '../transport/socket-io.js';
import { encodeMessage, FATAL, FatalError, MessageDecoder, TYPE, type Message } from './messages.js';
import { HislipSession, type Answer } from './session.js';

const VERSION_1_0 = 0x0100;
const SESSION_IDS = 0x10000;
const VENDOR_ID = Buffer.from('hs').readUInt16BE();

/** One of a session's two connections. */
interface Channel {
  readonly greeting: Answer;
  handle(message: Message): Promise<Answer>;
  finish(): Promise<void>;
}

/** The instruments are `hislip0`, `hislip1`, …, in the order given. */
export function createHislipService(endpoints: readonly Endpoint[]): (socket: Socket) => void {
  const sessions = new Map<number, HislipSession>();

  function openSynchronous(socket: Socket, { payload }: Message): Channel {
    const name = Buffer.from(payload).toString('latin1').toLowerCase() || 'hislip0';
    const endpoint = endpoints.find((_, index) => name === `hislip${index}`);
    if (!endpoint) throw new FatalError(FATAL.badInitialization, 'There is no such sub-address.');
    let id = randomInt(SESSION_IDS);
    while (sessions.has(id)) id = randomInt(SESSION_IDS);
    const session = new HislipSession(socket, endpoint);
    sessions.set(id, session);
    socket.on('close', () => {
      sessions.delete(id);
      session.close();
    });
    return {
      greeting: { type: TYPE.initializeResponse, parameter: VERSION_1_0 * SESSION_IDS + id },
      handle: (message) => session.onSynchronous(message),
      finish: () => session.whenIdle(),
    };
  }

  function openAsynchronous(socket: Socket, { type, parameter }: Message): Channel {
    const session = type === TYPE.asyncInitialize ? sessions.get(parameter % SESSION_IDS) : undefined;
    if (!session || session.asynchronous)
      throw new FatalError(FATAL.badInitialization, 'No session awaits this channel.');
    session.asynchronous = socket;
    return {
      greeting: { type: TYPE.asyncInitializeResponse, parameter: VENDOR_ID },
      handle: (message) => session.onAsynchronous(message),
      finish: () => Promise.resolve(),
    };
  }

  return (socket) =>
    serveChannel(socket, (first) =>
      (first.type === TYPE.initialize ? openSynchronous : openAsynchronous)(socket, first),
    );
}

function serveChannel(socket: Socket, open: (first: Message) => Channel): void {
  const decoder = new MessageDecoder();
  let channel: Channel | undefined;

  async function handle(chunk: Buffer): Promise<void> {
    for (const message of decoder.push(chunk)) {
      if (message.type === TYPE.fatalError) socket.destroy();
      if (socket.destroyed || message.type === TYPE.error) continue;
      const answer = channel ? await channel.handle(message) : (channel = open(message)).greeting;
      if (answer) await send(socket, encodeMessage(answer));
    }
  }

  async function tellAndFail(error: unknown): Promise<never> {
    if (error instanceof FatalError) {
      await send(
        socket,
        encodeMessage({ type: TYPE.fatalError, control: error.code, payload: Buffer.from(error.message) }),
      );
    }
    throw error;
  }

  pump(
    socket,
    (chunk) => handle(chunk).catch(tellAndFail),
    async () => channel?.finish(),
  );
}

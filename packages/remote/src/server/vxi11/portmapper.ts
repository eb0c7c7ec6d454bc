import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { isIPv6 } from 'node:net';
import { listen, type Listener } from '../transport/listener.js';
import { ABORT_PROGRAM, CORE_PROGRAM } from './core-channel.js';
import { answerCall, serveRpc, type Program } from './rpc.js';

export const PORTMAPPER_PORT = 111;
export const PORTMAPPER_PROGRAM = 100_000;
export const GET_PORT = 3;
const TCP = 6;

/** Tells VXI-11 clients where the core channel is (RFC 1833, version 2). It knows no other program. */
export async function listenAsPortmapper(host: string, port: number, corePort: number): Promise<Listener> {
  const portmapper: Program = {
    number: PORTMAPPER_PROGRAM,
    version: 2,
    procedures: {
      [GET_PORT]: (parameters) => {
        const [program, , protocol] = parameters.words(4);
        return [[CORE_PROGRAM, ABORT_PROGRAM].includes(program) && protocol === TCP ? corePort : 0];
      },
    },
  };
  const tcp = await listen(host, port, (socket) => serveRpc(socket, [portmapper]));
  const udp = createSocket(isIPv6(host) ? 'udp6' : 'udp4', (datagram, sender) => {
    answerCall(datagram, [portmapper])
      .then((reply) => udp.send(reply, sender.port, sender.address))
      .catch(() => undefined);
  });
  async function close(): Promise<void> {
    udp.close();
    await tcp.close();
  }
  try {
    await once(udp.bind(tcp.port, host), 'listening');
  } catch (error) {
    await close();
    throw error;
  }
  udp.on('error', () => undefined);
  return { port: tcp.port, close };
}

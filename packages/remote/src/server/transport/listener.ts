import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { TRANSPORT_LIMITS } from './limits.js';

export interface Listener {
  readonly port: number;
  /** Cuts all connections too. */
  close(): Promise<void>;
}

const KEEP_ALIVE_MS = 60_000;

export async function listen(host: string, port: number, serve: (socket: Socket) => void): Promise<Listener> {
  const sockets = new Set<Socket>();
  const options = {
    allowHalfOpen: true,
    noDelay: true,
    keepAlive: true,
    keepAliveInitialDelay: KEEP_ALIVE_MS,
  };
  const server = createServer(options, (socket) => {
    // A broken connection is that client's own affair: 'close' follows, and cleans up.
    socket.on('error', () => undefined).on('close', () => sockets.delete(socket));
    sockets.add(socket);
    serve(socket);
    if (sockets.size <= TRANSPORT_LIMITS.connectionsPerPort) return;
    // The oldest connection that never spoke makes room. That is the newcomer, if all others are in use.
    const silent = [...sockets].find(({ bytesRead }) => bytesRead === 0) ?? socket;
    sockets.delete(silent.destroy());
  });
  await once(server.listen(port, host), 'listening');
  server.on('error', () => undefined);
  return {
    port: (server.address() as AddressInfo).port,
    async close() {
      server.close();
      await Promise.all(
        Array.from(sockets, (socket) => new Promise((done) => socket.destroy().on('close', done))),
      );
    },
  };
}

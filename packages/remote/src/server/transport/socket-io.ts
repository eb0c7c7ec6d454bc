import type { Socket } from 'node:net';

const LINGER_MS = 5000;

/**
 * Hands over the socket's bytes in order, and reads no further while `handle` is at work. If it throws, the
 * connection is cut. When the client has stopped sending, it gets a few seconds for the replies to come.
 */
export function pump(
  socket: Socket,
  handle: (chunk: Buffer) => Promise<void>,
  finish: () => Promise<void> = () => Promise.resolve(),
): void {
  let work = Promise.resolve();
  const then = (step: () => Promise<unknown>): void => {
    work = work.then(step).then(
      () => undefined,
      () => void socket.destroy(),
    );
  };
  socket.on('data', (chunk: Buffer) => {
    socket.pause();
    then(() => handle(chunk).then(() => socket.resume()));
  });
  socket.on('end', () => {
    const deadline = setTimeout(() => socket.destroy(), LINGER_MS).unref();
    socket.on('close', () => clearTimeout(deadline));
    then(() => finish().then(() => socket.end()));
  });
}

/** Resolves once the bytes have left our memory, so that a client that never reads holds up only itself. */
export function send(socket: Socket, bytes: Uint8Array): Promise<void> {
  return new Promise((resolve) => socket.write(bytes, () => resolve()));
}

export function clientOf(socket: Socket, transport: string): string {
  return `${transport} ${socket.remoteAddress ?? '?'}:${socket.remotePort ?? '?'}`;
}

import type { Socket } from 'node:net';
import { Conversation, type Endpoint } from './transport/conversation.js';
import { clientOf, pump, send } from './transport/socket-io.js';

/** Messages and replies as they are. An unfinished message of a closed connection is never run. */
export function serveRawSocket(socket: Socket, endpoint: Endpoint): void {
  const conversation = new Conversation(endpoint, {
    client: clientOf(socket, 'socket'),
    reply: (bytes) => send(socket, bytes),
    hangUp: () => socket.destroy(),
  });
  socket.on('close', () => conversation.close());
  pump(
    socket,
    async (chunk) => {
      conversation.feed(chunk);
      if (conversation.isFull) await conversation.whenIdle();
    },
    async () => {
      await conversation.whenIdle();
      conversation.close();
    },
  );
}

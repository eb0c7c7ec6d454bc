import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { FREE_PORTS, type Addresses } from '../../checks/bench-server.js';
import type { BuiltPackage } from '../built-package.js';

export type Instrument = 'vna' | 'source' | 'positioner' | 'rotctld';

/** Runs `work` while the small room is served on free ports of loopback. */
export function withBench<T>(
  built: BuiltPackage,
  folder: string,
  flags: readonly string[],
  work: (served: Addresses) => Promise<T>,
): Promise<T> {
  const line = ['serve room.yaml --time-scale 0', ...FREE_PORTS, ...flags].join(' ');
  return built.during(folder, line, (printed) => work(printed as Addresses));
}

/** Sends lines on a connection of their own, and gives all that came back. */
export function converse(port: number, lines: readonly string[]): Promise<string> {
  const socket = connect(port, '127.0.0.1');
  socket.setTimeout(30_000, () => socket.destroy(new Error(`No end to the reply to ${lines.join(' ')}`)));
  return text(socket.end(`${lines.join('\n')}\n`));
}

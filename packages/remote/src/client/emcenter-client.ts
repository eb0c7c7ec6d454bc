import { rounded } from '@hornscan/core';
import type { Connection } from './connection.js';
import { numberInReply, type PositionerClient } from './positioner-client.js';

export function emCenterClient(connection: Connection, axis: string): PositionerClient {
  async function ask(...commands: readonly string[]): Promise<string> {
    const reply = await connection.ask(...commands.map((command) => `${axis}:${command}`));
    // Some firmware acknowledges each setting.
    return reply === 'OK' ? connection.line() : reply;
  }
  const askNumber = async (...commands: readonly string[]) =>
    numberInReply(await ask(...commands), connection);
  // A good setting may get no answer, so a query follows it: an error then comes in place of its reply.
  async function tell(command: string): Promise<void> {
    await askNumber(command, '*OPC?');
  }
  return {
    connection,
    async travelDeg() {
      await askNumber('CP?');
      const [min, max] = [await ask('CL?'), await ask('WL?')];
      if (min.startsWith('ERROR') || max.startsWith('ERROR')) return undefined;
      return [numberInReply(min, connection), numberInReply(max, connection)];
    },
    seek: (azimuthDeg) => tell(`SK ${rounded(azimuthDeg, 6)}`),
    poll: async () => ({ moving: (await askNumber('*OPC?')) === 0, azimuthDeg: await askNumber('CP?') }),
    stop: () => tell('ST'),
  };
}

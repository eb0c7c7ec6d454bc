import { rounded } from '@hornscan/core';
import { excerpt } from '@hornscan/instruments/bench';
import type { Connection } from './connection.js';
import { numberInReply, type PositionerClient } from './positioner-client.js';

const MAX_STATE_LINES = 50;

export function rotctldClient(connection: Connection): PositionerClient {
  async function tell(command: string): Promise<void> {
    const reply = await connection.ask(command);
    if (reply !== 'RPRT 0') throw connection.failure(`answered "${command}" with "${excerpt(reply)}"`);
  }

  async function position(): Promise<{ azimuthDeg: number; elevationDeg: number }> {
    const azimuthDeg = numberInReply(await connection.ask('p'), connection);
    return { azimuthDeg, elevationDeg: numberInReply(await connection.line(), connection) };
  }

  // A move names both angles. The elevation is held where it was found, so that readings do not make it creep.
  let elevationDeg: number | undefined;
  return {
    connection,
    async travelDeg() {
      connection.send('+\\dump_state');
      const limits = new Map<string, number>();
      for (let count = 0; count < MAX_STATE_LINES; count++) {
        const line = await connection.line();
        if (line.startsWith('RPRT')) break;
        const match = /^(min|max)(?:_az=|imum Azimuth: *)(.+)$/i.exec(line);
        if (match) limits.set(match[1].toLowerCase(), numberInReply(match[2], connection));
      }
      const [min, max] = [limits.get('min'), limits.get('max')];
      return min === undefined || max === undefined ? undefined : [min, max];
    },
    async seek(azimuthDeg) {
      elevationDeg ??= (await position()).elevationDeg;
      await tell(`P ${rounded(azimuthDeg, 6)} ${elevationDeg}`);
    },
    poll: position,
    stop: () => tell('S'),
  };
}

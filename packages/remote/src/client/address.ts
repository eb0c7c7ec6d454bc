import { isIPv6 } from 'node:net';
import { InputError } from '@hornscan/core';

export interface Address {
  readonly host: string;
  readonly port: number;
}

/** Reads `HOST:PORT`, `[IPv6]:PORT` or VISA's `TCPIP0::HOST::PORT::SOCKET`. */
export function parseAddress(text: string): Address {
  const match = /^(?:TCPIP\d*::)?(?:\[([\da-f:.]+)\]|([\w.-]+))::?(\d{1,5})(?:::SOCKET)?$/i.exec(text.trim());
  const port = Number(match?.[3]);
  if (match && port >= 1 && port <= 65_535) return { host: match.at(1) ?? match[2], port };
  throw new InputError(
    `"${text}" is not the address of a raw socket.`,
    "Write HOST:PORT. A PNA's port is 5025.",
  );
}

export function formatAddress({ host, port }: Address): string {
  return `${isIPv6(host) ? `[${host}]` : host}:${port}`;
}

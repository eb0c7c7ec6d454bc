import { isIPv6 } from 'node:net';
import { PORTMAPPER_PORT, VISA_DEVICES, type Ports } from '@hornscan/remote';
import { LOOPBACK } from '../options/parsers.js';
import { formatTable } from '../terminal/table.js';

const TITLES = { vna: 'VNA (PNA)', source: 'Signal generator (E8257D)', positioner: 'Positioner (EMCenter)' };

interface VisaAddresses {
  readonly socket: string;
  readonly vxi11: string;
  readonly hislip: string;
}

/** A bench that listens everywhere is reached from this machine by loopback. */
function reachable(host: string): string {
  if (host === '0.0.0.0' || host === '::') return LOOPBACK;
  return isIPv6(host) ? `[${host}]` : host;
}

export function visaAddresses(host: string, ports: Ports): Record<keyof typeof TITLES, VisaAddresses> {
  const start = `TCPIP0::${reachable(host)}`;
  const corePort = ports.portmapper === PORTMAPPER_PORT ? '' : `,${ports.vxi11}`;
  const [vna, source, positioner] = VISA_DEVICES.map((name, index) => ({
    socket: `${start}::${ports[name]}::SOCKET`,
    vxi11: `${start}${corePort}::inst${index}::INSTR`,
    hislip: `${start}::hislip${index},${ports.hislip}::INSTR`,
  }));
  return { vna, source, positioner };
}

export function addressLines(host: string, ports: Ports): string[] {
  const addresses = visaAddresses(host, ports);
  const rows = VISA_DEVICES.flatMap((name) => [
    [TITLES[name], 'socket', addresses[name].socket],
    ['', 'VXI-11', addresses[name].vxi11],
    ['', 'HiSLIP', addresses[name].hislip],
  ]);
  rows.push(['Positioner (Hamlib)', 'rotctld', `${reachable(host)}:${ports.rotctld}`]);
  const table = formatTable(['Instrument', 'Transport', 'Address'], rows, [0, 1, 2]);
  if (ports.portmapper === PORTMAPPER_PORT) return [table];
  return [table, '', 'Many VXI-11 clients cannot name a port: for those, add --portmapper.'];
}

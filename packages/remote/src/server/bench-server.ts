import type { Socket } from 'node:net';
import { InputError } from '@hornscan/core';
import {
  createVirtualBench,
  type BenchSummary,
  type DeviceName,
  type VirtualBenchOptions,
} from '@hornscan/instruments/bench';
import { createHislipService } from './hislip/service.js';
import { serveRawSocket } from './raw-socket.js';
import { AdvisoryLock } from './transport/advisory-lock.js';
import type { Endpoint, TrafficEntry } from './transport/conversation.js';
import { listen, type Listener } from './transport/listener.js';
import { createVxi11Service } from './vxi11/core-channel.js';
import { listenAsPortmapper } from './vxi11/portmapper.js';

type ServiceName = DeviceName | 'hislip' | 'vxi11';
export type Ports = Record<ServiceName, number> & { portmapper?: number };

/** VXI-11 has no port of its own: clients ask the portmapper, or are told. */
export const DEFAULT_PORTS: Readonly<Ports> = {
  vna: 5025,
  source: 5026,
  positioner: 5027,
  rotctld: 4533,
  hislip: 4880,
  vxi11: 0,
};

/** Their places give the names `inst0`, `hislip0` and so on. */
export const VISA_DEVICES = ['vna', 'source', 'positioner'] as const;

export const DEFAULT_LATE_BY_S = 10;

export interface BenchServerOptions extends VirtualBenchOptions {
  /** An IP address of this machine. */
  readonly host: string;
  /** 0 is any free port. One that is left out is the default, or any free port if that is taken. */
  readonly ports: Partial<Ports>;
  /** The delay of a late reply, in real seconds. */
  readonly lateByS?: number;
  readonly log?: (entry: TrafficEntry) => void;
}

interface BenchServer {
  readonly ports: Readonly<Ports>;
  readonly warnings: readonly string[];
  close(): Promise<BenchSummary>;
}

/** Puts the virtual bench on the network. */
export async function startBenchServer(options: BenchServerOptions): Promise<BenchServer> {
  const { host, log, lateByS = DEFAULT_LATE_BY_S } = options;
  const bench = createVirtualBench(options);
  const endpoints = [...VISA_DEVICES, 'rotctld' as const].map((name): Endpoint => ({
    name,
    device: bench.devices[name],
    lock: new AdvisoryLock(),
    faults: bench.faults,
    lateByS,
    log,
  }));
  const visaEndpoints = endpoints.slice(0, VISA_DEVICES.length);
  const services = [
    ...endpoints.map((endpoint) => ({
      name: endpoint.name,
      serve: (socket: Socket) => serveRawSocket(socket, endpoint),
    })),
    { name: 'hislip' as const, serve: createHislipService(visaEndpoints) },
    { name: 'vxi11' as const, serve: createVxi11Service(visaEndpoints) },
  ];
  // Ports that were asked for come first, so that no default takes one of them.
  services.sort((a, b) => Number(!options.ports[a.name]) - Number(!options.ports[b.name]));

  const ports = { ...DEFAULT_PORTS };
  const warnings: string[] = [];
  const listeners: Listener[] = [];
  const closeAll = () => Promise.all(listeners.splice(0).map((listener) => listener.close()));

  async function open(name: keyof Ports, start: (port: number) => Promise<Listener>): Promise<void> {
    const asked = options.ports[name];
    const port = asked ?? DEFAULT_PORTS[name] ?? 0;
    const listener = await start(port).catch(async (error: unknown) => {
      if (asked !== undefined || codeOf(error) !== 'EADDRINUSE') throw explained(error, name, host, port);
      const other = await start(0);
      warnings.push(`Port ${port} is taken, so --${name}-port is ${other.port}.`);
      return other;
    });
    listeners.push(listener);
    ports[name] = listener.port;
  }

  try {
    for (const { name, serve } of services) await open(name, (port) => listen(host, port, serve));
    if (options.ports.portmapper !== undefined)
      await open('portmapper', (port) => listenAsPortmapper(host, port, ports.vxi11));
  } catch (error) {
    await closeAll();
    throw error;
  }
  return { ports, warnings, close: () => closeAll().then(() => bench.summarize()) };
}

const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

function explained(error: unknown, name: keyof Ports, host: string, port: number): unknown {
  const cure =
    name === 'portmapper'
      ? 'leave out --portmapper and use the addresses that name a port'
      : `choose another with --${name}-port (0 is any free port)`;
  switch (codeOf(error)) {
    case 'EADDRINUSE':
      return new InputError(
        `Port ${port} of ${host} is in use.`,
        `Stop the program that has it, or ${cure}.`,
      );
    case 'EACCES':
      return new InputError(
        `You may not listen on port ${port}.`,
        `Run with the right to use it, or ${cure}.`,
      );
    case 'EADDRNOTAVAIL':
    case 'EAFNOSUPPORT':
      return new InputError(
        `${host} is not an address of this machine.`,
        'Give --host one that is, or leave it out.',
      );
    default:
      return error;
  }
}

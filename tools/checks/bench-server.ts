import { startCommand } from './running-command.js';

export const LAB_SCRIPT = 'apps/cli/examples/lab_scan.py';

const SERVICES = ['vna', 'source', 'positioner', 'rotctld', 'hislip'] as const;

export const FREE_PORTS = SERVICES.flatMap((name) => [`--${name}-port`, '0']);

/** What `serve --json` prints. */
export interface Addresses {
  readonly ports: Record<(typeof SERVICES)[number], number>;
  readonly visa: Record<'vna' | 'source' | 'positioner', Record<'socket' | 'vxi11' | 'hislip', string>>;
}

/** Runs the built `serve` on free ports of the loopback. `stop` gives the summary that it prints. */
export async function startServe(...args: string[]): Promise<Addresses & { stop(): Promise<string> }> {
  const { printed, stop } = await startCommand(['serve', ...args, ...FREE_PORTS]);
  return { ...(printed as Addresses), stop };
}

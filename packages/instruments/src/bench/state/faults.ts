import { randomStream, type RandomStream } from '@hornscan/core';

/** Chances, for each reply (`drop`, `late`) or each move (`stall`), when a fault is asked for without one. */
export const DEFAULT_FAULT_RATES = { drop: 0.01, late: 0.01, stall: 0.05 } as const;

export type FaultKind = keyof typeof DEFAULT_FAULT_RATES;
export type FaultRates = Partial<Record<FaultKind, number>>;

/** Decides when things go wrong. Each kind and place has its own stream, so a script meets the same faults again. */
export class Faults {
  readonly injected: Record<FaultKind, number> = { drop: 0, late: 0, stall: 0 };
  private readonly streams = new Map<string, RandomStream>();

  constructor(
    private readonly rates: FaultRates,
    private readonly seed: number,
  ) {}

  strikes(kind: FaultKind, place: string): boolean {
    const key = `${kind} ${place}`;
    const stream = this.streams.get(key) ?? randomStream(this.seed, 'fault', key);
    this.streams.set(key, stream);
    if (stream.uniform() >= (this.rates[kind] ?? 0)) return false;
    this.injected[kind]++;
    return true;
  }
}

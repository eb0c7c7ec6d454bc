import { HardwareModel, type HardwareOptions } from '../../model/hardware-model.js';
import type { TravelDeg } from '../device/limits.js';
import { createBenchClock, type BenchClock } from './clock.js';
import { Faults, type FaultRates } from './faults.js';
import { Mistakes } from './mistakes.js';
import { answeringEverywhere } from './modelled-band.js';

export interface VirtualBenchOptions extends HardwareOptions {
  /** Real seconds for one second in the lab; 0 is instant. */
  readonly timeScale: number;
  /** Of the latest path that matters. A shorter delay range is reported as a mistake. */
  readonly longestDelayS?: number;
  readonly travelDeg?: TravelDeg;
  /** The EMCenter slot and device that carries the horn. */
  readonly axis?: string;
  readonly faults?: FaultRates;
  /** `FORM?` answers `REAL,64`, and not `REAL,+64`. */
  readonly unsignedFormat?: boolean;
  /** Replaces the clock that `timeScale` would give. */
  readonly clock?: BenchClock;
}

/** An instrument whose work goes on between commands. */
interface Activity {
  /** Records what has happened up to `nowS`. */
  catchUp?(nowS: number): void;
  busyUntilS(): number;
}

/** What the emulated instruments share. They have no timers: before each command, they catch up with the clock. */
export class BenchState {
  readonly hardware: HardwareModel;
  readonly clock: BenchClock;
  readonly faults: Faults;
  readonly mistakes = new Mistakes();
  readonly counts = { moves: 0, tracesRead: 0 };
  readonly activities: Activity[] = [];
  /** The time of the command being run. */
  nowS = 0;
  /** How long the positioner was moving or settling, or a triggered sweep was running. */
  busyS = 0;
  private firstCommandMs: number | undefined;
  private lastCommandMs = 0;

  constructor(readonly options: VirtualBenchOptions) {
    this.hardware = new HardwareModel({ ...options, channel: answeringEverywhere(options, this.mistakes) });
    this.clock = options.clock ?? createBenchClock(options.timeScale);
    this.faults = new Faults(options.faults ?? {}, options.seed);
  }

  get isInstant(): boolean {
    return this.clock.timeScale === 0;
  }

  /** The instruments' time, and the real time that the clients spent besides, from first command to last. */
  get labTimeS(): number {
    const realS = (this.lastCommandMs - (this.firstCommandMs ?? this.lastCommandMs)) / 1000;
    return this.busyS + Math.max(0, realS - this.busyS * this.clock.timeScale);
  }

  catchUp(): void {
    this.lastCommandMs = performance.now();
    this.firstCommandMs ??= this.lastCommandMs;
    this.advance();
  }

  /** Catches up, without counting as a client's command. */
  advance(): void {
    const busyUntilS = Math.max(...this.activities.map((activity) => activity.busyUntilS()));
    this.clock.skipTo(busyUntilS);
    const nowS = this.clock.nowS();
    this.busyS += Math.max(0, Math.min(nowS, busyUntilS) - this.nowS);
    this.nowS = nowS;
    for (const activity of this.activities) activity.catchUp?.(nowS);
  }

  /** `timeS` is asked again and again, since another client may stop or restart the work. */
  async waitUntil(timeS: () => number, signal: AbortSignal): Promise<void> {
    while (timeS() > this.nowS) {
      await this.clock.napUntil(timeS());
      signal.throwIfAborted();
      this.catchUp();
    }
  }
}

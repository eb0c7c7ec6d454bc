import type { Positioner } from '../../model/positioner.js';
import type { TravelDeg } from '../device/limits.js';
import type { BenchState } from '../state/bench-state.js';

export const DEFAULT_TRAVEL_DEG: TravelDeg = [-180, 450];

/** A positioner as its controller presents it, in either dialect: its limits, speed and zero can be set. */
export class Axis {
  minDeg: number;
  maxDeg: number;
  speedPercent = 100;
  private zeroDeg = 0;
  private settledS = 0;
  /** The positioner has stalled, and the controller believes that it still turns this way. */
  private stalledDirection = 0;

  constructor(
    private readonly bench: BenchState,
    private readonly positioner: Positioner,
  ) {
    [this.minDeg, this.maxDeg] = bench.options.travelDeg ?? DEFAULT_TRAVEL_DEG;
    bench.activities.push({ busyUntilS: () => this.settledS });
  }

  get carriesHorn(): boolean {
    return this.positioner === this.bench.hardware.positioner;
  }

  get positionDeg(): number {
    return this.positioner.indicatedDeg(this.bench.nowS) - this.zeroDeg;
  }

  /** Gives the present angle another name. Nothing moves. */
  set positionDeg(angleDeg: number) {
    this.zeroDeg = this.positioner.indicatedDeg(this.bench.nowS) - angleDeg;
  }

  get direction(): number {
    return this.stalledDirection || this.positioner.direction(this.bench.nowS);
  }

  /** Starts a move, unless the target lies beyond a limit. */
  seek(targetDeg: number): 'started' | 'too high' | 'too low' {
    if (targetDeg > this.maxDeg) return 'too high';
    if (targetDeg < this.minDeg) return 'too low';
    const { faults, options, counts, nowS } = this.bench;
    const travelDeg = targetDeg - this.positionDeg;
    // The place is part of the random stream's key: another word would change a seed's faults.
    const stalls = travelDeg !== 0 && faults.strikes('stall', 'table');
    // Every other stall goes unnoticed by the controller, which reports that the move is done.
    this.stalledDirection = stalls && faults.injected.stall % 2 === 1 ? Math.sign(travelDeg) : 0;
    const stopDeg = stalls ? targetDeg - travelDeg / 2 : targetDeg;
    this.positioner.moveTo(
      stopDeg + this.zeroDeg,
      nowS,
      (options.impairments.speed * this.speedPercent) / 100,
    );
    this.settledS = Math.max(nowS, this.positioner.arrivalS) + options.impairments.settleTime;
    counts.moves++;
    return 'started';
  }

  stop(): void {
    this.stalledDirection = 0;
    this.positioner.stop(this.bench.nowS);
    this.settledS = Math.min(
      this.settledS,
      Math.max(this.bench.nowS, this.positioner.arrivalS) + this.bench.options.impairments.settleTime,
    );
  }

  waitForArrival(signal: AbortSignal): Promise<void> {
    return this.bench.waitUntil(() => this.positioner.arrivalS, signal);
  }
}

import { BENCH_LIMITS } from '../device/limits.js';
import { ScpiError } from '../scpi/errors.js';
import type { SParameter } from './s-parameters.js';
import type { TraceFormat } from './trace-formats.js';

export interface Measurement {
  readonly name: string;
  /** Unique in the VNA. */
  readonly number: number;
  readonly channel: number;
  parameter: SParameter;
  format: TraceFormat;
  electricalDelayS: number;
  shownAt?: { readonly window: number; readonly trace: number };
}

/** The named measurements of all channels, and which are selected and shown. */
export class Measurements {
  all: Measurement[] = [];
  active: Measurement | undefined;
  readonly windows = new Set<number>();
  private readonly selection = new Map<number, Measurement>();

  get freeNumber(): number {
    let number = 1;
    while (this.all.some((measurement) => measurement.number === number)) number++;
    return number;
  }

  of(channel: number): Measurement[] {
    return this.all.filter((measurement) => measurement.channel === channel);
  }

  in(window: number): Measurement[] {
    return this.all.filter(({ shownAt }) => shownAt?.window === window);
  }

  /** The measurement with this name or number, in `channel` if one is given. */
  find(key: string | number, channel?: number): Measurement {
    const candidates = channel === undefined ? this.all : this.of(channel);
    const found = candidates.find(({ name, number }) => name === key || number === key);
    if (!found) throw new ScpiError('measurementNotFound');
    return found;
  }

  /** Without a name, it gets one as from the front panel. */
  create(channel: number, parameter: SParameter, { name = '', number = this.freeNumber } = {}): Measurement {
    const named = name || `CH${channel}_${parameter}_${number}`;
    if (this.all.some((other) => other.name === named)) throw new ScpiError('duplicateName');
    if (this.all.some((other) => other.number === number)) throw new ScpiError('duplicateTrace');
    if (this.all.length >= BENCH_LIMITS.measurements) throw new ScpiError('outOfMemory');
    const measurement: Measurement = {
      name: named,
      number,
      channel,
      parameter,
      format: 'MLOGarithmic',
      electricalDelayS: 0,
    };
    this.all.push(measurement);
    if (!this.selection.has(channel)) this.selection.set(channel, measurement);
    this.active ??= measurement;
    return measurement;
  }

  delete(doomed: readonly Measurement[]): void {
    this.all = this.all.filter((measurement) => !doomed.includes(measurement));
    for (const [channel, selected] of this.selection) {
      if (!doomed.includes(selected)) continue;
      const successor = this.of(channel).at(0);
      if (successor) this.selection.set(channel, successor);
      else this.selection.delete(channel);
    }
    if (this.active && doomed.includes(this.active)) this.active = this.all.at(0);
  }

  select(measurement: Measurement): void {
    this.selection.set(measurement.channel, measurement);
    this.active = measurement;
  }

  selectedOrNone(channel: number): Measurement | undefined {
    return this.selection.get(channel);
  }

  selected(channel: number): Measurement {
    const measurement = this.selection.get(channel);
    if (!measurement) throw new ScpiError('nothingSelected');
    return measurement;
  }

  freeTrace(window: number): number {
    return 1 + Math.max(0, ...this.in(window).map(({ shownAt }) => shownAt?.trace ?? 0));
  }

  show(measurement: Measurement, window: number, trace = this.freeTrace(window)): void {
    if (this.in(window).some((other) => other !== measurement && other.shownAt?.trace === trace)) {
      throw new ScpiError('duplicateTrace');
    }
    this.windows.add(window);
    measurement.shownAt = { window, trace };
  }
}

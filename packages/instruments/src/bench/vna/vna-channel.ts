import { sweepTimeS } from '../../model/lab-time.js';
import type { BenchState } from '../state/bench-state.js';
import { averagesBy, frequenciesOf, type ChannelSettings } from './channel-settings.js';
import { noteMotionMistake } from './motion-mistakes.js';
import { RunningAverage } from './running-average.js';
import type { SParameter } from './s-parameters.js';
import { SweepBatch } from './sweep-batch.js';

type SweepMode = 'HOLD' | 'CONTinuous' | 'GROups' | 'SINGle';

/** What a channel needs of its VNA. */
export interface ChannelHost {
  readonly bench: BenchState;
  readonly triggersItself: boolean;
  /** When the triggered sweeps of all channels will have ended. */
  busyUntilS(): number;
  nextKey(parameter: SParameter): string | number;
}

/** Sweeps back to back; without end if the channel runs free. */
interface SweepSeries {
  readonly startS: number;
  readonly sweeps: number;
  done: number;
}

/** One channel's settings, triggering and trace. */
export class VnaChannel {
  frequencyHz: Float64Array;
  groupCount = 1;
  readonly average = new RunningAverage();
  /** The trace was taken with the present settings. */
  isCurrent = false;
  /** The parameters that were read since the last sweep ended. */
  readonly alreadyRead = new Set<SParameter>();
  private chosenMode: SweepMode = 'CONTinuous';
  private triggersLeft = Infinity;
  private series: SweepSeries | undefined;

  constructor(
    private readonly host: ChannelHost,
    public settings: ChannelSettings,
  ) {
    this.frequencyHz = frequenciesOf(settings);
    this.arm();
  }

  get mode(): SweepMode {
    return this.triggersLeft > 0 ? this.chosenMode : 'HOLD';
  }

  set mode(mode: SweepMode) {
    if (mode === 'CONTinuous' && this.runsFree) return;
    this.chosenMode = mode;
    this.triggersLeft = { HOLD: 0, SINGle: 1, GROups: this.groupCount, CONTinuous: Infinity }[mode];
    this.arm();
  }

  get runsFree(): boolean {
    return this.series?.sweeps === Infinity;
  }

  get sweepTimeS(): number {
    const { points, ifBandwidth, slowedToS } = this.settings;
    const readings = points * averagesBy('POINt', this.settings);
    return Math.max(
      slowedToS,
      sweepTimeS({ points: readings, ifBandwidth }, this.host.bench.options.impairments),
    );
  }

  /** When its triggered sweeps will have ended. */
  get busyUntilS(): number {
    return this.series && !this.runsFree ? this.endOf(this.series, this.series.sweeps) : -Infinity;
  }

  change(changes: Partial<ChannelSettings>): void {
    const keys = Object.keys(changes) as (keyof ChannelSettings)[];
    if (keys.every((key) => changes[key] === this.settings[key])) return;
    this.settings = { ...this.settings, ...changes };
    this.frequencyHz = frequenciesOf(this.settings);
    this.invalidate();
  }

  /** The trace no longer shows what is set: the average and the sweep under way start again. */
  invalidate(): void {
    this.isCurrent = false;
    this.restartAverage();
  }

  restartAverage(): void {
    this.average.count = 0;
    if (this.series) this.start(this.series.sweeps - this.series.done);
  }

  /** Drops the sweep under way, and takes as many internal triggers as the mode accepts. */
  arm(): void {
    this.series = undefined;
    if (this.host.triggersItself && this.triggersLeft > 0) this.start(this.triggersLeft);
  }

  /** One manual trigger. */
  trigger(): void {
    if (this.triggersLeft === 0) this.mode = 'SINGle';
    this.start(1);
  }

  abort(): void {
    if (this.triggersLeft < Infinity) this.triggersLeft = 0;
    this.arm();
  }

  /** Gives a free-running channel a whole average of the present state, as if it had been sweeping for long. */
  fillTrace(): void {
    const { nowS } = this.host.bench;
    this.average.count = 0;
    this.record(nowS, nowS, averagesBy('SWEep', this.settings));
  }

  catchUp(nowS: number): void {
    const { series } = this;
    if (!series) return;
    const { hardware, options, isInstant } = this.host.bench;
    if (this.runsFree && isInstant) {
      this.fillTrace();
      return;
    }
    const sweepsBy = (timeS: number): number => (timeS - series.startS) / this.sweepTimeS;
    const done =
      nowS >= this.endOf(series, series.sweeps)
        ? series.sweeps
        : Math.min(series.sweeps - 1, Math.floor(sweepsBy(nowS)));
    // Sweeps that began before the horn came to rest make a batch of their own.
    this.finish(
      series,
      Math.min(done, Math.ceil(sweepsBy(hardware.positioner.arrivalS + options.impairments.settleTime))),
    );
    this.finish(series, done);
    if (done === series.sweeps) this.series = undefined;
  }

  private start(sweeps: number): void {
    this.series = undefined;
    // Triggered channels take turns.
    const startS = Math.max(this.host.bench.nowS, sweeps < Infinity ? this.host.busyUntilS() : 0);
    this.series = { startS, sweeps, done: 0 };
  }

  private endOf(series: SweepSeries, sweeps: number): number {
    return series.startS + sweeps * this.sweepTimeS;
  }

  private finish(series: SweepSeries, done: number): void {
    if (done <= series.done) return;
    // Without sweep averaging, only the last sweep is left on the screen.
    const first = averagesBy('SWEep', this.settings) > 1 ? series.done : done - 1;
    const batch = this.record(this.endOf(series, first), this.endOf(series, done), done - first);
    if (!this.runsFree) noteMotionMistake(this.host.bench, batch);
    this.triggersLeft -= done - series.done;
    series.done = done;
  }

  private record(startS: number, endS: number, passes: number): SweepBatch {
    const { host, settings, frequencyHz } = this;
    this.isCurrent = true;
    this.alreadyRead.clear();
    return this.average.add(
      passes,
      averagesBy('SWEep', settings),
      (averages) =>
        new SweepBatch(host.bench.hardware, {
          run: { frequencyHz, startS, endS, passes },
          ifBandwidth: settings.ifBandwidth,
          averages: averages * averagesBy('POINt', settings),
          nextKey: (parameter) => host.nextKey(parameter),
        }),
    );
  }
}

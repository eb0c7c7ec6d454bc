import { complexArray, type ComplexArray } from '@hornscan/core';
import { BENCH_LIMITS } from '../device/limits.js';
import { ScpiError } from '../scpi/errors.js';
import { ASCII_FORMAT, type DataFormat } from '../scpi/replies.js';
import type { Stimulus } from '../signal-generator/stimulus.js';
import type { BenchState } from '../state/bench-state.js';
import { averagesBy, PRESET_SETTINGS, settingsFor } from './channel-settings.js';
import { Measurements, type Measurement } from './measurements.js';
import { noteReadingMistakes } from './reading-mistakes.js';
import type { SParameter } from './s-parameters.js';
import { VnaChannel, type ChannelHost } from './vna-channel.js';

type TriggerSource = 'IMMediate' | 'EXTernal' | 'MANual';

/** The state of a VNA like the N5227A. */
export class Vna implements ChannelHost {
  readonly channels = new Map<number, VnaChannel>();
  measurements = new Measurements();
  dataFormat: DataFormat = ASCII_FORMAT;
  snpFormat: 'RI' | 'MA' | 'DB' | 'AUTO' = 'AUTO';
  triggerScope: 'ALL' | 'CURRent' = 'ALL';
  private chosenTrigger: TriggerSource = 'IMMediate';
  private readonly measuredCounts = { S11: 0, S21: 0, S12: 0, S22: 0 };

  /** It starts as an operator would leave it: sweeping the scenario's band, its first trace changed to S21. */
  constructor(
    readonly bench: BenchState,
    readonly stimulus: Stimulus,
  ) {
    this.preset();
    this.measurements.selected(1).parameter = 'S21';
    this.channel(1).change(settingsFor(bench.options.sweep));
    this.channel(1).fillTrace();
    stimulus.onChange = () => this.channels.forEach((channel) => channel.invalidate());
    bench.activities.push(this);
  }

  get triggerSource(): TriggerSource {
    return this.chosenTrigger;
  }

  set triggerSource(source: TriggerSource) {
    if (source === this.chosenTrigger) return;
    this.chosenTrigger = source;
    for (const channel of this.channels.values()) channel.arm();
  }

  get triggersItself(): boolean {
    return this.chosenTrigger === 'IMMediate';
  }

  /** Leaves no measurement and no window. */
  clear(): void {
    this.chosenTrigger = 'IMMediate';
    this.triggerScope = 'ALL';
    this.snpFormat = 'AUTO';
    this.measurements = new Measurements();
    this.channels.clear();
    this.channel(1);
    this.stimulus.change({ vnaOn: true });
  }

  preset(): void {
    this.clear();
    this.measurements.show(this.measurements.create(1, 'S11'), 1);
  }

  /** A channel comes into being when it is first addressed. */
  channel(number: number): VnaChannel {
    if (number < 1 || number > BENCH_LIMITS.channels) throw new ScpiError('suffixOutOfRange');
    const channel = this.channels.get(number) ?? new VnaChannel(this, PRESET_SETTINGS);
    this.channels.set(number, channel);
    return channel;
  }

  define(channel: number, parameter: SParameter, identity?: { name?: string; number?: number }): Measurement {
    this.channel(channel);
    return this.measurements.create(channel, parameter, identity);
  }

  trigger(number: number): void {
    const addressed = this.channel(number);
    const isSweeping = this.busyUntilS() > this.bench.nowS;
    if (this.chosenTrigger !== 'MANual') throw new ScpiError('initIgnored');
    if (isSweeping) this.channels.forEach((channel) => channel.arm());
    for (const channel of this.channels.values()) {
      if (channel === addressed || (this.triggerScope === 'ALL' && channel.mode !== 'HOLD'))
        channel.trigger();
    }
  }

  /** The channel's traces as they stand, which need not be what the script hopes for. Do not change them. */
  read(number: number, parameters: readonly SParameter[]): ComplexArray[] {
    const { bench } = this;
    const channel = this.channel(number);
    const { average, settings } = channel;
    noteReadingMistakes(bench, channel, parameters.includes('S21') ? 'S21' : parameters[0]);
    bench.counts.tracesRead++;
    if (bench.isInstant && channel.runsFree)
      bench.busyS += channel.sweepTimeS * averagesBy('SWEep', settings);
    const hasData = average.newest?.conditions.run.frequencyHz.length === settings.points;
    for (const parameter of parameters) channel.alreadyRead.add(parameter);
    return parameters.map((parameter) =>
      hasData ? average.values(parameter) : complexArray(settings.points),
    );
  }

  busyUntilS(): number {
    return Math.max(...Array.from(this.channels.values(), (channel) => channel.busyUntilS));
  }

  catchUp(nowS: number): void {
    for (const channel of this.channels.values()) channel.catchUp(nowS);
  }

  /** S21 counts as the scan loop's sweeps do, so that the same steps give the same noise as a simulated scan. */
  nextKey(parameter: SParameter): string | number {
    const count = this.measuredCounts[parameter]++;
    return parameter === 'S21' ? count : `${parameter} ${count}`;
  }
}

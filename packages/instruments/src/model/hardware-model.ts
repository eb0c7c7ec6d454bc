import type { ChannelResponse, ComplexArray } from '@hornscan/core';
import type { Impairments } from './impairments.js';
import { Positioner, type HornTrack } from './positioner.js';
import { Receiver, type GeneratorOutput } from './receiver.js';
import type { SweepSettings } from './sweep-settings.js';
import { sweptChannel, type SweepRun } from './swept-channel.js';

export interface HardwareOptions {
  readonly channel: ChannelResponse;
  readonly sweep: SweepSettings;
  readonly impairments: Impairments;
  readonly seed: number;
}

/** The hardware, without any interface: the scan loop and the command sets both drive this one model. */
export class HardwareModel {
  readonly positioner: Positioner;
  readonly receiver: Receiver;
  generator: GeneratorOutput;

  constructor(readonly options: HardwareOptions) {
    this.positioner = new Positioner(options.impairments, options.seed);
    this.receiver = new Receiver(options.impairments, options.seed);
    this.generator = { powerDbm: options.sweep.power, rfOn: true };
  }

  /** S21 between the antenna ports, before the VNA's errors. */
  trueS21(track: HornTrack, run: SweepRun): ComplexArray {
    return sweptChannel(this.options.channel, this.options.impairments.phaseCentreOffset, track, run);
  }
}

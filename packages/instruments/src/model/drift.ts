import { dbToAmplitude, randomStream, toRadians, type Complex, type RandomStream } from '@hornscan/core';
import type { Impairments } from './impairments.js';
import { phasor } from './phasors.js';

const HOUR_S = 3600;

/** Brownian motion from 0 at time 0, read at times that do not go back. */
class RandomWalk {
  private timeS = 0;
  private value = 0;

  constructor(
    private readonly rmsAfterAnHour: number,
    private readonly stream: RandomStream,
  ) {}

  at(timeS: number): number {
    if (timeS > this.timeS) {
      this.value += this.rmsAfterAnHour * Math.sqrt((timeS - this.timeS) / HOUR_S) * this.stream.normal();
      this.timeS = timeS;
    }
    return this.value;
  }
}

/** The receiver's complex gain since the calibration. Its level and its phase each take a random walk. */
export class Drift {
  private readonly gainDb: RandomWalk;
  private readonly phaseDeg: RandomWalk;

  constructor({ gainDrift, phaseDrift }: Impairments, seed: number) {
    this.gainDb = new RandomWalk(gainDrift, randomStream(seed, 'gain drift'));
    this.phaseDeg = new RandomWalk(phaseDrift, randomStream(seed, 'phase drift'));
  }

  at(timeS: number): Complex {
    return phasor(dbToAmplitude(this.gainDb.at(timeS)), toRadians(this.phaseDeg.at(timeS)));
  }
}

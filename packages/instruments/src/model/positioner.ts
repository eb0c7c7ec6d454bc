import { randomStream, type RandomStream } from '@hornscan/core';
import type { Impairments } from './impairments.js';
import { driveDeg, hornDeg, pointingErrorDeg, reachableDeg, slackDeg, type Motion } from './motion.js';

/** The horn's true angle over a stretch of time. Later moves do not change it. */
export interface HornTrack {
  readonly state: 'still' | 'settling' | 'turning';
  azimuthDegAt(timeS: number): number;
}

const REMEMBERED_MOTIONS = 64;

/** One axis and its recent moves. It starts at rest at 0°; times are lab time, and commands come in order. */
export class Positioner {
  private readonly motions: Motion[];
  private readonly scatter: RandomStream;

  constructor(
    private readonly impairments: Impairments,
    seed: number,
  ) {
    this.scatter = randomStream(seed, 'pointing error');
    const errorDeg = this.drawErrorDeg();
    const rest = { startS: -Infinity, endS: -Infinity, fromDeg: 0, toDeg: 0, slackFromDeg: 0 };
    this.motions = [{ ...rest, errorFromDeg: errorDeg, errorToDeg: errorDeg }];
  }

  /** When the drive stops, or stopped. The horn needs the settling time beyond that. */
  get arrivalS(): number {
    return this.latest.endS;
  }

  /** +1 while the angle grows, −1 while it shrinks, and 0 at rest. */
  direction(nowS: number): number {
    return nowS < this.latest.endS ? Math.sign(this.latest.toDeg - this.latest.fromDeg) : 0;
  }

  /** The angle that the controller shows. It knows nothing of backlash or pointing error. */
  indicatedDeg(nowS: number): number {
    return driveDeg(this.latest, nowS);
  }

  moveTo(azimuthDeg: number, nowS: number, speedDegPerS = this.impairments.speed): void {
    const { latest } = this;
    const fromDeg = driveDeg(latest, nowS);
    const toDeg = reachableDeg(azimuthDeg, this.impairments.resolution);
    if (toDeg === fromDeg && nowS >= latest.endS) return;
    this.motions.push({
      startS: nowS,
      endS: nowS + Math.abs(toDeg - fromDeg) / speedDegPerS,
      fromDeg,
      toDeg,
      slackFromDeg: slackDeg(latest, nowS, this.impairments),
      errorFromDeg: pointingErrorDeg(latest, nowS),
      errorToDeg: this.drawErrorDeg(),
    });
    if (this.motions.length > REMEMBERED_MOTIONS) this.motions.shift();
  }

  stop(nowS: number): void {
    const { latest } = this;
    if (nowS >= latest.endS) return;
    this.motions[this.motions.length - 1] = {
      ...latest,
      endS: nowS,
      toDeg: driveDeg(latest, nowS),
      errorToDeg: pointingErrorDeg(latest, nowS),
    };
  }

  track(startS: number, endS: number): HornTrack {
    const first = this.motions.findLastIndex((motion) => motion.startS <= startS);
    const motions = this.motions.slice(Math.max(0, first)).filter((it, at) => at === 0 || it.startS < endS);
    const arrivalS = motions[motions.length - 1].endS;
    const settled = startS >= arrivalS + this.impairments.settleTime;
    return {
      state: settled ? 'still' : startS >= arrivalS ? 'settling' : 'turning',
      azimuthDegAt: (timeS) =>
        hornDeg(motions.findLast((motion) => motion.startS <= timeS) ?? motions[0], timeS, this.impairments),
    };
  }

  private get latest(): Motion {
    return this.motions[this.motions.length - 1];
  }

  private drawErrorDeg(): number {
    return this.impairments.pointingError * this.scatter.normal();
  }
}

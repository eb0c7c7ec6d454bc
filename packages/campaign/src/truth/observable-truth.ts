import { arrangeDirections, type ObservedAsrs } from '@hornscan/analysis';
import { dbToPower, modulo, noiseGainPerBin } from '@hornscan/core';
import { noisePowerPerPoint } from '@hornscan/instruments';
import { scanAzimuthsDeg, type Scenario } from '@hornscan/scenario';
import { TICK_DEG, type AzimuthLattice } from './azimuth-lattice.js';
import type { ExpectedProfile } from './expected-profile.js';
import { aslMargin, firstCrossing } from './true-asr.js';
import type { TrueChannel } from './true-channel.js';

/** All of a scenario that decides what its scan can observe of a given channel. */
type Sounder = Pick<Scenario, 'sweep' | 'impairments' | 'scan'>;

interface ObservableRun {
  readonly asrDeg: number;
  readonly open: boolean;
}

const SAME_ANGLE_DEG = 1e-6;

/** The least peak power that is heard: `outageDb` above the nominal noise in one delay bin. */
export function outagePower({ settings }: TrueChannel, { sweep, impairments }: Sounder): number {
  const noisePerBin = noisePowerPerPoint(sweep, impairments) * noiseGainPerBin(settings.taper, sweep.points);
  return noisePerBin * dbToPower(settings.outageDb);
}

/** What a perfect estimator could get from the sounder's scan, from each of `azimuthDeg`. */
export function observableTruth(
  lattice: AzimuthLattice,
  sounder: Sounder,
  azimuthDeg: readonly number[],
): ObservedAsrs {
  const leastPower = outagePower(lattice.channel, sounder);
  const turnsDeg = turnsToScannedDeg(sounder);
  const [forward, backward] = ([1, -1] as const).map((sense) =>
    azimuthDeg.map((fromDeg) => {
      const turns = turnsDeg(fromDeg, sense);
      return turns && observableRun(lattice, leastPower, fromDeg, sense, turns);
    }),
  );
  return {
    asrForwardDeg: forward.map((run) => run?.asrDeg ?? null),
    asrBackwardDeg: backward.map((run) => run?.asrDeg ?? null),
    openForward: forward.map((run) => run?.open ?? false),
    openBackward: backward.map((run) => run?.open ?? false),
  };
}

/** Gives the turn from an azimuth to each of the scan's directions that lie ahead, nearest first; none from outside a sector. */
function turnsToScannedDeg(sounder: Sounder): (fromDeg: number, sense: 1 | -1) => number[] | undefined {
  const { azimuthDeg, stepDeg, fullCircle } = arrangeDirections(scanAzimuthsDeg(sounder));
  const spanDeg = (azimuthDeg.length - 1) * stepDeg;
  return (fromDeg, sense) => {
    const behindDeg = sense > 0 ? fromDeg - azimuthDeg[0] : azimuthDeg[0] + spanDeg - fromDeg;
    const placeDeg = modulo(behindDeg + SAME_ANGLE_DEG, 360) - SAME_ANGLE_DEG;
    const reachDeg = fullCircle ? 360 - 2 * SAME_ANGLE_DEG : spanDeg - placeDeg + SAME_ANGLE_DEG;
    if (reachDeg < 0) return undefined;
    if (stepDeg === 0) return [];
    const firstDeg = (Math.floor((placeDeg + SAME_ANGLE_DEG) / stepDeg) + 1) * stepDeg - placeDeg;
    const length = Math.floor((reachDeg - firstDeg) / stepDeg) + 1;
    return Array.from({ length }, (_, step) => firstDeg + step * stepDeg);
  };
}

/** Only the scan's directions can end the run. Its end is then sought within the last step. */
function observableRun(
  lattice: AzimuthLattice,
  leastPower: number,
  fromDeg: number,
  sense: 1 | -1,
  turnsDeg: readonly number[],
): ObservableRun | undefined {
  const startTick = fromDeg / TICK_DEG;
  const start = lattice.profile(startTick);
  if (!start || start.peakPower < leastPower) return undefined;
  const similar = (profile: ExpectedProfile | null): number => aslMargin(lattice.channel, start, profile);
  const heard = (profile: ExpectedProfile | null): number =>
    profile ? Math.log10(profile.peakPower / leastPower) : -Infinity;
  const marginOf = (profile: ExpectedProfile | null): number => Math.min(similar(profile), heard(profile));

  let passed = { tick: startTick, margin: marginOf(start) };
  for (const turnDeg of turnsDeg) {
    const tick = startTick + (sense * turnDeg) / TICK_DEG;
    const next = { tick, margin: marginOf(lattice.profile(tick)) };
    const crossing = next.margin < 0 && firstCrossing(lattice, marginOf, passed, sense, next);
    if (crossing) {
      const open = heard(lattice.profile(crossing.failed.tick)) < 0;
      return { asrDeg: Math.abs(crossing.tick - startTick) * TICK_DEG, open };
    }
    passed = next;
  }
  return { asrDeg: Number((turnsDeg.at(-1) ?? 0).toFixed(9)), open: true };
}

import { clamp } from '@hornscan/core';
import { TICK_DEG, TICKS_PER_TURN, type AzimuthLattice } from './azimuth-lattice.js';
import type { ExpectedProfile } from './expected-profile.js';
import type { TrueChannel } from './true-channel.js';

export interface TrueRun {
  readonly asrDeg: number;
  /** The run goes the whole way round, or reaches a direction with no power. */
  readonly censored: boolean;
}

interface Probe {
  readonly tick: number;
  /** A run goes on while this is 0 or more. */
  readonly margin: number;
}

interface Crossing {
  readonly tick: number;
  /** The nearest probe beyond it. */
  readonly failed: Probe;
}

/** A dip that comes this close to the ASL at a station might cross it between stations. */
const CLOSE_MARGIN = 0.05;
const LINEAR_STEPS = 4;
/** Rounding must not end a run of identical profiles when the ASL is 1. */
const ROUNDING = 1e-12;

/** The first crossing of the ASL (Tan et al. 2018, Eq. 3) on a continuous turn from `azimuthDeg`. */
export function trueRun(
  lattice: AzimuthLattice,
  azimuthDeg: number,
  start: ExpectedProfile,
  sense: 1 | -1,
): TrueRun {
  const tick = azimuthDeg / TICK_DEG;
  const from = { tick, margin: 1 - lattice.channel.settings.asl };
  const marginOf = (profile: ExpectedProfile | null): number => aslMargin(lattice.channel, start, profile);
  const crossing = firstCrossing(lattice, marginOf, from, sense);
  if (!crossing) return { asrDeg: 360, censored: true };
  return {
    asrDeg: Math.abs(crossing.tick - tick) * TICK_DEG,
    censored: crossing.failed.margin === -Infinity,
  };
}

/** c − ASL; −∞ where there is no power. */
export function aslMargin(
  channel: TrueChannel,
  start: ExpectedProfile,
  other: ExpectedProfile | null,
): number {
  return other ? channel.correlation(start, other) - channel.settings.asl + ROUNDING : -Infinity;
}

/** Where the margin first falls under 0: within one turn, or on the way to a probe that is known to fail. */
export function firstCrossing(
  lattice: AzimuthLattice,
  marginOf: (profile: ExpectedProfile | null) => number,
  from: Probe,
  sense: 1 | -1,
  failing?: Probe,
): Crossing | undefined {
  const probe = (tick: number): Probe => ({ tick, margin: marginOf(lattice.profile(tick)) });
  let [before, last] = [from, from];
  while (Math.abs(last.tick - from.tick) < TICKS_PER_TURN) {
    const station = lattice.nextStation(last.tick, sense);
    const next = failing && sense * (station - failing.tick) >= 0 ? failing : probe(station);
    const closeDip = last.margin < CLOSE_MARGIN && last.margin < before.margin && last.margin <= next.margin;
    const failed = next.margin < 0 ? next : closeDip && failureInDip(before, last, next, probe);
    if (failed) return crossingBetween(sense * (failed.tick - last.tick) > 0 ? last : before, failed, probe);
    [before, last] = [last, next];
  }
  return undefined;
}

/** The whole tick halfway between two probes, if there is one strictly between them. */
function tickBetween(a: Probe, b: Probe): number | undefined {
  const middle = Math.round((a.tick + b.tick) / 2);
  return (middle - a.tick) * (b.tick - middle) > 0 ? middle : undefined;
}

/** Narrows a bracketed minimum, until a tick fails or none is left. */
function failureInDip(a: Probe, lowest: Probe, b: Probe, probe: (tick: number) => Probe): Probe | undefined {
  const [far, near] = Math.abs(a.tick - lowest.tick) > Math.abs(b.tick - lowest.tick) ? [a, b] : [b, a];
  const tick = tickBetween(far, lowest);
  if (tick === undefined) return undefined;
  const inner = probe(tick);
  if (inner.margin < 0) return inner;
  return inner.margin < lowest.margin
    ? failureInDip(far, inner, lowest, probe)
    : failureInDip(inner, lowest, near, probe);
}

/** Narrows the crossing to one tick, and interpolates within it. */
function crossingBetween(passed: Probe, failed: Probe, probe: (tick: number) => Probe, step = 0): Crossing {
  const middle = tickBetween(passed, failed);
  const estimate =
    passed.tick + ((failed.tick - passed.tick) * passed.margin) / (passed.margin - failed.margin);
  if (middle === undefined) return { tick: estimate, failed };
  // A straight line usually finds the tick at once. Where it does not, bisection takes over.
  const [low, high] = [Math.min(passed.tick, failed.tick), Math.max(passed.tick, failed.tick)];
  const guess = clamp(Math.round(estimate), Math.floor(low) + 1, Math.ceil(high) - 1);
  const inner = probe(step < LINEAR_STEPS ? guess : middle);
  return inner.margin < 0
    ? crossingBetween(passed, inner, probe, step + 1)
    : crossingBetween(inner, failed, probe, step + 1);
}

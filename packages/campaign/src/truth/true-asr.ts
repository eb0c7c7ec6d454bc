import { clamp } from '@hornscan/core';
import { TICK_DEG, TICKS_PER_TURN, type AzimuthLattice } from './azimuth-lattice.js';
import type { ExpectedProfile } from './expected-profile.js';

export interface TrueRun {
  readonly asrDeg: number;
  /** The run goes the whole way round, or reaches a direction with no power. */
  readonly censored: boolean;
}

interface Probe {
  readonly tick: number;
  /** c − ASL; −∞ where there is no power. */
  readonly margin: number;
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
  const { channel } = lattice;
  const startTick = azimuthDeg / TICK_DEG;
  const probe = (tick: number): Probe => {
    const profile = lattice.profile(tick);
    return {
      tick,
      margin: profile ? channel.correlation(start, profile) - channel.settings.asl + ROUNDING : -Infinity,
    };
  };

  let before: Probe = { tick: startTick, margin: 1 - channel.settings.asl };
  let last = before;
  while (Math.abs(last.tick - startTick) < TICKS_PER_TURN) {
    const next = probe(lattice.nextStation(last.tick, sense));
    const closeDip = last.margin < CLOSE_MARGIN && last.margin < before.margin && last.margin <= next.margin;
    const failed = next.margin < 0 ? next : closeDip && failureInDip(before, last, next, probe);
    if (failed) {
      const passed = sense * (failed.tick - last.tick) > 0 ? last : before;
      const { tick, censored } = crossingBetween(passed, failed, probe);
      return { asrDeg: Math.abs(tick - startTick) * TICK_DEG, censored };
    }
    [before, last] = [last, next];
  }
  return { asrDeg: 360, censored: true };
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
function crossingBetween(
  passed: Probe,
  failed: Probe,
  probe: (tick: number) => Probe,
  step = 0,
): { tick: number; censored: boolean } {
  const middle = tickBetween(passed, failed);
  const estimate =
    passed.tick + ((failed.tick - passed.tick) * passed.margin) / (passed.margin - failed.margin);
  if (middle === undefined) return { tick: estimate, censored: failed.margin === -Infinity };
  // A straight line usually finds the tick at once. Where it does not, bisection takes over.
  const [low, high] = [Math.min(passed.tick, failed.tick), Math.max(passed.tick, failed.tick)];
  const guess = clamp(Math.round(estimate), Math.floor(low) + 1, Math.ceil(high) - 1);
  const inner = probe(step < LINEAR_STEPS ? guess : middle);
  return inner.margin < 0
    ? crossingBetween(passed, inner, probe, step + 1)
    : crossingBetween(inner, failed, probe, step + 1);
}

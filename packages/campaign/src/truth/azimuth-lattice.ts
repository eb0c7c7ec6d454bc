import { indexOfMaximum, modulo, toDegrees, toRadians } from '@hornscan/core';
import type { ExpectedProfile } from './expected-profile.js';
import { InterpolatedProfiles } from './interpolated-profiles.js';
import type { TrueChannel } from './true-channel.js';

/** The truth is resolved to one tick. */
export const TICK_DEG = 0.05;
export const TICKS_PER_TURN = 7200;

/** Rounding must not move an azimuth off its tick. */
const SUBTICKS = 2 ** 20;
const NODES_PER_BEAMWIDTH = 6.5;
/** Each divides a turn. */
const NODE_SPACINGS_TICKS = [25, 20, 15, 10, 5, 3, 2, 1];
const STATIONS_PER_NODE = 5;
const MOST_CACHED_SAMPLES = 12e6;

/**
 * True profiles every 0.05°, computed on demand. Paths are summed at the nodes, and between them only where
 * interpolation will not do. A search visits the stations: ticks between which the profile changes smoothly.
 */
export class AzimuthLattice {
  private readonly cache = new Map<number, ExpectedProfile | null>();
  private readonly isStation = new Uint8Array(TICKS_PER_TURN);
  private readonly nodeTicks: number;
  private readonly interpolated: InterpolatedProfiles;

  constructor(readonly channel: TrueChannel) {
    const beamwidthTicks = toDegrees(channel.traced.turningAntenna.beamwidthRad) / TICK_DEG;
    this.nodeTicks = NODE_SPACINGS_TICKS.find((ticks) => ticks <= beamwidthTicks / NODES_PER_BEAMWIDTH) ?? 1;
    const nodes = Array.from({ length: TICKS_PER_TURN / this.nodeTicks }, (_, node) => {
      const tick = node * this.nodeTicks;
      const pathPowers = channel.pathPowers(tick * TICK_DEG);
      const profile = channel.axis.profile(pathPowers);
      if (profile) this.markNulls(indexOfMaximum(pathPowers), tick);
      this.cache.set(tick, profile);
      return profile;
    });
    this.interpolated = new InterpolatedProfiles(nodes);
    const stationTicks = Math.ceil(this.nodeTicks / STATIONS_PER_NODE);
    for (let tick = 0; tick < TICKS_PER_TURN; tick += stationTicks) this.isStation[tick] = 1;
  }

  /** Ticks may be fractional, and may lie outside one turn. */
  profile(tick: number): ExpectedProfile | null {
    const key = modulo(Math.round(tick * SUBTICKS), TICKS_PER_TURN * SUBTICKS) / SUBTICKS;
    let profile = this.cache.get(key);
    if (profile !== undefined) return profile;
    const position = key / this.nodeTicks;
    profile =
      this.interpolated.between(Math.floor(position), position % 1) ?? this.channel.profile(key * TICK_DEG);
    if (this.cache.size * (profile?.shape.length ?? 0) < MOST_CACHED_SAMPLES) this.cache.set(key, profile);
    return profile;
  }

  /** The first station beyond `tick`, which may be fractional. */
  nextStation(tick: number, sense: 1 | -1): number {
    let next = sense * (Math.floor(sense * tick) + 1);
    while (!this.isStation[modulo(next, TICKS_PER_TURN)]) next += sense;
    return next;
  }

  /** Where the strongest path falls into a null of the pattern, the profile changes for only a moment. */
  private markNulls(path: number, tick: number): void {
    const powerAt = (at: number): number =>
      this.channel.traced.link.pathPower(path, toRadians(at * TICK_DEG));
    const reach = this.nodeTicks + 1;
    const powers = Array.from({ length: 2 * reach + 1 }, (_, k) => powerAt(tick - reach + k));
    for (let k = 1; k < 2 * reach; k++) {
      if (powers[k] < powers[k - 1] && powers[k] <= powers[k + 1]) {
        this.isStation[modulo(tick - reach + k, TICKS_PER_TURN)] = 1;
      }
    }
  }
}

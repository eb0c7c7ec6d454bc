import { clamp, modulo } from '@hornscan/core';
import type { ProfiledScan } from '../delay/directional-profiles.js';
import { stepFrom } from '../input/directions.js';
import { gaussianThrough } from '../phase-centre/pulse.js';
import { delayBetween, type Component, type Decomposer, type Decomposition } from './components.js';
import type { HornResponse } from './horn-response.js';

/** A path explains a component less and less as their delays differ: a Gaussian of this standard deviation. */
const MATCH_CELLS = 0.43;
/** A component of which the stronger paths explain less than this fraction is a new path. */
const LEAST_EXPLAINED = 0.1;
/** A component that a path explains this well, and this nearly, is moved halfway to that path's delay. */
const [WELL_EXPLAINED, NEAR_S] = [0.3, 0.2e-9];

/** A wave from one azimuth with one delay, which the horn sees from many directions. */
export interface Path {
  readonly index: number;
  readonly azimuthDeg: number;
  /** As the horn sees it when aimed at it. The power is in the unit of the scan's strongest sweep. */
  readonly delaySamples: number;
  readonly power: number;
}

/** A component with the path that it mostly comes from, at the delay that it would have with the phase centre on the axis. */
export interface Arrival extends Component {
  readonly path: Path;
}

/** Goes through the scan's components, strongest first, and gives each to a known path or makes it a new one. */
export function arrivalsOf(
  { grid, profiles }: ProfiledScan,
  { samples, sampleS, samplesPerCell }: Decomposer,
  decompositions: readonly (Decomposition | null)[],
  horn: HornResponse,
): { arrivals: Arrival[][]; paths: Path[] } {
  const largestUnit = Math.max(...profiles.map((profile) => profile?.unit ?? 0));
  const scales = profiles.map((profile) => ((profile?.unit ?? 0) / largestUnit) ** 2);
  const componentsIn = (direction: number): readonly Component[] =>
    decompositions[direction]?.components ?? [];
  const lagSamples = (turnDeg: number): number => horn.lagS(turnDeg) / sampleS;
  const matchSamples = MATCH_CELLS * samplesPerCell;
  const paths: Path[] = [];
  const nearby = new PathsByDelay(samples, Math.abs(lagSamples(180)) + 4 * matchSamples);

  const newPath = (direction: number, { delaySamples, power }: Component): Path => {
    const [behind, ahead] = [-1, 1].map((steps) => {
      const index = stepFrom(grid, direction, steps);
      const same = componentsIn(index).find(
        (other) => Math.abs(delayBetween(delaySamples, other.delaySamples, samples)) < matchSamples,
      );
      return same ? (same.power * scales[index]) / scales[direction] : 0;
    });
    const steps = clamp(gaussianThrough(behind, power, ahead).position, -0.5, 0.5);
    const azimuthDeg = grid.azimuthDeg[direction] + steps * grid.stepDeg;
    const path = { index: paths.length, azimuthDeg, delaySamples, power: power * scales[direction] };
    paths.push(path);
    nearby.add(path);
    return path;
  };

  const arrivalOf = (direction: number, component: Component): Arrival => {
    let [explained, lagSum] = [0, 0];
    let best: { path: Path; power: number } | undefined;
    for (const path of nearby.around(component.delaySamples)) {
      const turnDeg = grid.azimuthDeg[direction] - path.azimuthDeg;
      const lag = lagSamples(turnDeg);
      const miss = delayBetween(path.delaySamples + lag, component.delaySamples, samples) / matchSamples;
      if (Math.abs(miss) > 4) continue;
      const power = path.power * horn.gain(turnDeg) * Math.exp(-(miss ** 2) / 2);
      explained += power;
      lagSum += power * lag;
      if (!best || power > best.power) best = { path, power };
    }
    const fraction = explained / (component.power * scales[direction]);
    if (!best || !(fraction > LEAST_EXPLAINED)) return { ...component, path: newPath(direction, component) };
    const delaySamples = component.delaySamples - lagSum / explained;
    const gap = delayBetween(delaySamples, best.path.delaySamples, samples);
    const pull = fraction > WELL_EXPLAINED && Math.abs(gap) * sampleS < NEAR_S ? gap / 2 : 0;
    return { ...component, delaySamples: delaySamples + pull, path: best.path };
  };

  const arrivals = profiles.map((): Arrival[] => []);
  const all = profiles.flatMap((_, direction) =>
    componentsIn(direction).map((component) => ({
      direction,
      component,
      power: component.power * scales[direction],
    })),
  );
  for (const { direction, component } of all.sort((a, b) => b.power - a.power))
    arrivals[direction].push(arrivalOf(direction, component));
  return { arrivals, paths };
}

/** Finds the paths within `reachSamples` of a delay, and some more, without a look at all the others. */
class PathsByDelay {
  private readonly buckets: Path[][];

  constructor(
    private readonly samples: number,
    reachSamples: number,
  ) {
    this.buckets = Array.from({ length: Math.max(1, Math.floor(samples / reachSamples)) }, () => []);
  }

  add(path: Path): void {
    const own = this.bucketOf(path.delaySamples);
    for (const bucket of new Set([own - 1, own, own + 1].map((near) => modulo(near, this.buckets.length))))
      this.buckets[bucket].push(path);
  }

  around(delaySamples: number): readonly Path[] {
    return this.buckets[this.bucketOf(delaySamples)];
  }

  private bucketOf(delaySamples: number): number {
    return modulo(Math.floor((delaySamples / this.samples) * this.buckets.length), this.buckets.length);
  }
}

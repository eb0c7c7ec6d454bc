import type { Interaction } from '@hornscan/channel';
import { powerToDb, SPEED_OF_LIGHT_M_PER_S, toRadians, type Vec3 } from '@hornscan/core';
import type { TracedScenario } from './traced-scenario.js';

/** A path to draw. */
export interface Ray {
  /** Its index among the traced paths. */
  readonly path: number;
  /** From Tx to Rx. */
  readonly pointsM: readonly Vec3[];
  /** Through both antennas. */
  readonly powerDb: number;
  readonly delayNs: number;
  readonly interactions: readonly Interaction[];
}

/** The strongest paths at one scan azimuth or, without one, each at the azimuth that suits it best. */
export function strongestRays(
  { paths, link }: TracedScenario,
  count: number,
  scanAzimuthDeg?: number,
): Ray[] {
  const powers = new Float64Array(paths.count);
  for (const azimuthDeg of scanAzimuthDeg === undefined ? Array(360).keys() : [scanAzimuthDeg]) {
    const received = link.pathPowers(toRadians(azimuthDeg));
    for (let path = 0; path < paths.count; path++) powers[path] = Math.max(powers[path], received[path]);
  }
  return [...powers.keys()]
    .filter((path) => powers[path] > 0)
    .sort((a, b) => powers[b] - powers[a])
    .slice(0, count)
    .map((path) => {
      const interactions = paths.interactions(path);
      return {
        path,
        pointsM: [paths.txM, ...interactions.map(({ pointM }) => pointM), paths.rxM],
        powerDb: powerToDb(powers[path]),
        delayNs: (paths.lengthM[path] / SPEED_OF_LIGHT_M_PER_S) * 1e9,
        interactions,
      };
    });
}

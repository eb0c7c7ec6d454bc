import type { TracedScenario } from '@hornscan/campaign';
import type { Interaction } from '@hornscan/channel';
import { delayRangeS, modulo, powerToDb, SPEED_OF_LIGHT_M_PER_S, toRadians, vectorAt } from '@hornscan/core';
import { fieldsAt } from './antennas.js';
import type { LabRay } from './results.js';
import { storyOf } from './story.js';

/** How many rays of each kind are shown. Without quotas, the patches of one rough wall would crowd out the rest. */
const QUOTAS = { specular: 16, diffraction: 4, scattering: 6 } as const;

function kindOf(interactions: readonly Interaction[]): keyof typeof QUOTAS {
  const mechanisms = interactions.map(({ mechanism }) => mechanism);
  return mechanisms.includes('scattering')
    ? 'scattering'
    : mechanisms.includes('diffraction')
      ? 'diffraction'
      : 'specular';
}

/** The `count` strongest of the candidates, without sorting them all. */
function strongest(candidates: readonly number[], powers: Float64Array, count: number): number[] {
  const kept: number[] = [];
  for (const path of candidates) {
    if (powers[path] <= (kept.length < count ? 0 : powers[kept[count - 1]])) continue;
    kept.splice(kept.findLastIndex((other) => powers[other] >= powers[path]) + 1, 0, path);
    if (kept.length > count) kept.pop();
  }
  return kept;
}

/** The strongest rays of each kind at each azimuth, strongest first, with their stories. */
export function labRays(traced: TracedScenario, azimuthsDeg: readonly number[]): LabRay[][] {
  const { scenario, paths, link } = traced;
  const [txFieldsAt, rxFieldsAt] = [fieldsAt(traced, 'tx'), fieldsAt(traced, 'rx')];
  const rangeNs = 1e9 * delayRangeS(scenario.sweep);
  const interactions = Array.from({ length: paths.count }, (_, path) => paths.interactions(path));
  const kinds = Object.entries(QUOTAS).map(([kind, quota]) => ({
    quota,
    members: [...interactions.keys()].filter((path) => kindOf(interactions[path]) === kind),
  }));
  return azimuthsDeg.map((azimuthDeg) => {
    const powers = link.pathPowers(toRadians(azimuthDeg));
    const shown = kinds
      .flatMap(({ members, quota }) => strongest(members, powers, quota))
      .sort((a, b) => powers[b] - powers[a]);
    const txFields = txFieldsAt(
      shown.map((path) => vectorAt(paths.departure, path)),
      azimuthDeg,
    );
    const rxFields = rxFieldsAt(
      shown.map((path) => vectorAt(paths.arrival, path)),
      azimuthDeg,
    );
    return shown.map((path, rank) => {
      const ray = {
        path,
        interactions: interactions[path],
        pointsM: [paths.txM, ...interactions[path].map(({ pointM }) => pointM), paths.rxM],
        powerDb: powerToDb(powers[path]),
        lengthM: paths.lengthM[path],
        delayNs: (1e9 * paths.lengthM[path]) / SPEED_OF_LIGHT_M_PER_S,
      };
      const peakDelayNs = modulo(ray.delayNs + 1e9 * scenario.impairments.cableDelay, rangeNs);
      return { ...ray, peakDelayNs, story: storyOf(traced, ray, txFields[rank], rxFields[rank]) };
    });
  });
}

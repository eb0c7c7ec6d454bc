import { withAntennas, traceScenario } from '@hornscan/campaign';
import { SPEED_OF_LIGHT_M_PER_S, toRadians } from '@hornscan/core';
import { resolveScenario } from '@hornscan/scenario';

export const LOS_DELAY_NS = 3e9 / SPEED_OF_LIGHT_M_PER_S;

/** A scenario with paths of given azimuth, delay and gain, seen by a Gaussian beam. Its sweep has a range of 32 ns. */
export function plantedScenario(planted, { beamwidth = 30, ...sections } = {}) {
  const scenario = resolveScenario({
    tx: { position: [0, 0, 1], antenna: { type: 'gaussian', gain: 15, beamwidth, sideLobe: 'none' } },
    rx: { position: [3, 0, 1], antenna: { type: 'isotropic' } },
    propagation: { diffuse: false },
    impairments: 'none',
    ...sections,
    sweep: { points: 65, ...sections.sweep },
  });
  const traced = traceScenario(scenario);
  const flat = (values) => Float64Array.from(planted.flatMap(values));
  const paths = {
    txM: traced.paths.txM,
    rxM: traced.paths.rxM,
    count: planted.length,
    lengthM: flat(({ delayNs }) => delayNs * 1e-9 * SPEED_OF_LIGHT_M_PER_S),
    departure: flat(({ azimuthDeg }) => [
      Math.cos(toRadians(azimuthDeg)),
      Math.sin(toRadians(azimuthDeg)),
      0,
    ]),
    arrival: flat(() => [-1, 0, 0]),
    interactions: () => [],
    transfer: () =>
      flat(({ gainDb = -40 }) => [10 ** (gainDb / 20), 0, 0, 0, 0, 0, -(10 ** (gainDb / 20)), 0]),
  };
  return withAntennas(scenario, { ...traced, paths });
}

/** Three equal paths, which take turns to lead at 50°, 160° and 290°. */
export const threeSectors = (gainDb = -40) => [
  { azimuthDeg: 0, delayNs: LOS_DELAY_NS, gainDb },
  { azimuthDeg: 100, delayNs: 16.2, gainDb },
  { azimuthDeg: 220, delayNs: 23.7, gainDb },
];

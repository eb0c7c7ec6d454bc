import { traceScenario, withAntennas, type TracedScenario } from '@hornscan/campaign';
import { randomStream } from '@hornscan/core';
import { resolveScenario, withSettings, type Scenario } from '@hornscan/scenario';
import { randomOffice, withNoise } from '../accuracy/rooms.js';
import { oneOf, randomRoom } from '../flags/rooms.js';

export const BANDS = {
  '59 to 61 GHz': { start: 59e9, stop: 61e9, points: 401 },
  '57 to 64 GHz': { start: 57e9, stop: 64e9, points: 801 },
  '59.75 to 60.25 GHz': { start: 59.75e9, stop: 60.25e9, points: 201 },
  '26.5 to 29.5 GHz': { start: 26.5e9, stop: 29.5e9, points: 401 },
};

export const HORNS = {
  '25 dBi horn': { antenna: { type: 'horn', gain: 25 }, polarization: 'vertical' },
  '20 dBi horn': { antenna: { type: 'horn', gain: 20 }, polarization: 'vertical' },
  '15 dBi horn': { antenna: { type: 'horn', gain: 15 }, polarization: 'vertical' },
  '25 dBi horn, turned in its E-plane': { antenna: { type: 'horn', gain: 25 }, polarization: 'horizontal' },
  '15° Gaussian beam over a −35 dB floor': {
    antenna: { type: 'gaussian', beamwidth: 15, sideLobe: -35 },
    polarization: 'vertical',
  },
};

export const NOISE_LEVELS_DB = [-100, -90, -80, -70, -60];
export const STEPS_DEG = [2.5, 5, 10];

export const SECTORS = {
  'Full circle': {},
  '−90° to 90°': { start: -90, stop: 90 },
  '0° to 180°': { start: 0, stop: 180 },
  '−40° to 40°': { start: -40, stop: 40 },
  '90° to 270°': { start: 90, stop: 270 },
};

/** One way to scan a room. */
export interface SetUp {
  readonly band: keyof typeof BANDS;
  readonly horn: keyof typeof HORNS;
  readonly noiseDb: number;
  readonly stepDeg: number;
  readonly sector: keyof typeof SECTORS;
  /** The turning horn is level, and not tilted toward the other end. */
  readonly level: boolean;
  readonly offsetM: number;
}

const keysOf = <T extends object>(choices: T) => Object.keys(choices) as (keyof T)[];

/** Three rooms in four are furnished offices, and the others are boxes with two panels. */
export const roomOf = (seed: number): Scenario =>
  seed % 4 > 0 ? randomOffice(seed) : randomRoom('held-out', seed);

/**
 * Scans of one random room and band, each by another random set-up. Half of the draws of the band, the step and the sector give the paper's.
 */
export function* randomSetUps(
  seed: number,
  count: number,
  [leastOffsetM, mostOffsetM]: readonly [number, number],
): Generator<SetUp & { readonly traced: TracedScenario }> {
  const stream = randomStream(seed, 'set-ups');
  const mostly = <T>(usual: T, choices: readonly T[]): T =>
    stream.uniform() < 0.5
      ? usual
      : oneOf(
          stream,
          choices.filter((choice) => choice !== usual),
        );
  const band = mostly('59 to 61 GHz', keysOf(BANDS));
  // Floorboard has no constants below 50 GHz.
  const room = withSettings(roomOf(seed), {
    sweep: BANDS[band],
    'scene.room.floor': 'concrete',
  });
  const paths = traceScenario(room);
  for (let index = 0; index < count; index++) {
    const setUp = {
      band,
      horn: oneOf(stream, keysOf(HORNS)),
      noiseDb: oneOf(stream, NOISE_LEVELS_DB),
      stepDeg: mostly(5, STEPS_DEG),
      sector: mostly('Full circle', keysOf(SECTORS)),
      level: stream.uniform() < 0.25,
      offsetM: leastOffsetM + (mostOffsetM - leastOffsetM) * stream.uniform(),
    };
    const scenario = resolveScenario({
      ...room,
      tx: { position: room.tx.position, ...HORNS[setUp.horn], ...(setUp.level && { elevation: 0 }) },
      rx: { position: room.rx.position, ...HORNS[setUp.horn] },
      scan: { step: setUp.stepDeg, ...SECTORS[setUp.sector] },
      impairments: { phaseCentreOffset: setUp.offsetM },
      seed: count * seed + index,
    });
    yield { ...setUp, traced: withAntennas(withNoise(scenario, setUp.noiseDb), paths) };
  }
}

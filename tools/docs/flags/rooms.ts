import { randomStream, type RandomStream } from '@hornscan/core';
import { resolveScenario, type Scenario } from '@hornscan/scenario';

/** The flags' rule was chosen on `tuning` rooms, and is scored on `held-out` ones. */
export type RoomFamily = 'tuning' | 'held-out';

const between = (stream: RandomStream, least: number, most: number): number =>
  least + (most - least) * stream.uniform();
export const oneOf = <T>(stream: RandomStream, choices: readonly T[]): T =>
  choices[Math.floor(stream.uniform() * choices.length)];

/** A box room with panels along its walls, a link across it and one of three horns, under the paper's sweep and scan. */
export function randomRoom(family: RoomFamily, index: number): Scenario {
  const stream = randomStream(index, 'flags', family);
  const [widthM, depthM] = [between(stream, 5, 12), between(stream, 4, 9)];
  const antenna = { type: 'horn', gain: oneOf(stream, [15, 20, 25]), backLobe: between(stream, -65, -40) };
  const terminal = (fromFraction: number, toFraction: number) => ({
    position: [
      widthM * between(stream, fromFraction, toFraction),
      between(stream, 1, depthM - 1),
      between(stream, 1.2, 1.9),
    ],
    antenna,
  });
  const panels = [0.1, depthM - 0.1].map((yM) => {
    const xM = between(stream, 0.2, widthM - 2);
    const slantM = yM < 1 ? between(stream, 0, 0.6) : -between(stream, 0, 0.6);
    const wall = { from: [xM, yM], to: [xM + 1.6, yM + slantM], top: 2 };
    return { wall, material: oneOf(stream, ['metal', 'glass', 'chipboard']) };
  });
  const walls = oneOf(stream, ['concrete', 'plasterboard', 'glass', 'wood']);
  return resolveScenario({
    scene: {
      room: {
        size: [widthM, depthM, between(stream, 2.6, 3.4)],
        walls,
        floor: 'floorboard',
        ceiling: 'ceiling_board',
      },
      objects: panels,
    },
    tx: terminal(0.55, 0.85),
    rx: terminal(0.15, 0.35),
    propagation: { reflections: 3, transmission: true, diffraction: true, diffuse: true, atmosphere: true },
    impairments: {},
  });
}

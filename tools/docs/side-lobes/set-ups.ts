import { createTracedScenario, type TracedScenario } from '@hornscan/campaign';
import { resolveScenario } from '@hornscan/scenario';
import { withNoise } from '../accuracy/rooms.js';
import { HORNS, NOISE_LEVELS_DB, roomOf } from '../phase-centre/set-ups.js';

const HORN_NAMES = [
  '25 dBi horn',
  '20 dBi horn',
  '15 dBi horn',
  '25 dBi horn, turned in its E-plane',
] as const;

/** A room under the paper's sweep and step. Any 20 seeds in a row hold each horn once at each noise level. */
export function setUpOf(seed: number): { horn: string; noiseDb: number; traced: TracedScenario } {
  // The seed's remainder by 4 chooses the kind of room, which must not go with the horn.
  const horn = HORN_NAMES[Math.floor(seed / NOISE_LEVELS_DB.length) % HORN_NAMES.length];
  const noiseDb = NOISE_LEVELS_DB[seed % NOISE_LEVELS_DB.length];
  const room = roomOf(seed);
  const scenario = resolveScenario({
    ...room,
    tx: { position: room.tx.position, ...HORNS[horn] },
    rx: { position: room.rx.position, ...HORNS[horn] },
    seed,
  });
  return { horn, noiseDb, traced: createTracedScenario(withNoise(scenario, noiseDb)) };
}

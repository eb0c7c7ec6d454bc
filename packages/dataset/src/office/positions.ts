import { distance, rounded, type RandomStream, type Vec3 } from '@hornscan/core';
import { KeyError } from '@hornscan/scenario';
import { blocks, grown, holds, lengthBetween, toMillimetre } from './block.js';
import type { Item } from './furniture.js';
import type { OfficeSettings } from './settings.js';

const ATTEMPTS = 5000;
/** The free space around an antenna. */
const CLEARANCE_M = 0.3;
const HEADROOM_M = 0.1;
/** The line between the antennas passes this far inside one thing, or outside all, so that LOS or NLOS is never in doubt. */
const EDGE_MARGIN_M = 0.1;

/** Uniform over the free floor, given that the link has, or lacks, a line of sight. */
export function placeAntennas(
  office: OfficeSettings,
  items: readonly Item[],
  stream: RandomStream,
): { txM: Vec3; rxM: Vec3 } {
  for (const key of ['txHeight', 'rxHeight'] as const) {
    if (office[key] <= office.height - HEADROOM_M) continue;
    throw new KeyError(
      ['randomOffice', key],
      `An antenna ${rounded(office[key], 2)} m high does not fit under a ceiling at ${rounded(office.height, 2)} m.`,
      `Keep it ${HEADROOM_M} m below.`,
    );
  }
  const isBlocked = stream.uniform() < office.nlosShare;
  const taken = items.map(({ block }) => grown(block, CLEARANCE_M));
  const nearBlocks = items.map(({ block }) => grown(block, EDGE_MARGIN_M));
  // A person only shadows a path, which still counts as the line of sight.
  const cores = items
    .filter(({ object }) => !('person' in object))
    .map(({ block }) => grown(block, -EDGE_MARGIN_M));
  const anywhere = (heightM: number): Vec3 => [
    lengthBetween(stream, CLEARANCE_M, office.length - CLEARANCE_M),
    lengthBetween(stream, CLEARANCE_M, office.width - CLEARANCE_M),
    toMillimetre(heightM),
  ];

  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const [txM, rxM] = [anywhere(office.txHeight), anywhere(office.rxHeight)];
    if (distance(txM, rxM) < office.minDistance) continue;
    if (taken.some((block) => holds(block, txM) || holds(block, rxM))) continue;
    const isMet = (isBlocked ? cores : nearBlocks).some((block) => blocks(block, txM, rxM));
    if (isMet === isBlocked) return { txM, rxM };
  }
  throw new KeyError(
    ['randomOffice', isBlocked ? 'nlosShare' : 'minDistance'],
    `A room of ${rounded(office.length)} × ${rounded(office.width)} m has no two free places ${rounded(office.minDistance)} m apart ${isBlocked ? 'without' : 'with'} a line of sight.`,
    isBlocked
      ? 'Give each room a partition, lower the antennas, or set nlosShare to 0.'
      : 'Lower minDistance, or ask for less furniture or larger rooms.',
  );
}

import type { RandomStream } from '@hornscan/core';
import { copySection, isSection, KeyError, parseWith, valueAt, type Section } from '@hornscan/scenario';
import { z } from 'zod';
import { layOutOffice } from './layout.js';
import { placeAntennas } from './positions.js';
import { officeSchema } from './settings.js';

const sectionSchema = z.object({ randomOffice: officeSchema });
const DRAWN_KEYS = [
  ['scene', 'room'],
  ['scene', 'objects'],
  ['scene', 'add'],
  ['tx', 'position'],
  ['rx', 'position'],
];

/** Scenario data in which the `randomOffice` section has become a room, furniture and positions. */
export function withRandomOffice(data: Section, roomStream: RandomStream, linkStream: RandomStream): Section {
  const clash = DRAWN_KEYS.find((path) => valueAt(data, path) !== undefined);
  if (clash) throw new KeyError(clash, 'randomOffice draws this.', 'Remove one of the two.');
  const office = parseWith(sectionSchema, data, () => ({})).randomOffice;
  const { room, items } = layOutOffice(office, roomStream);
  const { txM, rxM } = placeAntennas(office, items, linkStream);
  const extended = (key: string, additions: Section): unknown => {
    const given = data[key] ?? {};
    return isSection(given) ? Object.assign(copySection(given), additions) : given;
  };
  return Object.assign(copySection(data, ['randomOffice']), {
    scene: extended('scene', { room, objects: items.map(({ object }) => object) }),
    tx: extended('tx', { position: txM }),
    rx: extended('rx', { position: rxM }),
  });
}

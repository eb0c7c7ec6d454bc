import { countOf, rounded, type RandomStream } from '@hornscan/core';
import { KeyError, type Section } from '@hornscan/scenario';
import { grown, holds, overlap, pick, toMillimetre, type Block } from './block.js';
import * as furniture from './furniture.js';
import type { OfficeSettings } from './settings.js';

const ATTEMPTS_PER_ITEM = 200;
const LAYOUTS_PER_ROOM = 10;
const DOOR_WIDTH_M = 0.9;
const NARROWEST_WINDOW_BAY_M = 1;

/** What is placed, largest first, and the free floor that each keeps around it. */
const KINDS = [
  { key: 'partitions', name: 'partition', propose: furniture.partition, clearanceM: 1 },
  { key: 'cabinets', name: 'cabinet', propose: furniture.cabinet, clearanceM: 0.1 },
  { key: 'desks', name: 'desk', propose: furniture.desk, clearanceM: 0.45 },
  { key: 'screens', name: 'screen', propose: furniture.screenOnStand, clearanceM: 0.3 },
  { key: 'people', name: 'person', propose: furniture.person, clearanceM: 0.15 },
] as const;

export interface Layout {
  readonly room: Section;
  readonly items: readonly furniture.Item[];
}

/** A furnished room in which nothing overlaps and the door can open. */
export function layOutOffice(office: OfficeSettings, stream: RandomStream): Layout {
  const { length, width, height, walls, floor, ceiling } = office;
  const windows = windowsOf(office);
  for (let layout = 1; ; layout++) {
    const wall = pick(stream, furniture.SOLID_WALLS);
    const along = furniture.stretch(stream, DOOR_WIDTH_M, furniture.wallLengthM(office, wall), 0.2);
    const doorAt = (outM: number): Block => furniture.atWall(office, wall, along, [0, outM], [0, 2.1]);
    const placed = furnish(office, stream, doorAt(DOOR_WIDTH_M));
    if (Array.isArray(placed)) {
      const doors = [{ name: 'door', ...furniture.sheetOf(doorAt(0)) }];
      return {
        room: { size: [length, width, height], walls, floor, ceiling, doors, windows },
        items: placed,
      };
    }
    if (layout < LAYOUTS_PER_ROOM) continue;
    throw new KeyError(
      ['randomOffice', placed.key],
      `A room of ${rounded(length)} × ${rounded(width)} m has no place for ${placed.name} ${placed.number} of ${office[placed.key]}, in ${LAYOUTS_PER_ROOM} layouts.`,
      'Ask for less furniture, or for larger rooms.',
    );
  }
}

/** The items, or the first that found no place. */
function furnish(office: OfficeSettings, stream: RandomStream, doorSwing: Block) {
  const items: furniture.Item[] = [];
  const desks: Block[] = [];
  const room = grown({ min: [0, 0, 0], max: [office.length, office.width, office.height] }, 1e-9);
  for (const { key, name, propose, clearanceM } of KINDS) {
    const fits = ({ block }: furniture.Item): boolean =>
      holds(room, block.min) &&
      holds(room, block.max) &&
      !overlap(grown(block, 0.1), doorSwing) &&
      items.every((other) => !overlap(grown(block, clearanceM), other.block));
    for (let number = 1; number <= office[key]; number++) {
      const item =
        key === 'screens' && number <= desks.length
          ? furniture.screenOnDesk(stream, office, desks[number - 1])
          : firstThat(fits, () => propose(stream, office));
      if (!item) return { key, name, number };
      items.push({ block: item.block, object: { name: `${name} ${number}`, ...item.object } });
      if (key === 'desks') desks.push(item.block);
    }
  }
  return items;
}

function firstThat<T>(isGood: (candidate: T) => boolean, propose: () => T): T | undefined {
  for (let attempt = 0; attempt < ATTEMPTS_PER_ITEM; attempt++) {
    const candidate = propose();
    if (isGood(candidate)) return candidate;
  }
  return undefined;
}

/** Evenly spaced along one wall, each taking 60% of its bay. */
function windowsOf(office: OfficeSettings): Section[] {
  const bayM = office.length / office.windows;
  if (bayM < NARROWEST_WINDOW_BAY_M) {
    throw new KeyError(
      ['randomOffice', 'windows'],
      `A wall of ${rounded(office.length)} m has no place for ${countOf(office.windows, 'window')}.`,
      `Allow each ${NARROWEST_WINDOW_BAY_M} m.`,
    );
  }
  return Array.from({ length: office.windows }, (_, bay) => {
    const along = [toMillimetre((bay + 0.2) * bayM), toMillimetre((bay + 0.8) * bayM)] as const;
    const up = [0.9, Math.min(2.5, toMillimetre(office.height - 0.3))] as const;
    const pane = furniture.atWall(office, furniture.WINDOW_WALL, along, [0, 0], up);
    return { name: `window ${bay + 1}`, ...furniture.sheetOf(pane) };
  });
}

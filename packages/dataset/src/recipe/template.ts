import { InputError, randomStream } from '@hornscan/core';
import { parseAnyQuantity } from '@hornscan/core/quantity';
import {
  atKey,
  formatPath,
  isSection,
  KeyError,
  placeOf,
  put,
  type KeyPath,
  type Section,
} from '@hornscan/scenario';
import { kindOf, readDistribution, refuseUnknownKind, type Distribution } from './distribution.js';

/** These are drawn for each link, although they stand among the room's settings. */
const LINK_KEYS_OF_OFFICE = ['txHeight', 'rxHeight', 'nlosShare', 'minDistance'];
const FIXED_KEYS = ['format', 'seed', 'dataset'];

interface Slot {
  /** Dotted, as in `sweep.ifBandwidth`. */
  readonly key: string;
  readonly distribution: Distribution;
  readonly perRoom: boolean;
  /** How many turns of the grids before it make one turn of this grid. */
  readonly stride: number;
}

/** Scenario data in which any value may be a distribution. */
export class Template {
  private readonly slots = new Map<string, Slot>();
  private readonly gridSizes = { room: 1, link: 1 };

  constructor(
    private readonly data: Section,
    private readonly linksPerRoom: number,
  ) {
    this.findSlots(data, []);
  }

  /** The keys that hold a distribution. */
  get drawnKeys(): string[] {
    return [...new Set([...this.slots.values()].map(({ key }) => key))];
  }

  /** How many samples hold every combination of the grids; undefined if there is no grid. */
  get gridSamples(): number | undefined {
    const { room, link } = this.gridSizes;
    if (room === 1) return link > 1 ? link : undefined;
    return room * this.roomsPerGridPoint * this.linksPerRoom;
  }

  /** The data of one sample, and the plain values that were drawn for it, by key. */
  draw(seed: number, sample: number): { data: Section; drawn: Record<string, number | string> } {
    const room = Math.floor(sample / this.linksPerRoom);
    const drawn: Record<string, number | string> = {};
    const fill = (value: unknown, path: KeyPath, name: string): unknown => {
      const slot = this.slots.get(name);
      if (!slot) return mapChildren(value, (child, key) => fill(child, [...path, key], `${name}/${key}`));
      const { distribution, perRoom, stride } = slot;
      const turn = perRoom ? Math.floor(room / this.roomsPerGridPoint) : sample;
      // Each value has its own stream, so a new distribution leaves the others' draws alone.
      const stream = randomStream(seed, 'recipe', name, perRoom ? room : sample);
      const gridIndex = Math.floor(turn / stride) % distribution.options.length;
      const picked = atKey(path, () => distribution.draw(stream, gridIndex));
      const result = fill(picked, path, `${name}|${distribution.options.indexOf(picked)}`);
      drawn[slot.key] = asCell(result);
      return result;
    };
    return { data: fill(this.data, [], '') as Section, drawn };
  }

  /** A room grid waits until the link grids have been through all their combinations. */
  private get roomsPerGridPoint(): number {
    return Math.ceil(this.gridSizes.link / this.linksPerRoom);
  }

  private findSlots(value: unknown, path: KeyPath, name = ''): void {
    const kind = path.length > 0 ? kindOf(value) : undefined;
    if (!kind) {
      if (path.length > 0)
        atKey(path, () => {
          refuseUnknownKind(value);
        });
      mapChildren(value, (child, key) => this.findSlots(child, [...path, key], `${name}/${key}`));
      return;
    }
    if (FIXED_KEYS.includes(String(path[0]))) {
      throw new KeyError(path, 'This is the same for the whole dataset.', 'Give one value.');
    }
    const distribution = atKey(path, () => readDistribution(value as Section, kind));
    const perRoom = isRoomKey(path);
    const scope = perRoom ? 'room' : 'link';
    this.slots.set(name, { key: formatPath(path), distribution, perRoom, stride: this.gridSizes[scope] });
    if (kind === 'grid') this.gridSizes[scope] *= distribution.options.length;
    if (!Number.isSafeInteger(this.gridSizes[scope])) {
      throw new InputError('The grids have too many combinations.', 'Use choice in place of some.');
    }
    for (const option of new Set(distribution.options)) {
      this.findSlots(option, path, `${name}|${distribution.options.indexOf(option)}`);
    }
  }
}

/** A quantity becomes a number, in the unit that a bare number has in a scenario. */
function asCell(value: unknown): number | string {
  if (typeof value === 'number') return value;
  return typeof value === 'string' ? (parseAnyQuantity(value) ?? value) : JSON.stringify(value).slice(0, 200);
}

function isRoomKey([section, key]: KeyPath): boolean {
  if (section === 'randomOffice') return !LINK_KEYS_OF_OFFICE.includes(String(key));
  return section === 'scene' || section === 'extends';
}

/** A list or section with each entry changed, which still knows the lines that they were written on. */
function mapChildren(value: unknown, change: (child: unknown, key: string | number) => unknown): unknown {
  if (!Array.isArray(value) && !isSection(value)) return value;
  const copy = Array.isArray(value) ? [] : {};
  const entries = Array.isArray(value) ? [...value.entries()] : Object.entries(value);
  for (const [key, child] of entries) put(copy, key, change(child, key), placeOf(value, key));
  return copy;
}

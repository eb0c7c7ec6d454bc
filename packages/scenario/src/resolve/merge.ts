import { NO_IMPAIRMENTS } from '@hornscan/instruments';
import { copySection, KeyError, placeOf, put } from '../document/places.js';
import { isSection, type Section } from '../document/section.js';
import { shown, suggestion } from '../document/wording.js';
import { openingsFit } from '../scene/room.js';
import { isFullCircle, scanSchema } from '../schema/scan.js';
import { roomSchema } from '../schema/scene.js';

const HORN_DIMENSIONS = ['width', 'height', 'length', 'feedWidth', 'feedHeight'];

/** Ways to say the same thing: setting any of `keys` drops the inherited `rivals`. */
const RIVALS: readonly (readonly [at: RegExp, keys: readonly string[], rivals: readonly string[]])[] = [
  [/^scene\.room$/, ['size'], ['outline', 'height']],
  [/^scene\.room$/, ['outline'], ['size']],
  [/^scene\.materials\./, ['base'], ['permittivity', 'conductivity']],
  [/^scene\.materials\./, ['permittivity'], ['base']],
  [/\.antenna horn$/, ['beamwidth'], ['gain', ...HORN_DIMENSIONS]],
  [/\.antenna horn$/, HORN_DIMENSIONS, ['gain', 'beamwidth']],
];

/** A material written on the spot is one value, and is not mixed with the one that it replaces. */
const WHOLE_VALUES = /^scene\.room\.(walls|floor|ceiling)$/;

/** Lays `changes` over `base`: sections merge key by key, and everything else is replaced. Neither is changed. */
export function merge(base: Section, changes: Section, at = ''): Section {
  const merged = copySection(base, outdatedKeys(base, changes, at));
  for (const [key, value] of Object.entries(changes)) {
    if (value === undefined) continue;
    const keyAt = at ? `${at}.${key}` : key;
    const inherited = sectionOf(Object.hasOwn(merged, key) ? merged[key] : undefined, keyAt);
    const isMerged = inherited && isSection(value) && !WHOLE_VALUES.test(keyAt);
    put(merged, key, isMerged ? merge(inherited, value, keyAt) : value, placeOf(changes, key));
  }
  return at === 'scene.room' ? reshape(merged, base, changes) : merged;
}

/** Switching one impairment on, over `none`, leaves the others off. */
function sectionOf(inherited: unknown, at: string): Section | undefined {
  if (at === 'impairments' && typeof inherited === 'string' && /^none$/i.test(inherited))
    return { ...NO_IMPAIRMENTS };
  return isSection(inherited) ? inherited : undefined;
}

function outdatedKeys(base: Section, changes: Section, at: string): readonly string[] {
  const sets = (keys: readonly string[]) => keys.some((key) => changes[key] !== undefined);
  if (at === 'scan' && sets(['start', 'step'])) {
    const inherited = scanSchema.safeParse(base).data;
    return inherited && isFullCircle(inherited) ? ['stop'] : [];
  }
  const isAntenna = at.endsWith('.antenna');
  if (isAntenna && sets(['type'])) return Object.keys(base);
  const kind = isAntenna && (base.type ?? 'horn') === 'horn' ? `${at} horn` : at;
  return RIVALS.flatMap(([pattern, keys, rivals]) => (pattern.test(kind) && sets(keys) ? rivals : []));
}

/** A room of a new shape keeps its height, and the inherited doors, windows and panels that still lie on a wall. */
function reshape(room: Section, base: Section, changes: Section): Section {
  if (!changes.size && !changes.outline && !changes.height) return room;
  if (changes.outline && Array.isArray(base.size)) room.height ??= base.size[2];
  const { size, outline, height } = room;
  for (const key of ['doors', 'windows', 'panels']) {
    const list = room[key];
    if (changes[key] !== undefined || !Array.isArray(list)) continue;
    const kept: unknown[] = [];
    list.forEach((opening: unknown, index) => {
      const trial = roomSchema.safeParse({ size, outline, height, [key]: [opening] }).data;
      if (!trial || openingsFit(trial)) put(kept, kept.length, opening, placeOf(list, index));
    });
    room[key] = kept;
  }
  return room;
}

/** Carries out `scene.remove` and `scene.add`, which edit the inherited list of objects. */
export function editObjects(data: Section): Section {
  const { scene } = data;
  if (!isSection(scene) || (scene.add === undefined && scene.remove === undefined)) return data;
  const [objects, removed, added] = ['objects', 'remove', 'add'].map((key) => listAt(scene, key));
  const nameOf = (object: unknown) =>
    isSection(object) && typeof object.name === 'string' ? object.name : undefined;
  const names = objects.flatMap((object) => nameOf(object) ?? []);
  removed.forEach((name, index) => {
    if (typeof name === 'string' && names.includes(name)) return;
    const cure =
      names.length > 0
        ? `${suggestion(String(name), names)}The names are ${names.slice(0, 40).join(', ')}.`
        : 'Only named objects can be removed.';
    throw new KeyError(['scene', 'remove', index], `No object is called ${shown(name)}.`, cure);
  });
  const kept: unknown[] = [];
  for (const list of [objects, added]) {
    list.forEach((object, index) => {
      if (list === added || !removed.includes(nameOf(object)))
        put(kept, kept.length, object, placeOf(list, index));
    });
  }
  const edited = copySection(scene, ['add', 'remove']);
  put(edited, 'objects', kept, placeOf(scene, 'objects') ?? placeOf(scene, 'add'));
  return Object.assign(copySection(data), { scene: edited });
}

function listAt(scene: Section, key: string): readonly unknown[] {
  const list = scene[key] ?? [];
  if (Array.isArray(list)) return list;
  throw new KeyError(
    ['scene', key],
    `${shown(list)} is not a list.`,
    'Start each entry with "- " on a line of its own.',
  );
}

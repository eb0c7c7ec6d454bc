import { addFacts, type Offer } from '../offer.js';

const typeOf = (value: unknown): string =>
  value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value;

/** Each key path of a document, such as `.paths[].gainDb`, with the JSON types found there. */
export function jsonKeys(value: unknown, path = '', keys: Offer = {}): Offer {
  addFacts(keys, path, [typeOf(value)]);
  if (Array.isArray(value)) for (const item of value) jsonKeys(item, `${path}[]`, keys);
  else if (typeof value === 'object' && value !== null)
    for (const [key, member] of Object.entries(value)) jsonKeys(member, `${path}.${key}`, keys);
  return keys;
}

/** Whether these hold anything depends on the simulated numbers. Their members are guarded as types too. */
const MAY_BE_EMPTY = /\.(advice|alternatives\[\])$/;

/**
 * The released keys that are gone, or hold another type. A corrected model may turn a number into null or leave a list
 * of numbers empty, so neither counts.
 */
export function lostKeys(current: Partial<Offer>, released: Offer): string[] {
  const faults: string[] = [];
  const settled: string[] = [];
  for (const [path, types] of Object.entries(released)) {
    if (settled.some((parent) => path.startsWith(`${parent}.`) || path.startsWith(`${parent}[`))) continue;
    const now = current[path];
    const lost = types.filter((type) => type !== 'null' && !now?.includes(type));
    if (now && lost.length === 0) continue;
    settled.push(path);
    const isEmpty = now ? now.join() === 'null' : path.endsWith('[]');
    const heldKeys = lost.includes('object') || lost.includes('array');
    if (isEmpty && (!heldKeys || MAY_BE_EMPTY.test(path))) continue;
    faults.push(now ? `${path} was ${lost.join(' or ')}, and is ${now.join(' or ')}` : `${path} is gone`);
  }
  return faults;
}

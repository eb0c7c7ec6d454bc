import { InputError, printable } from '@hornscan/core';

export type KeyPath = readonly PropertyKey[];

/** Where a value was written. */
export interface Place {
  readonly file: string;
  readonly line: number;
  /** The keys that lead to it in that file. */
  readonly path: KeyPath;
}

/** For each section and list that was read from text, the place of each of its keys. */
const PLACES = new WeakMap<object, Map<PropertyKey, Place>>();

export function placeOf(container: object, key: PropertyKey): Place | undefined {
  return PLACES.get(container)?.get(key);
}

/** Sets a key, and remembers where it was written. */
export function put(container: object, key: PropertyKey, value: unknown, place: Place | undefined): void {
  // Plain assignment of "__proto__" would change the prototype, and hide the key from the schema.
  Object.defineProperty(container, key, { value, enumerable: true, writable: true, configurable: true });
  if (place) PLACES.set(container, (PLACES.get(container) ?? new Map<PropertyKey, Place>()).set(key, place));
}

/** A shallow copy, less some keys, that knows its places. */
export function copySection(section: Record<string, unknown>, without: readonly string[] = []) {
  const copy: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(section)) {
    if (!without.includes(key)) put(copy, key, value, placeOf(section, key));
  }
  return copy;
}

/** "scene.objects[2].box" */
export function formatPath(path: KeyPath): string {
  const steps = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key).slice(0, 80)}`));
  return steps.join('').replace(/^\./, '');
}

/** An input error that knows its key, and is yet to learn its file and line. */
export class KeyError extends InputError {
  /** @param related Other keys that share the blame. One that the user wrote is named before an inherited one. */
  constructor(
    readonly path: KeyPath,
    readonly detail: string,
    cure: string,
    readonly related: readonly KeyPath[] = [],
  ) {
    super(printable(path.length > 0 ? `${formatPath(path)}: ${detail}` : detail), printable(cure));
  }
}

/** Runs `work`, and pins any input error that it raises to the key at `path`. */
export function atKey<T>(path: KeyPath, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError) || error instanceof KeyError) throw error;
    throw new KeyError(path, error.problem, error.cure);
  }
}

export function errorAt({ file, line, path }: Place, problem: string, cure: string): InputError {
  const key = path.length > 0 ? `${formatPath(path)}: ` : '';
  return new InputError(printable(`${file} line ${line}: ${key}${problem}`), printable(cure));
}

/** The place of the value at `path`, or of the nearest section above it that was written down. */
function findPlace(data: unknown, path: KeyPath): Place | undefined {
  let found: Place | undefined;
  let value = data;
  for (const [depth, key] of path.entries()) {
    if (typeof value !== 'object' || value === null) break;
    const place = placeOf(value, key);
    if (place) found = { ...place, path: [...place.path, ...path.slice(depth + 1)] };
    value = Reflect.get(value, key);
  }
  return found;
}

/** Adds the file and line. `fileName` is the file that the user named; the key may lie in one that it extends. */
export function locate(error: KeyError, data: unknown, fileName: string | undefined): InputError {
  if (fileName === undefined) return error;
  const places = [error.path, ...error.related].map((path) => findPlace(data, path));
  const place = places.find((other) => other?.file === fileName) ?? places[0];
  if (!place) return new InputError(`${printable(fileName)}: ${error.problem}`, error.cure);
  const file = place.file === fileName ? fileName : `${fileName}, inheriting ${place.file}`;
  return errorAt({ ...place, file }, error.detail, error.cure);
}

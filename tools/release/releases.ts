import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const FIXTURES = fileURLToPath(new URL('fixtures', import.meta.url));

/** Every release that record.ts has recorded. */
export const RELEASES = readdirSync(FIXTURES)
  .filter((name) => /^\d/.test(name))
  .map((version) => {
    const path = (...parts: string[]): string => join(FIXTURES, version, ...parts);
    const read = (...parts: string[]): unknown => JSON.parse(readFileSync(path(...parts), 'utf8'));
    return { version, path, read };
  });

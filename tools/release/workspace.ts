import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** What a user would write. Later releases add to these files, and take nothing away. */
export const INPUTS = fileURLToPath(new URL('inputs', import.meta.url));

/** Runs `work` in a temporary copy of the inputs. */
export async function inWorkspace<T>(work: (folder: string) => T | Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'hornscan-release-'));
  try {
    cpSync(INPUTS, folder, { recursive: true });
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

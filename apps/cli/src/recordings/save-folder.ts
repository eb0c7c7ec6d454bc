import { closeSync, existsSync, mkdirSync, openSync, readdirSync, readSync, renameSync } from 'node:fs';
import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { InputError } from '@hornscan/core';
import { isWrittenTouchstoneFile, type OutputFile } from '@hornscan/formats';
import { withProgress } from '../terminal/progress.js';

/** The files of an earlier scan of ours. Other people's sweeps would be mixed with the new ones, so they are an error. */
export function replaceableFiles(folder: string): string[] {
  const names = readdirSync(folder, { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? [] : [entry.name],
  );
  const sweeps = names.filter((name) => /\.(?:s\d+p|ts)$/i.test(name) || isWrittenTouchstoneFile(name, ''));
  const foreign = sweeps.find((name) => !isWrittenTouchstoneFile(name, beginningOf(join(folder, name))));
  if (foreign === undefined) return sweeps;
  throw new InputError(
    `${folder} holds sweeps that hornscan did not write, such as ${foreign}.`,
    'Write to a new or empty folder.',
  );
}

function beginningOf(path: string): string {
  const buffer = Buffer.alloc(64);
  const descriptor = openSync(path, 'r');
  try {
    return buffer.toString('utf8', 0, readSync(descriptor, buffer));
  } finally {
    closeSync(descriptor);
  }
}

/** Writes all the files aside first. A new folder then appears whole; in an old one, only our own files are replaced. */
export async function saveFolder(path: string, files: readonly OutputFile[]): Promise<void> {
  const folder = resolve(path);
  const exists = existsSync(folder);
  const parent = exists ? folder : dirname(folder);
  await mkdir(parent, { recursive: true });
  const stage = await mkdtemp(join(parent, '.hornscan-partial-'));
  const fresh = join(stage, 'new');
  try {
    await mkdir(fresh);
    await withProgress('Writing', async (progress) => {
      for (const [index, file] of files.entries()) {
        await writeFile(join(fresh, file.name), file.bytes(), { flush: true });
        progress(index + 1, files.length);
      }
    });
    if (exists)
      exchange(
        folder,
        stage,
        files.map(({ name }) => name),
      );
    else renameSync(fresh, folder);
  } finally {
    await rm(stage, { recursive: true, force: true });
  }
}

/** All the old files leave before a new one comes, so that two scans never mix. A failure puts them back. */
function exchange(folder: string, stage: string, names: readonly string[]): void {
  mkdirSync(join(stage, 'old'));
  const moves = [
    ...replaceableFiles(folder).map((name) => [join(folder, name), join(stage, 'old', name)]),
    ...names.map((name) => [join(stage, 'new', name), join(folder, name)]),
  ];
  let done = 0;
  try {
    for (; done < moves.length; done++) renameSync(moves[done][0], moves[done][1]);
  } catch (error) {
    for (const [from, to] of moves.slice(0, done).reverse()) renameSync(to, from);
    throw error;
  }
}

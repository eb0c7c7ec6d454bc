import { readdir, readFile, stat } from 'node:fs/promises';
import { dirname, join, relative, sep } from 'node:path';
import { decodeText, InputError, type Recording } from '@hornscan/core';
import { FILE_LIMITS, looksLikeManifest, readRecording, type InputFile } from '@hornscan/formats';
import { shardOfSample } from '../dataset/manifest.js';
import { withProgress } from '../terminal/progress.js';
import type { InputOptions } from './input-options.js';

/** Reads a file, a zip, a folder, a manifest with the files beside it, or one sample of a dataset. */
export async function loadRecording(
  inputPath: string,
  options: InputOptions = {},
): Promise<{ recording: Recording; warnings: string[] }> {
  const isFolder = (await stat(inputPath)).isDirectory();
  const lonePath = isFolder ? shardOfSample(inputPath, options.sample) : inputPath;
  const lone = lonePath === undefined ? undefined : await fileAt(lonePath);
  const isManifest = lone !== undefined && options.manifest === undefined && (await holdsManifest(lone));
  const folder = isManifest ? dirname(inputPath) : inputPath;
  const files = lone && !isManifest ? [lone] : await filesBelow(folder);
  if (files.length === 0)
    throw new InputError(`${inputPath} is an empty folder.`, 'Give the folder that holds the sweeps.');
  const [manifest, calibration] = await Promise.all(
    [isManifest ? inputPath : options.manifest, options.calibration].map(async (path) =>
      path === undefined ? undefined : fileAt(spelledFrom(folder, path)),
    ),
  );
  return withProgress('Reading', (progress) =>
    readRecording(files, { ...options, manifest, calibration, progress }),
  );
}

/** A side file inside the folder gets the path that the folder's listing has, so that it is not read as a sweep. */
function spelledFrom(folder: string, path: string): string {
  const inside = relative(folder, path);
  return inside.startsWith('..') || inside.includes(':') ? path : join(folder, inside);
}

async function fileAt(path: string): Promise<InputFile> {
  const status = await stat(path);
  if (!status.isFile())
    throw new InputError(`${path} is not a regular file.`, 'Name a file that holds the data.');
  return { path: path.replaceAll(sep, '/'), size: status.size, read: () => readFile(path) };
}

async function holdsManifest(file: InputFile): Promise<boolean> {
  return (
    /\.(?:csv|tsv|txt|json)$/i.test(file.path) &&
    file.size < 1 << 20 &&
    looksLikeManifest(decodeText(await file.read()))
  );
}

/** Links to files count; links to folders are not followed, as they may go round in a circle. */
async function filesBelow(top: string): Promise<InputFile[]> {
  const files: InputFile[] = [];
  let entriesSeen = 0;
  async function enter(folder: string, depth: number): Promise<void> {
    for (const entry of await readdir(folder, { withFileTypes: true })) {
      if (++entriesSeen > FILE_LIMITS.files || depth > FILE_LIMITS.nesting) {
        throw new InputError(
          `${top} holds more than ${FILE_LIMITS.files.toLocaleString('en-US')} files, or folders more than ${FILE_LIMITS.nesting} deep.`,
          'Give the folder that holds one scan.',
        );
      }
      const path = join(folder, entry.name);
      if (entry.name.startsWith('.')) continue;
      if (entry.isDirectory()) await enter(path, depth + 1);
      else if ((await stat(path)).isFile()) files.push(await fileAt(path));
    }
  }
  await enter(top, 0);
  return files;
}

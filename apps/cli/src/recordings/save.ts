import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { InputError, type Columns, type Recording } from '@hornscan/core';
import { columnsToCsv, outputFormatOf, writeRecording, type OutputFormat } from '@hornscan/formats';
import { writeFileAtomically } from '../files/atomic-write.js';
import { replaceableFiles, saveFolder } from './save-folder.js';

/** Refuses a bad output path before the long work that would end there. Returns the format that it asks for. */
export function checkOutputPath(path: string): OutputFormat {
  if (path.trim() === '') throw new InputError('The output has no name.', 'Give one, as in -o scan.h5.');
  const format = outputFormatOf(path);
  let existing = resolve(path);
  while (!existsSync(existing)) existing = dirname(existing);
  const isTarget = existing === resolve(path);
  const isFolder = statSync(existing).isDirectory();
  if (isTarget && format !== 'touchstone') {
    if (isFolder)
      throw new InputError(
        `${path} is a folder.`,
        'Name a file, or end the name with / to write Touchstone files there.',
      );
    accessSync(dirname(existing), constants.W_OK);
    return format;
  }
  if (!isFolder)
    throw new InputError(
      `${path} needs a folder where the file ${existing} is.`,
      'Choose another name, or add an extension such as .h5.',
    );
  accessSync(existing, constants.W_OK);
  if (isTarget) replaceableFiles(path);
  return format;
}

export async function saveRecording(path: string, recording: Recording): Promise<void> {
  const written = await writeRecording(recording, checkOutputPath(path));
  if (Array.isArray(written)) await saveFolder(path, written);
  else await writeFileAtomically(path, written);
}

export async function saveColumns(path: string, columns: Columns): Promise<void> {
  await writeFileAtomically(path, columnsToCsv(columns));
}

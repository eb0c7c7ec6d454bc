import { CommanderError } from 'commander';

/** The file system's complaints that the user can cure. */
const FILE_FAULTS: Readonly<Partial<Record<string, readonly [problem: string, cure: string]>>> = {
  ENOENT: ['does not exist', 'Check the name and the folder.'],
  EACCES: ['may not be accessed', 'Check its permissions, or choose another place.'],
  EPERM: ['may not be accessed', 'Check its permissions, or choose another place.'],
  EROFS: ['is on a read-only disk', 'Choose another place.'],
  EISDIR: ['is a folder', 'Name a file.'],
  ENOTDIR: ['has a file where a folder should be', 'Check the path.'],
  EEXIST: ['is in the way', 'Move it, or choose another name.'],
  ENAMETOOLONG: ['is too long a name', 'Choose a shorter one.'],
};

/** Tells the user what went wrong. Returns 2 for bad input or usage, and 1 for any other failure. */
export function exitCodeOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (!(error instanceof Error)) return complain(String(error), 1);
  // By name, since an error from a worker thread has lost its class.
  if (error.name === 'InputError') return complain(error.message, 2);
  const { code = '', path } = error as NodeJS.ErrnoException;
  const fault = FILE_FAULTS[code];
  if (fault && path) return complain(`${path} ${fault[0]}.\n${fault[1]}`, 2);
  if (code === 'ENOSPC') return complain('The disk is full.\nFree some space and run the command again.', 1);
  return complain((process.env.HORNSCAN_DEBUG && error.stack) || error.message, 1);
}

function complain(message: string, exitCode: number): number {
  process.stderr.write(`error: ${message}\n`);
  return exitCode;
}

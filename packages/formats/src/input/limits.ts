import { countOf, InputError, SCAN_LIMITS } from '@hornscan/core';

const MIB = 2 ** 20;

/** The most that is read. Each is checked against what a file declares, before memory is taken for it. */
export const FILE_LIMITS = {
  fileBytes: 1024 * MIB,
  /** Below the longest string that JavaScript engines allow. */
  textBytes: 500 * MIB,
  /** All that one zip, NPZ or MAT file unpacks to, and all the files of one folder. */
  unpackedBytes: 4096 * MIB,
  files: 50_000,
  variables: 10_000,
  /** Folders in folders, groups in groups, structs in structs. */
  nesting: 16,
  ports: 999,
  columns: 150_000,
  cells: 100_000_000,
} as const;

export function checkBytes(what: string, bytes: number, limit: number): void {
  if (bytes <= limit) return;
  const size = (count: number): string => `${Math.ceil(count / MIB).toLocaleString('en-US')} MiB`;
  throw new InputError(
    `${what} takes ${size(bytes)}, and the limit is ${size(limit)}.`,
    'Save the part that you need as a file of its own.',
  );
}

export function checkCount(count: number, limit: number, noun: string): void {
  if (count <= limit) return;
  throw new InputError(
    `There are ${countOf(count, noun)} or more, and the limit is ${limit.toLocaleString('en-US')}.`,
    'Read a part of the data, or save that part on its own.',
  );
}

export function checkScanSize(directions: number, points: number): void {
  checkCount(directions, SCAN_LIMITS.directions, 'direction');
  checkCount(points, SCAN_LIMITS.points, 'point');
  checkCount(directions * points, SCAN_LIMITS.values, 'value');
}

export function checkNesting(depth: number): void {
  if (depth <= FILE_LIMITS.nesting) return;
  throw new InputError(
    `It is nested more than ${FILE_LIMITS.nesting} levels deep.`,
    'Save the data nearer to the top level.',
  );
}

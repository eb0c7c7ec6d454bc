import { countOf, decodeText, groupBy, InputError, sum } from '@hornscan/core';
import {
  baseName,
  extensionOf,
  inFile,
  withoutExtension,
  type InputFile,
  type Reading,
} from '../input/input.js';
import { checkBytes, checkCount, checkNesting, FILE_LIMITS } from '../input/limits.js';
import { isRange, rangeValues } from '../labels/ranges.js';
import { someOf } from '../text/number.js';
import { isManifestOf, readManifest, type PlacedFile } from './manifest.js';

/** Where a folder has as many files of two kinds, the earlier is read. */
const KINDS = [
  /^(?:s\d+p|ts)$/,
  /^citi?$|^cti$/,
  /^csv$/,
  /^tsv$/,
  /^mat$/,
  /^(?:h5|hdf5?)$/,
  /^npz$/,
  /^npy$/,
  /^(?:txt|dat|prn|asc)$/,
];
const MANIFEST_BYTES = 8 << 20;
const MANIFESTS_TRIED = 20;

const kindOf = (path: string): number => KINDS.findIndex((kind) => kind.test(extensionOf(path)));
const pathsOf = (files: readonly InputFile[]): string =>
  someOf(
    files.map(({ path }) => path),
    4,
  );

/** The files of a folder that make up the scan, with their angles if a manifest or an option gives them. */
export async function chooseFiles(all: readonly InputFile[], reading: Reading): Promise<PlacedFile[]> {
  const { options, warn } = reading;
  checkCount(all.length, FILE_LIMITS.files, 'file');
  const isExcluded = exclusion(all, reading);
  const start = sharedFolder(all).length;
  const visible = all.filter(({ path }) => !/(?:^|\/)(?:\.[^./]|__MACOSX\/|~\$)/.test(path.slice(start)));
  const sideFiles = [options.calibration?.path, options.manifest?.path];
  const candidates = visible.filter(({ path }) => !sideFiles.includes(path));
  const kept = candidates.filter(({ path }) => !isExcluded(path));
  const manifest =
    options.manifest ?? (options.angles === undefined ? await findManifest(kept, candidates) : undefined);
  const data = kept.filter((file) => file !== manifest && kindOf(file.path) >= 0);
  const placed = manifest
    ? await listedFiles(manifest, candidates, isExcluded, reading)
    : unlistedFiles(data, reading);
  if (placed.length === 0) {
    throw new InputError(
      'There is no file to read as a sweep.',
      'Give a folder or zip of Touchstone, CITI, CSV, MAT, NumPy or HDF5 files.',
    );
  }
  const chosen = new Set(placed.map(({ file }) => file));
  const unread = data.filter(
    (file) => !chosen.has(file) && !/^(?:readme|notes?)\b/i.test(baseName(file.path)),
  );
  if (unread.length > 0) {
    warn(
      `${countOf(unread.length, 'file')} ${manifest ? `not listed in ${manifest.path}` : 'of another kind'} went unread: ${pathsOf(unread)}.`,
    );
  }
  for (const { path } of chosen) checkNesting(path.slice(start).split('/').length - 1);
  checkBytes('The folder', sum([...chosen].map(({ size }) => size)), FILE_LIMITS.unpackedBytes);
  return placed;
}

/** The folder that holds them all, with its final slash. */
export function sharedFolder(files: readonly InputFile[]): string {
  let folder = files.at(0)?.path.replace(/[^/]*$/, '') ?? '';
  for (const { path } of files) {
    while (!path.startsWith(folder)) folder = folder.replace(/[^/]*\/$/, '');
  }
  return folder;
}

/** A pattern matches a file's name or any run of its folders, with or without the extension. */
function exclusion(files: readonly InputFile[], { options, warn }: Reading): (path: string) => boolean {
  const tests = (options.exclude ?? []).map((pattern) => {
    const source = pattern
      .replaceAll('\\', '/')
      .replace(/^\.\/|\/$/g, '')
      .replace(/[.+^${}()|[\]]/g, '\\$&')
      .replace(/\*+/g, '[^/]*')
      .replaceAll('?', '[^/]');
    const expression = new RegExp(`(?:^|/)${source}(?:/|$)`, 'i');
    const matches = (path: string): boolean =>
      expression.test(path) || expression.test(withoutExtension(path));
    if (!files.some(({ path }) => matches(path))) warn(`--exclude ${pattern} matches no file.`);
    return matches;
  });
  return (path) => tests.some((matches) => matches(path));
}

async function findManifest(
  kept: readonly InputFile[],
  all: readonly InputFile[],
): Promise<InputFile | undefined> {
  const tables = kept.filter(
    ({ path, size }) => /^(?:csv|tsv|txt|dat|json)$/.test(extensionOf(path)) && size <= MANIFEST_BYTES,
  );
  // Sweeps are named alike, so a manifest is among the files that are named like few others.
  const groups = groupBy(tables, ({ path }) => baseName(path).replace(/[+-]?\d[\d.,]*/g, '#'));
  const unusual = [...groups.values()].filter((group) => group.length <= 2).flat();
  const found: InputFile[] = [];
  for (const file of unusual.slice(0, MANIFESTS_TRIED)) {
    const others = all.filter((other) => other !== file);
    if (isManifestOf(decodeText(await inFile(file.path, () => file.read())), others)) found.push(file);
  }
  if (found.length < 2) return found.at(0);
  throw new InputError(
    `More than one file lists the sweeps: ${pathsOf(found)}.`,
    'Pick one with --manifest, or give one of their folders.',
  );
}

function listedFiles(
  manifest: InputFile,
  files: readonly InputFile[],
  isExcluded: (path: string) => boolean,
  reading: Reading,
): Promise<PlacedFile[]> {
  return inFile(manifest.path, async () => {
    checkBytes('It', manifest.size, MANIFEST_BYTES);
    return readManifest(
      decodeText(await manifest.read()),
      files.filter((file) => file !== manifest),
      isExcluded,
      reading,
    );
  });
}

function unlistedFiles(data: readonly InputFile[], { options }: Reading): PlacedFile[] {
  const kinds = [...groupBy(data, ({ path }) => kindOf(path))].sort(
    ([a, ofA], [b, ofB]) => ofB.length - ofA.length || a - b,
  );
  const collator = new Intl.Collator('en', { numeric: true });
  const files = (kinds.at(0)?.[1] ?? []).sort((a, b) => collator.compare(a.path, b.path));
  if (files.length < 2 || !isRange(options.angles)) return files.map((file) => ({ file }));
  const azimuthDeg = rangeValues(options.angles, 'angle', files.length);
  return files.map((file, index) => ({ file, azimuthDeg: azimuthDeg[index] }));
}

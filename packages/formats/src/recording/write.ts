import { concatBytes, InputError, isProfileScan, type Recording, type Scan } from '@hornscan/core';
import { zipSync } from 'fflate';
import { utf8 } from '../binary/bytes.js';
import { writeHdf5 } from '../hdf5/write.js';
import { extensionOf } from '../input/input.js';
import { writeMat } from '../mat/write.js';
import { writeNpz, ZIP_OPTIONS } from '../numpy/write.js';
import { scanTableText } from '../tables/write.js';
import { MANIFEST_NAME, manifestText, touchstoneNames, touchstoneText } from '../touchstone/write.js';

/** `touchstone` is a folder with one file for each direction, `zip` that folder packed, and `s2p` a lone sweep. */
export type OutputFormat = FileFormat | 'touchstone';
export type FileFormat = 'h5' | 'mat' | 'npz' | 'csv' | 'tsv' | 'zip' | 's2p';

/** One file of a folder. It is made when it is asked for, so that a large scan is never held as text. */
export interface OutputFile {
  readonly name: string;
  bytes(): Uint8Array;
}

const FILE_FORMATS: readonly FileFormat[] = ['h5', 'mat', 'npz', 'csv', 'tsv', 'zip', 's2p'];

/** The format that a name asks for. A name with no extension, or with a final slash, is a folder. */
export function outputFormatOf(path: string): OutputFormat {
  const extension = extensionOf(path).replace('hdf5', 'h5');
  const format = extension === '' ? 'touchstone' : FILE_FORMATS.find((known) => known === extension);
  if (format) return format;
  throw new InputError(
    `${path}: no format is known for the extension .${extension}.`,
    `Use ${FILE_FORMATS.map((known) => `.${known}`).join(', ')}, or a folder (end its name with /) for Touchstone files.`,
  );
}

export function writeRecording(recording: Recording, format: FileFormat): Promise<Uint8Array>;
export function writeRecording(recording: Recording, format: 'touchstone'): Promise<OutputFile[]>;
export function writeRecording(
  recording: Recording,
  format: OutputFormat,
): Promise<Uint8Array | OutputFile[]>;
export async function writeRecording(
  recording: Recording,
  format: OutputFormat,
): Promise<Uint8Array | OutputFile[]> {
  switch (format) {
    case 'h5':
      return writeHdf5(recording);
    case 'mat':
      return writeMat(recording);
    case 'npz':
      return writeNpz(recording);
    case 'csv':
    case 'tsv':
      return concatBytes(Array.from(scanTableText(recording.scan, format === 'csv' ? ',' : '\t'), utf8));
    case 'touchstone':
      return touchstoneFiles(sweepsOf(recording));
    case 'zip':
      return zipSync(
        Object.fromEntries(touchstoneFiles(sweepsOf(recording)).map((file) => [file.name, file.bytes()])),
        ZIP_OPTIONS,
      );
    case 's2p':
      return loneSweep(sweepsOf(recording));
  }
}

function sweepsOf({ scan }: Recording): Scan {
  if (!isProfileScan(scan)) return scan;
  throw new InputError(
    'Touchstone files cannot hold power delay profiles.',
    'Write .h5, .mat, .npz or .csv.',
  );
}

function touchstoneFiles(scan: Scan): OutputFile[] {
  const names = touchstoneNames(scan.azimuthDeg);
  const files = names.map((name, direction) => ({
    name,
    bytes: () => utf8(touchstoneText(scan, direction)),
  }));
  const manifest = manifestText(scan.azimuthDeg, names);
  return manifest === undefined ? files : [...files, { name: MANIFEST_NAME, bytes: () => utf8(manifest) }];
}

function loneSweep(scan: Scan): Uint8Array {
  if (scan.azimuthDeg.length === 1) return utf8(touchstoneText(scan, 0));
  throw new InputError(
    `One .s2p file holds one sweep, and the scan has ${scan.azimuthDeg.length}.`,
    'Name a folder, as in -o scan/, or a .zip.',
  );
}

/** What the format has no room for, where that would change a later analysis. */
export function lossesIn({ scan, scenario, paths, truth }: Recording, format: OutputFormat): string[] {
  if (['h5', 'mat', 'npz'].includes(format)) return [];
  const losses =
    (scenario ?? paths ?? truth)
      ? ['The scenario, paths and truth are kept only in .h5, .mat and .npz files.']
      : [];
  if (format !== 'csv' && format !== 'tsv') return losses;
  const notes = scan.notes ?? {};
  if (notes.parameter !== undefined) losses.push(`The columns named s21 hold ${notes.parameter}.`);
  if (notes.fromImpulseResponse)
    losses.push(
      'A table cannot note that these sweeps came from impulse responses: analyse it with --taper none.',
    );
  if (notes.delayGateS)
    losses.push(
      'A table cannot note the gate, which the noise floor depends on: give the same --gate when you analyse it.',
    );
  if (notes.distanceM !== undefined)
    losses.push('A table cannot note the distance, which tells the LOS from a reflection.');
  return losses;
}

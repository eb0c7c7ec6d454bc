import { InputError, type ProfileScan, type Recording, type Scan } from '@hornscan/core';
import { isZip, zipMembers } from '../binary/zip.js';
import { divideOut } from '../corrections/calibration.js';
import { applyGate, parseGate } from '../corrections/gate.js';
import { sweepsFromImpulses } from '../corrections/impulse.js';
import {
  fileFromBytes,
  inFile,
  type InputFile,
  type Reading,
  type ReadOptions,
  type Spectrum,
} from '../input/input.js';
import { FILE_LIMITS } from '../input/limits.js';
import type { Contents } from '../input/traces.js';
import { assemble } from './assemble.js';
import { bytesOfFile, readFile, spreadsheet } from './read-file.js';
import { readFolder } from './read-folder.js';

/** With the layout of its impulse responses, if it came as such: their calibration must be read in the same one. */
type Uncorrected = Recording & { readonly spectrum?: Spectrum };

/**
 * Reads a scan from one file, from a zip, or from the files of a folder. Directions keep the order and the angles that
 * the file gives them; files of one direction each are sorted by angle.
 * @throws InputError for a file that is damaged, too large or ambiguous. It names the place, and the option that helps.
 */
export async function readRecording(
  files: readonly InputFile[],
  options: ReadOptions = {},
): Promise<{ recording: Recording; warnings: string[] }> {
  const warnings = new Set<string>();
  const reading: Reading = { options, warn: (warning) => warnings.add(warning) };
  const gate = options.gate === undefined ? undefined : parseGate(options.gate);
  const { spectrum, ...recording } = await readUncorrected(files, reading);
  let { scan } = recording;
  if (options.calibration) {
    const reference = await readCalibration(options.calibration, {
      ...reading,
      options: { ...options, spectrum },
    });
    scan = divideOut(scan, reference, options.calibration.path);
  }
  if (gate) scan = applyGate(scan, gate);
  return { recording: { ...recording, scan }, warnings: [...warnings] };
}

async function readUncorrected(files: readonly InputFile[], reading: Reading): Promise<Uncorrected> {
  const opened =
    files.length === 1 ? await inFile(files[0].path, () => openArchive(files[0])) : { folder: files };
  if ('folder' in opened) {
    const contents = await readFolder(opened.folder, reading);
    return recordingOf(contents, reading);
  }
  if (reading.options.exclude?.length || reading.options.manifest) {
    throw new InputError(
      `${opened.file.path} is one file, so --exclude and --manifest do not apply.`,
      'Give a folder or a zip.',
    );
  }
  const contents = await readFile(opened.file, reading);
  return inFile(opened.file.path, () => recordingOf(contents, reading));
}

/** The members of a zip, unless it is an NPZ file. */
async function openArchive(file: InputFile): Promise<{ file: InputFile } | { folder: readonly InputFile[] }> {
  const bytes = await bytesOfFile(file);
  const members = isZip(bytes) ? zipMembers(bytes, FILE_LIMITS.unpackedBytes) : undefined;
  if (!members || /\.npz$/i.test(file.path)) return { file: fileFromBytes(file.path, bytes) };
  if (members.some(({ name }) => name === 'xl/workbook.xml' || name === 'content.xml')) throw spreadsheet();
  const folder = members.map((member) => ({
    path: `${file.path}/${member.name}`,
    size: member.size,
    read: () => Promise.resolve().then(() => member.unpack()),
  }));
  return { folder };
}

function recordingOf(contents: Contents, reading: Reading): Uncorrected {
  const { domain, extras, bandHz } = contents;
  const grid = assemble(contents, reading);
  const { azimuthDeg, axis, values } = grid;
  const notes = Object.keys(contents.notes).length > 0 ? { notes: contents.notes } : {};
  if (domain === 'frequency')
    return { ...extras, scan: { azimuthDeg, frequencyHz: axis, s21: values, ...notes } };
  if (domain === 'impulse') {
    const { scan, spectrum } = sweepsFromImpulses(grid, bandHz, reading);
    return { scan: { ...scan, notes: { ...contents.notes, fromImpulseResponse: true } }, spectrum };
  }
  if (axis.length === 0)
    throw new InputError('The profiles have no delays.', 'Give them, as in --delays 0ns:0.5ns:200ns.');
  return { ...extras, scan: { azimuthDeg, delayS: axis, power: values.re, ...notes } };
}

/** A sweep that describes itself is taken at its word, so that a wrong band shows. Any other is read like the scan. */
async function readCalibration(file: InputFile, { options, warn }: Reading): Promise<Scan | ProfileScan> {
  const { parameter, columns, domain, spectrum, frequencies, delays } = options;
  const read = async (own: ReadOptions): Promise<Scan | ProfileScan> =>
    (await readUncorrected([file], { options: own, warn })).scan;
  try {
    const scan = await read({ parameter, spectrum });
    if (!scan.notes?.fromImpulseResponse) return scan;
  } catch (error) {
    const hasNoOtherWay = [columns, domain, frequencies, delays].every((option) => option === undefined);
    if (!(error instanceof InputError) || hasNoOtherWay) throw error;
  }
  return read({ parameter, columns, domain, spectrum, frequencies, delays });
}

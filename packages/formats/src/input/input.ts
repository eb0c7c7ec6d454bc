import { InputError, type Progress } from '@hornscan/core';

/** A file on a disk, in an archive or dropped on a page. It is read only if it is needed. */
export interface InputFile {
  /** With forward slashes. It is shown in messages, and its folders and name may give the angle. */
  readonly path: string;
  readonly size: number;
  read(): Promise<Uint8Array>;
}

/** Sweeps over frequency, complex impulse responses, or power delay profiles. */
export const DOMAINS = ['frequency', 'impulse', 'pdp'] as const;
export type Domain = (typeof DOMAINS)[number];

/** `plain`: the inverse DFT of a sweep as it stands. `centred`: baseband, with the carrier at 0 Hz. */
export const SPECTRA = ['plain', 'centred'] as const;
export type Spectrum = (typeof SPECTRA)[number];

/** Each option is the command line's flag of the same name, and takes the same text. */
export interface ReadOptions {
  /** The term to read, such as "S43". */
  readonly parameter?: string;
  /** The array to read, or two for the real and imaginary parts: "re,im". */
  readonly variable?: string;
  /** What each dimension of the array is: "frequency,azimuth". */
  readonly axes?: string;
  /** A part of the array, as NumPy writes it: ":,55:66". */
  readonly slice?: string;
  /** "55GHz:65GHz", "55GHz:10MHz:65GHz", or the name of a variable. */
  readonly frequencies?: string;
  /** "0:5:355", "0,10,45", or the name of a variable. */
  readonly angles?: string;
  /** "0ns:100ns", "0ns:0.5ns:100ns", or the name of a variable. */
  readonly delays?: string;
  readonly domain?: Domain;
  /** How impulse responses lie in their band. Without it, the data decides, and a warning says how. */
  readonly spectrum?: Spectrum;
  /** In degrees: the cut to read from a scan with several. */
  readonly elevation?: number;
  /** Names for a table's columns, in place of its own: "angle_deg,freq_GHz,s21_db,s21_deg". */
  readonly columns?: string;
  /** The rows of a table to read: "polarization=V". */
  readonly where?: readonly string[];
  /** Which number in the files' names is the angle: its label, or its place counted from 1. */
  readonly angleFrom?: string;
  /** A table of file names and angles. */
  readonly manifest?: InputFile;
  /** Files to leave out, by name or with * and ?. */
  readonly exclude?: readonly string[];
  /** A back-to-back sweep to divide out. */
  readonly calibration?: InputFile;
  /** The delays to keep: "5ns:80ns". */
  readonly gate?: string;
  /** The campaign to read from a shard of a dataset. */
  readonly sample?: number;
  /** Take a file's only term even if it is no transmission, such as S11. */
  readonly anyParameter?: boolean;
  /** Counts the files of a folder or zip. */
  readonly progress?: Progress;
}

/** What every reader is handed. */
export interface Reading {
  readonly options: ReadOptions;
  readonly warn: (warning: string) => void;
}

export function fileFromBytes(path: string, bytes: Uint8Array): InputFile {
  return { path, size: bytes.length, read: () => Promise.resolve(bytes) };
}

export const baseName = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

/** In lower case, without the dot; empty if there is none. The "5" of "az_7.5" is no extension. */
export function extensionOf(path: string): string {
  return /\.([a-z][a-z0-9]*)$/i.exec(path)?.[1].toLowerCase() ?? '';
}

export function withoutExtension(path: string): string {
  const extension = extensionOf(path);
  return extension === '' ? path : path.slice(0, -extension.length - 1);
}

/** Runs `work`, and names the file in any input error: "It has" becomes "scan.csv has". */
export async function inFile<T>(path: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { problem, cure } = error;
    if (/^It[ ,]/.test(problem)) throw new InputError(path + problem.slice(2), cure);
    const rest = problem.replace(/^[A-Z](?=[a-z ])/, (letter) => letter.toLowerCase());
    throw new InputError(`${path}${problem.startsWith('line ') ? '' : ':'} ${rest}`, cure);
  }
}

export function damaged(format: string, reason: string): InputError {
  return new InputError(`It is not a whole ${format} file: ${reason}.`, 'Copy or export it again.');
}

import {
  InputError,
  isProfileScan,
  SCAN_LIMITS,
  sum,
  type Columns,
  type Recording,
  type ScanNotes,
} from '@hornscan/core';
import { checkCount } from '../input/limits.js';
import { notesFrom, storedNotes } from '../labels/notes.js';
import { isNumeric, product, wholeSpans, type Values, type Variable } from './variable.js';

export const FORMAT_VERSION = 1;

export interface StoredArray extends Values {
  readonly shape: readonly number[];
}

/** The native layout, which HDF5, MAT and NPZ files share. */
export interface NativeLayout {
  /** Attributes in HDF5, and plain variables elsewhere. */
  readonly scalars: readonly [name: string, value: number | string][];
  readonly arrays: Readonly<Record<string, StoredArray>>;
  /** Groups in HDF5, structs in MAT, and name prefixes in NPZ. */
  readonly groups: Readonly<Record<string, Columns>>;
}

export function nativeLayout({ scan, scenario, paths, truth }: Recording): NativeLayout {
  const vector = (re: Float64Array): StoredArray => ({ re, shape: [re.length] });
  const directions = scan.azimuthDeg.length;
  const data: Record<string, StoredArray> = isProfileScan(scan)
    ? { pdp: { re: scan.power, shape: [directions, scan.delayS.length] }, delay_s: vector(scan.delayS) }
    : {
        s21: { ...scan.s21, shape: [directions, scan.frequencyHz.length] },
        frequency_hz: vector(scan.frequencyHz),
      };
  const scalars = storedNotes(scan.notes);
  if (scenario !== undefined) scalars.push(['scenario', scenario]);
  return {
    scalars: [['format_version', FORMAT_VERSION], ...scalars],
    arrays: { ...data, azimuth_deg: vector(scan.azimuthDeg) },
    groups: { ...(paths && { paths }), ...(truth && { truth }) },
  };
}

function scalarOf(variables: readonly Variable[], name: string): number | string | undefined {
  const variable = variables.find((candidate) => candidate.name === name);
  if (!variable || product(variable.shape) !== 1) return undefined;
  if (variable.kind === 'text') return variable.read()[0];
  return variable.kind === 'real' ? variable.read(wholeSpans(variable.shape)).re[0] : undefined;
}

/** Whether the file has our layout. One of a later version is refused, since its names may mean something else. */
export function isNative(variables: readonly Variable[]): boolean {
  const version = Number(scalarOf(variables, 'format_version'));
  const has = (name: string): boolean => variables.some((variable) => variable.name === name);
  if (version > FORMAT_VERSION && ['azimuth_deg', 's21', 'scenario'].some(has)) {
    throw new InputError(
      `It has format version ${version}, which is newer than the version ${FORMAT_VERSION} that this hornscan reads.`,
      'Update hornscan, or have the file saved again as CSV.',
    );
  }
  return version === FORMAT_VERSION && has('azimuth_deg') && (has('s21') || has('pdp'));
}

export function nativeNotes(variables: readonly Variable[]): ScanNotes {
  return notesFrom((name) => scalarOf(variables, name));
}

export function nativeExtras(variables: readonly Variable[]): Omit<Recording, 'scan'> {
  const scenario = scalarOf(variables, 'scenario');
  const [paths, truth] = ['paths', 'truth'].map((group) => columnsOf(variables, group));
  return {
    ...(typeof scenario === 'string' && { scenario }),
    ...(paths && { paths }),
    ...(truth && { truth }),
  };
}

/** The arrays of one group, each as a flat column. */
function columnsOf(variables: readonly Variable[], group: string): Columns | undefined {
  const members = variables.filter(
    ({ name }) => name.startsWith(`${group}/`) || name.startsWith(`${group}.`),
  );
  checkCount(sum(members.map(({ shape }) => product(shape))), SCAN_LIMITS.values, 'value');
  const columns = members.flatMap((variable): [string, Float64Array | string[]][] => {
    const name = variable.name.slice(group.length + 1);
    if (isNumeric(variable)) return [[name, variable.read(wholeSpans(variable.shape)).re]];
    return variable.kind === 'text' ? [[name, variable.read()]] : [];
  });
  return columns.length > 0 ? Object.fromEntries(columns) : undefined;
}

import { InputError, mostCommon, SCAN_LIMITS } from '@hornscan/core';
import { chooseFiles, sharedFolder } from '../folders/choose-files.js';
import type { PlacedFile } from '../folders/manifest.js';
import { anglesInNames } from '../folders/name-angles.js';
import { withoutExtension, type InputFile, type Reading } from '../input/input.js';
import { checkCount } from '../input/limits.js';
import type { Contents, Trace } from '../input/traces.js';
import { chooseElevation } from '../labels/elevation.js';
import { isRange } from '../labels/ranges.js';
import { readFile } from './read-file.js';

/** A scan from one file for each direction, sorted by angle. */
export async function readFolder(all: readonly InputFile[], reading: Reading): Promise<Contents> {
  const { options } = reading;
  let placed = await chooseFiles(all, reading);
  const isPlaced = placed[0].azimuthDeg !== undefined;
  if (placed.length === 1 && !isPlaced) return readFile(placed[0].file, reading);
  const each = {
    ...reading,
    options: { ...options, angles: isRange(options.angles) ? undefined : options.angles },
  };
  // The names are judged before the long read.
  if (!isPlaced && (options.angleFrom !== undefined || !(await holdOwnAngles(placed, each))))
    placed = placedByName(placed, reading);
  placed = atElevation(placed, reading);

  const contents: Contents[] = [];
  const traces: Trace[] = [];
  let values = 0;
  for (const [index, entry] of placed.entries()) {
    const one = await readFile(entry.file, each);
    contents.push({ ...one, traces: [] });
    for (const trace of placedTraces(one, entry)) {
      checkCount((values += trace.re.length), SCAN_LIMITS.values, 'value');
      traces.push({ ...trace, axis: sharedAxis(trace.axis, traces.at(-1)?.axis) });
    }
    options.progress?.(index + 1, placed.length);
  }
  checkAlike(contents, placed);
  traces.sort((a, b) => (a.azimuthDeg ?? 0) - (b.azimuthDeg ?? 0));
  return {
    domain: contents[0].domain,
    notes: contents[0].notes,
    bandHz: contents[0].bandHz,
    hasGivenAngles: true,
    traces,
  };
}

/** Sweeps that were converted one by one all say azimuth 0, and only their names tell them apart. */
async function holdOwnAngles(placed: readonly PlacedFile[], reading: Reading): Promise<boolean> {
  const angleOf = async ({ file }: PlacedFile): Promise<number | undefined> =>
    (await readFile(file, reading)).traces[0].azimuthDeg;
  const first = await angleOf(placed[0]);
  if (first === undefined) return false;
  for (const other of placed.slice(1)) if ((await angleOf(other)) !== first) return true;
  return false;
}

function placedByName(placed: readonly PlacedFile[], reading: Reading): PlacedFile[] {
  const files = placed.map(({ file }) => file);
  const start = sharedFolder(files).length;
  const { azimuthDeg, elevationDeg } = anglesInNames(
    files.map(({ path }) => withoutExtension(path.slice(start))),
    reading,
  );
  return files.map((file, index) => ({
    file,
    azimuthDeg: azimuthDeg[index],
    elevationDeg: elevationDeg?.[index],
  }));
}

/** Other cuts are not read at all. */
function atElevation(placed: PlacedFile[], reading: Reading): PlacedFile[] {
  const chosen = placed[0].elevationDeg === undefined ? placed : chooseElevation(placed, reading);
  checkCount(chosen.length, SCAN_LIMITS.directions, 'direction');
  return chosen;
}

function placedTraces({ traces }: Contents, { file, azimuthDeg, elevationDeg }: PlacedFile): Trace[] {
  const own = new Set(traces.map((trace) => trace.azimuthDeg));
  if (own.size > 1 || (own.has(undefined) && azimuthDeg === undefined)) {
    throw new InputError(
      `${file.path} holds ${own.size > 1 ? 'a whole scan' : 'no angle, unlike the others'}, so it is not one direction of this folder.`,
      `Give that file alone, or leave it out with --exclude "${file.path}".`,
    );
  }
  return traces.map((trace) => ({
    ...trace,
    file: file.path,
    // It would keep the file's whole text in memory.
    lineNumber: undefined,
    azimuthDeg: azimuthDeg ?? trace.azimuthDeg,
    elevationDeg: elevationDeg ?? trace.elevationDeg,
  }));
}

function sharedAxis(axis: Float64Array, previous: Float64Array | undefined): Float64Array {
  return previous?.length === axis.length && axis.every((value, index) => value === previous[index])
    ? previous
    : axis;
}

function checkAlike(contents: readonly Contents[], placed: readonly PlacedFile[]): void {
  const kinds = contents.map(({ domain, notes }) =>
    domain === 'frequency' ? (notes.parameter ?? 'S21') : `${domain} data`,
  );
  const usual = mostCommon(kinds);
  const odd = kinds.findIndex((kind) => kind !== usual);
  if (odd < 0) return;
  const { path } = placed[odd].file;
  throw new InputError(
    `${path} holds ${kinds[odd]}, but the other files hold ${usual}.`,
    `Name one term for all with --parameter, or leave it out with --exclude "${path}".`,
  );
}

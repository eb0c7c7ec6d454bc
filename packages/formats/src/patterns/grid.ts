import { ascending, InputError, modulo } from '@hornscan/core';
import { looksNumeric, parseDecimal, quoted } from '../text/number.js';
import type { TextTable } from '../text/table.js';
import { degreesOf, gainsDbOf, numbersOf, readingsOf, roleOf, type Column } from './columns.js';
import { cutOf, record, tidyDeg, type GridTable, type PatternTable, type Reading } from './table.js';

/** A grid that is coarser in azimuth is only a few cuts. */
const WIDEST_STEP_DEG = 45;

interface Point {
  readonly azimuthDeg: number;
  /** It may run on over the poles. */
  readonly elevationDeg: number;
  readonly reading: Reading;
}

const elevationOf = (angleDeg: number, role: Column['role']): number =>
  role === 'theta' ? tidyDeg(90 - angleDeg) : angleDeg;

/** One row for each direction. */
export function gridInRows(
  table: TextTable,
  columns: Record<'across' | 'upward' | 'gain', Column> & { phase?: Column },
): PatternTable {
  const { across, upward, gain, phase } = columns;
  const azimuthsDeg = degreesOf(numbersOf(table, across), across.name);
  const upwardDeg = degreesOf(numbersOf(table, upward), upward.name);
  const points = readingsOf(table, gain, phase, table.rowCount).map((reading, row) => ({
    azimuthDeg: azimuthsDeg[row],
    elevationDeg: elevationOf(upwardDeg[row], upward.role),
    reading,
  }));
  return crossOf(points) ?? gridOf(points);
}

/** Whether the header is a row of angles. */
export function isMatrix({ header, columnCount }: TextTable): boolean {
  return header.length === columnCount && columnCount > 3 && header.slice(1).every(looksNumeric);
}

/** A matrix of gains under a row of angles and beside a column of them. The corner names both, the rows' first. */
export function gridAsMatrix(table: TextTable): PatternTable {
  const [corner, ...heads] = table.header;
  const [rowRole, columnRole] = corner.split(/[\\/|]/).map(roleOf);
  const roles = `${rowRole} ${columnRole}`;
  const transposed = roles === 'azimuth elevation' || roles === 'phi theta';
  if (!transposed && roles !== 'elevation azimuth' && roles !== 'theta phi') {
    throw new InputError(
      `The matrix's first cell is ${quoted(corner)}, which does not say what its rows and columns are.`,
      'Write elevation\\azimuth there if each row is an elevation; or azimuth\\elevation, theta\\phi or phi\\theta.',
    );
  }
  const headsDeg = degreesOf(
    heads.map((head) => parseDecimal(head, table.decimalMark)),
    corner,
  );
  const unusable = headsDeg.findIndex((angle) => !Number.isFinite(angle));
  if (unusable >= 0) {
    throw new InputError(
      `${quoted(heads[unusable])} in the row of angles is not a usable number.`,
      'Put an angle there.',
    );
  }
  const sideDeg = degreesOf(table.numbers(0), corner);
  const gainsDb = gainsDbOf(
    heads.flatMap((_, column) => [...table.numbers(column + 1, 'minus infinity')]),
    corner,
  );
  return gridOf(
    gainsDb.map((gainDb, at) => {
      const row = at % table.rowCount;
      const angles = [sideDeg[row], headsDeg[Math.floor(at / table.rowCount)]];
      const [upwardDeg, azimuthDeg] = transposed ? angles.reverse() : angles;
      const elevationDeg = elevationOf(upwardDeg, transposed ? columnRole : rowRole);
      return { azimuthDeg, elevationDeg, reading: { gainDb, line: () => table.lineNumber(row) } };
    }),
  );
}

/** Rows that lie only in the horizontal plane and in the vertical one through the boresight are two cuts. */
function crossOf(points: readonly Point[]): PatternTable | undefined {
  const isLevel = ({ elevationDeg }: Point): boolean => elevationDeg === 0;
  const isUpright = ({ azimuthDeg }: Point): boolean => azimuthDeg % 180 === 0;
  if (!points.every((point) => isLevel(point) || isUpright(point))) return undefined;
  // Where the cuts cross, each has its own reading, and the first serves.
  const firstOnly = (list: readonly (readonly [number, Reading])[]) =>
    list.filter(([angle], at) => angle % 180 !== 0 || list.findIndex(([other]) => other === angle) === at);
  const upright = points.filter(
    (point) => isUpright(point) && (!isLevel(point) || point.azimuthDeg % 360 === 0 || reachesRear(points)),
  );
  const along = ({ azimuthDeg, elevationDeg }: Point): number =>
    azimuthDeg % 360 === 0 ? elevationDeg : 180 - elevationDeg;
  return {
    horizontal: cutOf(
      firstOnly(points.filter(isLevel).map((point) => [point.azimuthDeg, point.reading])),
      'horizontal',
    ),
    vertical: cutOf(firstOnly(upright.map((point) => [along(point), point.reading])), 'vertical'),
  };
}

function reachesRear(points: readonly Point[]): boolean {
  return points.some(
    ({ azimuthDeg, elevationDeg }) =>
      elevationDeg !== 0 && (azimuthDeg % 360 !== 0 || Math.abs(elevationDeg) > 90),
  );
}

function gridOf(points: readonly Point[]): GridTable {
  const rows = new Map<number, Map<number, Reading>>();
  const [inside, beyond] = [true, false].map((wanted) =>
    points.filter(({ elevationDeg }) => Math.abs(elevationDeg) <= 90 === wanted),
  );
  const rowAt = (elevationDeg: number): Map<number, Reading> => {
    const row = rows.get(elevationDeg) ?? new Map<number, Reading>();
    rows.set(elevationDeg, row);
    return row;
  };
  for (const { azimuthDeg, elevationDeg, reading } of inside)
    record(rowAt(elevationDeg), azimuthDeg, reading);
  for (const point of beyond.map(overThePole)) {
    if (!rowAt(point.elevationDeg).has(point.azimuthDeg))
      rowAt(point.elevationDeg).set(point.azimuthDeg, point.reading);
  }
  const elevationDeg = ascending(rows.keys());
  const azimuthDeg = ascending([...rows.values()].flatMap((row) => [...row.keys()]));
  const readings = elevationDeg.map((elevation) =>
    azimuthDeg.map((azimuth) => readingAt(rowAt(elevation), azimuth, elevation)),
  );
  checkDensity(azimuthDeg);
  const grid = { azimuthDeg, elevationDeg, gainDb: readings.map((row) => row.map(({ gainDb }) => gainDb)) };
  if (points[0].reading.phaseDeg === undefined) return grid;
  return { ...grid, phaseDeg: readings.map((row) => row.map(({ phaseDeg }) => phaseDeg ?? 0)) };
}

/** Ranges often run theta from −180° to 180°, and phi only from 0° to 180°. */
function overThePole({ azimuthDeg, elevationDeg, reading }: Point): Point {
  const wrappedDeg = modulo(elevationDeg + 90, 360) - 90;
  if (wrappedDeg <= 90 && wrappedDeg > -90) return { azimuthDeg, elevationDeg: tidyDeg(wrappedDeg), reading };
  const foldedDeg = wrappedDeg === -90 ? -90 : 180 - wrappedDeg;
  return { azimuthDeg: tidyDeg(modulo(azimuthDeg + 180, 360)), elevationDeg: tidyDeg(foldedDeg), reading };
}

function readingAt(row: Map<number, Reading>, azimuthDeg: number, elevationDeg: number): Reading {
  const turned =
    row.get(azimuthDeg) ?? row.get(tidyDeg(azimuthDeg - 360)) ?? row.get(tidyDeg(azimuthDeg + 360));
  // A pole is one direction, whatever the azimuth.
  const reading = turned ?? (Math.abs(elevationDeg) === 90 ? row.values().next().value : undefined);
  if (reading) return reading;
  throw new InputError(
    `The grid has no gain at azimuth (phi) ${azimuthDeg}° and elevation ${elevationDeg}° (theta ${tidyDeg(90 - elevationDeg)}°).`,
    'Give every azimuth at every elevation. If the file was cut short, export it again.',
  );
}

function checkDensity(azimuthDeg: readonly number[]): void {
  if (
    azimuthDeg.length >= 3 &&
    azimuthDeg.some((angle, at) => at > 0 && angle - azimuthDeg[at - 1] <= WIDEST_STEP_DEG)
  )
    return;
  throw new InputError(
    `Its azimuths (phi) lie more than ${WIDEST_STEP_DEG}° apart, which is too few for a grid.`,
    'For two cuts, give the columns angle_deg, h_plane_db, e_plane_db, with the angle from the boresight.',
  );
}

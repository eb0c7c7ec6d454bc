import { InputError, cross, toDegrees, type Vec3 } from '@hornscan/core';
import {
  circularAxis,
  elevationAxis,
  fractionOf,
  gainsAlong,
  hermite,
  intervalOf,
  monotoneSlopes,
  phaseBetween,
  phasesAlong,
} from './axis.js';
import type { Interpolant, PatternGrid } from './data.js';

export const PATTERN_AXES = ['x', 'y', 'z', '-x', '-y', '-z'] as const;
export type PatternAxis = (typeof PATTERN_AXES)[number];

/** Cubic in dB along both axes, and linear in phase. Directions are in the grid's own frame. */
export function gridInterpolant(grid: PatternGrid, floorDb: number): Interpolant {
  const across = circularAxis(grid.azimuthDeg);
  const upward = elevationAxis(grid.elevationDeg);
  const [azimuths, elevations] = [across.angleDeg, upward.angleDeg];
  const gains = upward.sample.map((row) =>
    row < 0 ? azimuths.map(() => floorDb) : gainsAlong(across, grid.gainDb[row], floorDb),
  );
  const rowSlopes = gains.map((row) => monotoneSlopes(azimuths, row));
  const columnSlopes = azimuths.map((_, column) =>
    monotoneSlopes(
      elevations,
      gains.map((row) => row[column]),
    ),
  );
  const cell = { column: 0, row: 0, across: 0, upward: 0 };

  function locate(x: number, y: number, z: number): void {
    const azimuthDeg = toDegrees(Math.atan2(y, x));
    const elevationDeg = toDegrees(Math.atan2(z, Math.sqrt(x * x + y * y)));
    cell.column = intervalOf(azimuths, azimuthDeg);
    cell.row = intervalOf(elevations, elevationDeg);
    cell.across = fractionOf(azimuths, cell.column, azimuthDeg);
    cell.upward = fractionOf(elevations, cell.row, elevationDeg);
  }
  function gainInRow(row: number): number {
    const { column } = cell;
    const width = azimuths[column + 1] - azimuths[column];
    const slopes = rowSlopes[row];
    return hermite(
      gains[row][column],
      gains[row][column + 1],
      width * slopes[column],
      width * slopes[column + 1],
      cell.across,
    );
  }
  function slopeInRow(row: number): number {
    const left = columnSlopes[cell.column][row];
    return left + cell.across * (columnSlopes[cell.column + 1][row] - left);
  }
  function gainDb(x: number, y: number, z: number): number {
    locate(x, y, z);
    const { row } = cell;
    const height = elevations[row + 1] - elevations[row];
    return hermite(
      gainInRow(row),
      gainInRow(row + 1),
      height * slopeInRow(row),
      height * slopeInRow(row + 1),
      cell.upward,
    );
  }

  const { phaseDeg } = grid;
  const isPartial = across.sample.includes(-1) || upward.sample.includes(-1);
  if (!phaseDeg) return { isPartial, gainDb };
  const phases = upward.sample.map((row) => phasesAlong(across, row < 0 ? undefined : phaseDeg[row]));
  const phaseInRow = (row: number): number =>
    phaseBetween(phases[row][cell.column], phases[row][cell.column + 1], cell.across);
  return {
    isPartial,
    gainDb,
    phaseRad(x, y, z) {
      locate(x, y, z);
      return phaseBetween(phaseInRow(cell.row), phaseInRow(cell.row + 1), cell.upward);
    },
  };
}

function unitVector(axis: PatternAxis): Vec3 {
  const along = (name: string): number => (axis === name ? 1 : axis === `-${name}` ? -1 : 0);
  return [along('x'), along('y'), along('z')];
}

/** The same pattern, seen from the frame in which `boresight` is x and `up` is z. */
export function reoriented(pattern: Interpolant, boresight: PatternAxis, up: PatternAxis): Interpolant {
  if (boresight === 'x' && up === 'z') return pattern;
  if (boresight.endsWith(up.slice(-1))) {
    throw new InputError(
      `The pattern's boresight (${boresight}) and its up axis (${up}) lie along one line.`,
      'Set "up" to the axis of the file along which the electric field lies: x if the E-plane is phi = 0°, y if it is phi = 90°.',
    );
  }
  const [f, u] = [unitVector(boresight), unitVector(up)];
  const l = cross(u, f);
  const turned =
    (value: Interpolant['gainDb']): Interpolant['gainDb'] =>
    (x, y, z) =>
      value(x * f[0] + y * l[0] + z * u[0], x * f[1] + y * l[1] + z * u[1], x * f[2] + y * l[2] + z * u[2]);
  return {
    ...pattern,
    gainDb: turned(pattern.gainDb),
    phaseRad: pattern.phaseRad && turned(pattern.phaseRad),
  };
}

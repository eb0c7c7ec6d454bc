import { InputError, NEPERS_PER_DB, dbToPower, rounded, toRadians } from '@hornscan/core';
import { sameAtEveryFrequency, type Antenna, type Pattern } from '../antenna.js';
import { checkRange } from '../checks.js';
import { halfPowerWidthRad } from '../beamwidth.js';
import { cutsInterpolant } from './cuts.js';
import type { Interpolant, PatternData } from './data.js';
import { gridInterpolant, reoriented, type PatternAxis } from './grid.js';

/** A boresight further below the peak than this means that the angles have another origin. */
const DEEPEST_BORESIGHT_DB = 10;

export interface MeasuredOptions {
  readonly pattern: PatternData;
  /** The peak gain, to which the pattern is scaled. By default the pattern's values are dBi. */
  readonly gainDb?: number;
  /** The level where nothing was measured, relative to the peak. By default the lowest measured level. */
  readonly floorDb?: number;
  /** The axis of a grid along which the antenna aims: x by default, and often z in a field solver's export. */
  readonly boresight?: PatternAxis;
  /** The axis of a grid that is up under vertical polarisation: z by default. */
  readonly up?: PatternAxis;
}

/** A co-polar pattern from a table, the same at every frequency. */
export function measuredAntenna(options: MeasuredOptions): Antenna {
  const { peakDb, lowestDb } = levelsOf(options.pattern);
  if (options.gainDb === undefined && Math.abs(peakDb) < 0.1) {
    throw new InputError(
      'The pattern peaks at 0 dB, so it seems to be normalised.',
      "Give the antenna's peak gain in dBi as well (0 if that is what it is).",
    );
  }
  checkRange("The pattern's peak gain", options.gainDb ?? peakDb, [-30, 70], 'dBi');
  if (options.floorDb !== undefined)
    checkRange('The floor, relative to the peak,', options.floorDb, [-300, 0], 'dB');
  const interpolant = interpolantOf(
    options,
    options.floorDb === undefined ? lowestDb : peakDb + options.floorDb,
  );
  checkBoresight(interpolant.gainDb(1, 0, 0), peakDb);
  const single = patternOf(interpolant, (options.gainDb ?? peakDb) - peakDb);
  return {
    beamwidthRad: narrowestWidthRad(interpolant),
    apertureM: 0,
    pathSpreadM: 0,
    polarization: { model: 'spherical', follows: 'aim and slant' },
    warning:
      interpolant.isPartial && options.floorDb === undefined
        ? `The measured pattern does not reach all round, so the rest takes its lowest level, ${rounded(peakDb - lowestDb)} dB below the peak. Set "floor" to the antenna's real back lobe.`
        : undefined,
    pattern: (frequencyHz) => sameAtEveryFrequency(single, frequencyHz.length),
  };
}

function interpolantOf({ pattern, boresight, up }: MeasuredOptions, floorDb: number): Interpolant {
  if (!('horizontal' in pattern))
    return reoriented(gridInterpolant(pattern, floorDb), boresight ?? 'x', up ?? 'z');
  if (boresight ?? up) {
    throw new InputError(
      'Only a full grid has a boresight axis and an up axis.',
      'Leave them out for two cuts.',
    );
  }
  return cutsInterpolant(pattern, floorDb);
}

function patternOf({ gainDb, phaseRad }: Interpolant, shiftDb: number): Pattern {
  return (directions, count, amplitudes) => {
    for (let index = 0; index < count; index++) {
      const x = directions[3 * index];
      const y = directions[3 * index + 1];
      const z = directions[3 * index + 2];
      const amplitude = Math.exp(NEPERS_PER_DB * (gainDb(x, y, z) + shiftDb));
      const phase = phaseRad ? phaseRad(x, y, z) : 0;
      amplitudes[2 * index] = amplitude * Math.cos(phase);
      amplitudes[2 * index + 1] = amplitude * Math.sin(phase);
    }
  };
}

function narrowestWidthRad({ gainDb }: Interpolant): number {
  const toward = (left: number, up: number): number =>
    halfPowerWidthRad(
      (at) => dbToPower(gainDb(Math.cos(at), left * Math.sin(at), up * Math.sin(at))),
      toRadians(0.25),
    );
  return Math.min(toward(1, 0) + toward(-1, 0), toward(0, 1) + toward(0, -1)) / 2;
}

/** Checks the table's shape, and finds its extremes. */
function levelsOf(pattern: PatternData): { peakDb: number; lowestDb: number } {
  let rows: (readonly number[])[];
  if ('horizontal' in pattern) {
    for (const [name, cut] of [
      ['horizontal', pattern.horizontal],
      ['vertical', pattern.vertical],
    ] as const) {
      for (const list of [cut.angleDeg, cut.gainDb, cut.phaseDeg ?? cut.gainDb]) {
        checkList(`The ${name} cut`, list, cut.angleDeg.length);
      }
    }
    rows = [pattern.horizontal.gainDb, pattern.vertical.gainDb];
  } else {
    checkList('The list of azimuths', pattern.azimuthDeg, pattern.azimuthDeg.length);
    for (const table of [pattern.gainDb, pattern.phaseDeg ?? pattern.gainDb]) {
      checkList('The list of elevations', pattern.elevationDeg, table.length);
      table.forEach((row, index) =>
        checkList(`Row ${index + 1} of the grid`, row, pattern.azimuthDeg.length),
      );
    }
    rows = [...pattern.gainDb];
  }
  const gainsDb = rows.flat();
  return {
    peakDb: gainsDb.reduce((a, b) => Math.max(a, b)),
    lowestDb: gainsDb.reduce((a, b) => Math.min(a, b)),
  };
}

function checkList(name: string, list: readonly number[], length: number): void {
  const cure = 'Give one finite number for each angle, and at least 3 angles.';
  if (list.length !== length || length < 3) {
    throw new InputError(`${name} has ${list.length} values, where ${Math.max(3, length)} are needed.`, cure);
  }
  if (!list.every(Number.isFinite))
    throw new InputError(`${name} holds a value that is not a finite number.`, cure);
}

function checkBoresight(boresightDb: number, peakDb: number): void {
  if (boresightDb >= peakDb - DEEPEST_BORESIGHT_DB) return;
  throw new InputError(
    `The pattern's boresight is ${rounded(peakDb - boresightDb)} dB below its peak.`,
    'Angles count from the boresight. If a grid has its beam at theta = 0°, set "boresight: z", and "up: x" or "up: y" for an E-plane at phi = 0° or 90°.',
  );
}

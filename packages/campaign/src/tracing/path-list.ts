import { pathGainsDb, type Interaction, type PathSet } from '@hornscan/channel';
import {
  azimuthRadOf,
  bandCentreHz,
  elevationRadOf,
  SPEED_OF_LIGHT_M_PER_S,
  toDegrees,
  vectorAt,
  type Columns,
  type Vec3,
} from '@hornscan/core';
import { slantRadOf, type Scenario } from '@hornscan/scenario';

/** One path, as `trace --json` gives it. */
export interface PathRecord {
  readonly interactions: readonly Interaction[];
  readonly lengthM: number;
  readonly delayNs: number;
  readonly aodAzDeg: number;
  readonly aodElDeg: number;
  readonly aoaAzDeg: number;
  readonly aoaElDeg: number;
  /** At the centre frequency, between the two ends' polarisations, without antenna gains. */
  readonly gainDb: number;
  /** In metres: Tx, each interaction, and Rx. */
  readonly vertices: readonly Vec3[];
}

/** The paths as plain data, shortest first. */
export function listPaths(paths: PathSet, { sweep, tx, rx }: Scenario): PathRecord[] {
  const gainsDb = pathGainsDb(paths, bandCentreHz(sweep), slantRadOf(tx), slantRadOf(rx));
  return Array.from(paths.lengthM, (lengthM, path) => {
    const interactions = paths.interactions(path);
    const [departure, arrival] = [vectorAt(paths.departure, path), vectorAt(paths.arrival, path)];
    return {
      interactions,
      lengthM,
      delayNs: (lengthM / SPEED_OF_LIGHT_M_PER_S) * 1e9,
      aodAzDeg: toDegrees(azimuthRadOf(departure)),
      aodElDeg: toDegrees(elevationRadOf(departure)),
      aoaAzDeg: toDegrees(azimuthRadOf(arrival)),
      aoaElDeg: toDegrees(elevationRadOf(arrival)),
      gainDb: gainsDb[path],
      vertices: [paths.txM, ...interactions.map(({ pointM }) => pointM), paths.rxM],
    };
  });
}

/** "reflection: floor > transmission: door", or "LOS". */
export function describeInteractions(interactions: readonly Interaction[]): string {
  return interactions.map(({ mechanism, object }) => `${mechanism}: ${object}`).join(' > ') || 'LOS';
}

/** The paths as files store them, shortest first. */
export function pathColumns(paths: PathSet, scenario: Scenario): Columns {
  return recordColumns(listPaths(paths, scenario));
}

export function recordColumns(records: readonly PathRecord[]): Columns {
  const numbers = (value: (record: PathRecord) => number) => Float64Array.from(records, value);
  return {
    length_m: numbers(({ lengthM }) => lengthM),
    delay_s: numbers(({ lengthM }) => lengthM / SPEED_OF_LIGHT_M_PER_S),
    aod_az_deg: numbers(({ aodAzDeg }) => aodAzDeg),
    aod_el_deg: numbers(({ aodElDeg }) => aodElDeg),
    aoa_az_deg: numbers(({ aoaAzDeg }) => aoaAzDeg),
    aoa_el_deg: numbers(({ aoaElDeg }) => aoaElDeg),
    gain_db: numbers(({ gainDb }) => gainDb),
    interactions: records.map(({ interactions }) => describeInteractions(interactions)),
    // In brackets, a cell is JSON, and no spreadsheet takes a leading minus for a formula.
    vertices: records.map(({ vertices }) =>
      JSON.stringify(vertices.map((pointM) => pointM.map(toMicrometre))),
    ),
  };
}

const toMicrometre = (lengthM: number) => Math.round(lengthM * 1e6) / 1e6;

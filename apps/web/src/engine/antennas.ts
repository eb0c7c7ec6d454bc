import type { TracedScenario } from '@hornscan/campaign';
import { antennaGainDb, bearingsOf, fieldsToward, type Antenna } from '@hornscan/channel';
import {
  azimuthRadOf,
  bandCentreHz,
  elevationRadOf,
  powerToDb,
  subtract,
  toRadians,
  type Vec3,
} from '@hornscan/core';
import { buildTerminal } from '@hornscan/scenario';
import type { End } from './results.js';

/** Re and im on θ̂, then on φ̂. Its squared length is the gain. */
export type Field = Float64Array;

export const gainDbiOf = (field: Field): number => powerToDb(Math.hypot(...field) ** 2);

/** Returns the fields of one end's antenna, as it is mounted, toward unit vectors. */
export function fieldsAt(
  { scenario, turningAntenna }: TracedScenario,
  end: End,
): (directions: readonly Vec3[], scanAzimuthDeg: number) => Field[] {
  const terminal = buildTerminal(scenario[end], bandCentreHz(scenario.sweep));
  const turns = scenario.scan.rotate === end;
  const antenna = turns ? turningAntenna : terminal.antenna;
  const pattern = antenna.pattern(Float64Array.of(bandCentreHz(scenario.sweep)));
  const toward = subtract(scenario[end === 'tx' ? 'rx' : 'tx'].position, scenario[end].position);
  return (directions, scanAzimuthDeg) => {
    const mounting = {
      azimuthRad: (terminal.azimuthRad ?? azimuthRadOf(toward)) + (turns ? toRadians(scanAzimuthDeg) : 0),
      elevationRad: terminal.elevationRad ?? elevationRadOf(toward),
      slantRad: terminal.slantRad,
    };
    const fields = fieldsToward(antenna, mounting, bearingsOf(Float64Array.from(directions.flat())))(pattern);
    return directions.map((_, index) => fields.subarray(4 * index, 4 * index + 4));
  };
}

/** The turning antenna's gain at each whole degree from its boresight, as the turn sweeps it past a point. */
export function turningPatternDbi(traced: TracedScenario): number[] {
  const { scenario, link } = traced;
  const { rotate } = scenario.scan;
  const toward = subtract(scenario[rotate === 'tx' ? 'rx' : 'tx'].position, scenario[rotate].position);
  const elevationRad =
    scenario[rotate].elevation === undefined ? elevationRadOf(toward) : toRadians(scenario[rotate].elevation);
  const directions = Array.from({ length: 360 }, (_, angleDeg): Vec3 => {
    const azimuthRad = link.zeroAzimuthRad + toRadians(angleDeg);
    return [
      Math.cos(azimuthRad) * Math.cos(elevationRad),
      Math.sin(azimuthRad) * Math.cos(elevationRad),
      Math.sin(elevationRad),
    ];
  });
  return fieldsAt(traced, rotate)(directions, 0).map(gainDbiOf);
}

/** The half-power width in the H-plane, by bisection; 360° if the gain never falls so far. */
export function beamwidthDeg(antenna: Antenna, frequencyHz: number): number {
  const gainDb = (angleDeg: number): number => antennaGainDb(antenna, toRadians(angleDeg), 0, frequencyHz);
  const halfDb = gainDb(0) - powerToDb(2);
  let [insideDeg, outsideDeg] = [0, 180];
  while (outsideDeg - insideDeg > 0.005) {
    const middleDeg = (insideDeg + outsideDeg) / 2;
    if (gainDb(middleDeg) > halfDb) insideDeg = middleDeg;
    else outsideDeg = middleDeg;
  }
  return insideDeg + outsideDeg;
}

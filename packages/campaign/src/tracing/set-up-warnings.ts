import type { Link, PathSet, Terminal } from '@hornscan/channel';
import {
  bandSpanHz,
  countOf,
  delayRangeS,
  distance,
  maximum,
  rounded,
  SPEED_OF_LIGHT_M_PER_S,
} from '@hornscan/core';
import type { Scenario } from '@hornscan/scenario';

/** What would mislead someone who took this scenario's sweeps at face value. */
export function setUpWarnings(scenario: Scenario, link: Link, ends: Record<'tx' | 'rx', Terminal>): string[] {
  const antennaWarnings = Object.entries(ends).map(
    ([end, { antenna }]) => antenna.warning && `${end}: ${antenna.warning}`,
  );
  return [aliasingWarning(scenario, link), nearFieldWarning(scenario, ends), ...antennaWarnings].filter(
    (text) => text !== undefined,
  );
}

/** When each path arrives at the VNA. */
function arrivalTimesS({ lengthM }: PathSet, { impairments }: Scenario): Float64Array {
  return lengthM.map((pathM) => pathM / SPEED_OF_LIGHT_M_PER_S + impairments.cableDelay);
}

/** Enough points for a delay range that holds `latestS`. */
export function pointsAgainstAliasing({ sweep }: Scenario, latestS: number): number {
  return Math.ceil(latestS * bandSpanHz(sweep)) + 2;
}

export function aliasingWarning(scenario: Scenario, { paths }: Link): string | undefined {
  const rangeS = delayRangeS(scenario.sweep);
  const late = arrivalTimesS(paths, scenario).filter((delayS) => delayS >= rangeS);
  if (late.length === 0) return undefined;
  const latestS = maximum(late);
  return (
    `The sweep's delay range is ${rounded(rangeS * 1e9)} ns, but delays reach ${rounded(latestS * 1e9)} ns: ` +
    `${countOf(late.length, 'path aliases', 'paths alias')} to earlier delays, as on a real VNA. ` +
    `Set sweep.points to ${pointsAgainstAliasing(scenario, latestS)} or more to avoid it.`
  );
}

/** When the last path arrives at the VNA; the cables' delay if there is no path. */
export function latestArrivalS(paths: PathSet, scenario: Scenario): number {
  return Math.max(scenario.impairments.cableDelay, maximum(arrivalTimesS(paths, scenario)));
}

/** Fraunhofer's distance, 2D²/λ. */
export function farFieldDistanceM(apertureM: number, frequencyHz: number): number {
  return (2 * apertureM ** 2 * frequencyHz) / SPEED_OF_LIGHT_M_PER_S;
}

function nearFieldWarning(
  { sweep, tx, rx }: Scenario,
  ends: Record<'tx' | 'rx', Terminal>,
): string | undefined {
  const apertureM = Math.max(ends.tx.antenna.apertureM, ends.rx.antenna.apertureM);
  const neededM = farFieldDistanceM(apertureM, sweep.stop);
  const apartM = distance(tx.position, rx.position);
  if (apartM >= neededM) return undefined;
  return (
    `Tx and Rx are ${rounded(apartM, 2)} m apart, but the far field starts at ${rounded(neededM, 2)} m. ` +
    'The simulation uses far-field patterns, so it overstates the gain. Move them apart, or use smaller antennas.'
  );
}

import {
  farFieldDistanceM,
  latestArrivalS,
  pointsAgainstAliasing,
  type TracedScenario,
} from '@hornscan/campaign';
import { bandCentreHz, delayRangeS, distance, rounded, toDegrees } from '@hornscan/core';
import { buildTerminal, type Scenario } from '@hornscan/scenario';
import { MOST_BEAMWIDTHS_PER_STEP } from './candidate-grid.js';
import type { SetUpCheck } from './result.js';

/** The rules of thumb that a set-up should meet, whatever its simulated error. */
export function setUpChecks(traced: TracedScenario, scenario: Scenario): SetUpCheck[] {
  return [delayRange(traced, scenario), farField(scenario), stepAgainstBeam(traced, scenario)];
}

function delayRange({ paths }: TracedScenario, scenario: Scenario): SetUpCheck {
  const rangeS = delayRangeS(scenario.sweep);
  const latestS = latestArrivalS(paths, scenario);
  const passed = latestS < rangeS;
  const facts = `The delay range is ${rounded(rangeS * 1e9)} ns, and the last path arrives at ${rounded(latestS * 1e9)} ns.`;
  const cure = ` Late paths alias: set sweep.points to ${pointsAgainstAliasing(scenario, latestS)} or more, and plan again.`;
  return { name: 'delayRange', passed, message: facts + (passed ? '' : cure) };
}

function farField({ sweep, tx, rx }: Scenario): SetUpCheck {
  const aperturesM = [tx, rx].map((end) => buildTerminal(end, bandCentreHz(sweep)).antenna.apertureM);
  const neededM = farFieldDistanceM(Math.max(...aperturesM), sweep.stop);
  const apartM = distance(tx.position, rx.position);
  const passed = apartM >= neededM;
  const start =
    neededM > 0 ? `the far field starts at ${rounded(neededM, 2)} m` : 'the antennas have no known size';
  const cure = passed ? '' : ' Move them apart, or use smaller antennas.';
  return {
    name: 'farField',
    passed,
    message: `Tx and Rx are ${rounded(apartM, 2)} m apart, and ${start}.${cure}`,
  };
}

function stepAgainstBeam({ turningAntenna }: TracedScenario, { scan }: Scenario): SetUpCheck {
  const beamwidthDeg = toDegrees(turningAntenna.beamwidthRad);
  const beamwidths = scan.step / beamwidthDeg;
  const passed = beamwidths <= MOST_BEAMWIDTHS_PER_STEP;
  // A parabolic main lobe is 3 dB down at half a beamwidth.
  const effect = passed
    ? `a path between two directions loses up to about ${rounded(3 * beamwidths ** 2)} dB.`
    : `a path between two directions can be missed. Keep scan.step to ${rounded(beamwidthDeg)}° or less.`;
  const message = `The step of ${rounded(scan.step, 3)}° is ${rounded(beamwidths, 2)} of the ${rounded(beamwidthDeg)}° beamwidth: ${effect}`;
  return { name: 'step', passed, message };
}

import { createLink, type Antenna, type Link, type PathSet, type Scene } from '@hornscan/channel';
import { bandCentreHz, type Progress } from '@hornscan/core';
import { buildTerminal, type Scenario } from '@hornscan/scenario';
import { setUpWarnings } from './set-up-warnings.js';
import { traceScenario } from './trace.js';

/** A scenario whose paths are traced. It can be measured any number of times. */
export interface TracedScenario {
  readonly scenario: Scenario;
  readonly scene: Scene;
  readonly paths: PathSet;
  readonly link: Link;
  readonly turningAntenna: Antenna;
  readonly warnings: readonly string[];
}

export function createTracedScenario(scenario: Scenario, progress?: Progress): TracedScenario {
  return withAntennas(scenario, traceScenario(scenario, progress));
}

/** Puts a scenario's antennas on paths that were traced for the same room, positions and band. */
export function withAntennas(
  scenario: Scenario,
  scenePaths: ReturnType<typeof traceScenario>,
): TracedScenario {
  const { scene, paths } = scenePaths;
  const { rotate } = scenario.scan;
  const centreFrequencyHz = bandCentreHz(scenario.sweep);
  const ends = {
    tx: buildTerminal(scenario.tx, centreFrequencyHz),
    rx: buildTerminal(scenario.rx, centreFrequencyHz),
  };
  const link = createLink(paths, { ...ends, rotate, centreFrequencyHz });
  const warnings = [...scenePaths.warnings, ...setUpWarnings(scenario, link, ends)];
  return { scenario, scene, paths, link, turningAntenna: ends[rotate].antenna, warnings };
}

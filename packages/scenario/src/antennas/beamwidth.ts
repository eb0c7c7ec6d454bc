import { bandCentreHz, recentResults } from '@hornscan/core';
import { atKey } from '../document/places.js';
import type { Scenario } from '../schema/scenario.js';
import { buildTerminal } from './terminal.js';

/** Designing a horn takes longer than reading a scenario, and a batch of scenarios mostly repeats its antennas. */
const recentWidthsRad = recentResults<number>(8);

/** The half-power width of one end's antenna. An antenna that cannot exist is a fault at its key. */
export function beamwidthRadAt(scenario: Scenario, end: 'tx' | 'rx'): number {
  const centreHz = bandCentreHz(scenario.sweep);
  const key = JSON.stringify([scenario[end].antenna, centreHz]);
  return recentWidthsRad(key, () =>
    atKey([end, 'antenna'], () => buildTerminal(scenario[end], centreHz).antenna.beamwidthRad),
  );
}

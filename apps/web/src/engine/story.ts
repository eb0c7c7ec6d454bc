import type { Ray, TracedScenario } from '@hornscan/campaign';
import { pathLosses, type Interaction } from '@hornscan/channel';
import { bandCentreHz } from '@hornscan/core';
import { gainDbiOf, type Field } from './antennas.js';
import type { StoryLine } from './results.js';

/** A loss that would be written as 0.0 dB is left out. */
const LEAST_LOSS_DB = 0.05;

const VERBS = {
  reflection: 'Reflects off',
  transmission: 'Passes through',
  diffraction: 'Bends around',
  scattering: 'Scatters off',
} as const;

function describe({ mechanism, object, material }: Interaction): string {
  return `${VERBS[mechanism]} ${object} (${material.replaceAll('_', ' ')})`;
}

/** Every gain and loss of a ray, given both antennas' fields along it. Surfaces act on the polarisation sent. */
export function storyOf(
  { scenario, paths }: TracedScenario,
  ray: Ray,
  txField: Field,
  rxField: Field,
): StoryLine[] {
  const losses = pathLosses(paths, ray.path, bandCentreHz(scenario.sweep), txField);
  const [txDbi, rxDbi] = [gainDbiOf(txField), gainDbiOf(rxField)];
  const mismatchDb = ray.powerDb - (txDbi - losses.totalDb + rxDbi);
  const lines: StoryLine[] = [
    { kind: 'antenna', label: 'Tx antenna, in this direction', gainDb: txDbi },
    { kind: 'spreading', label: 'Spreading', gainDb: -losses.spreadingDb },
    { kind: 'air', label: 'Absorption in air', gainDb: -losses.airDb },
    { kind: 'people', label: 'People near the path', gainDb: -losses.peopleDb },
    ...ray.interactions.map((interaction, step): StoryLine => ({
      kind: 'surface',
      label: describe(interaction),
      gainDb: -losses.interactionsDb[step],
    })),
    { kind: 'polarization', label: 'Polarisation mismatch at Rx', gainDb: mismatchDb },
    { kind: 'antenna', label: 'Rx antenna, from this direction', gainDb: rxDbi },
  ];
  return lines.filter(
    ({ kind, gainDb }) => kind === 'antenna' || kind === 'surface' || Math.abs(gainDb) >= LEAST_LOSS_DB,
  );
}

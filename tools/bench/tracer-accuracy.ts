import { createLink, hornAntenna, tracePaths, type TraceOptions } from '@hornscan/channel';
import { powerToDb, rounded, sum, toRadians } from '@hornscan/core';
import { buildScene, PRESET_NAMES, presetScenario } from '@hornscan/scenario';
import type { BenchRow } from './harness.js';

const CENTRE_HZ = 60e9;

/** The paths' summed power through two 25 dBi horns, for each of 72 directions of Tx. */
function scanPowers(preset: string, settings: Partial<TraceOptions> = {}): number[] {
  const scenario = presetScenario(preset);
  const { paths } = tracePaths(buildScene(scenario), scenario.tx.position, scenario.rx.position, {
    bandHz: [CENTRE_HZ, CENTRE_HZ],
    reflections: scenario.propagation.reflections,
    transmission: true,
    diffraction: true,
    diffuse: true,
    atmosphere: true,
    seed: 1,
    ...settings,
  });
  const horn = { antenna: hornAntenna({ frequencyHz: CENTRE_HZ, gainDb: 25 }), slantRad: 0 };
  const link = createLink(paths, { tx: horn, rx: horn, rotate: 'tx', centreFrequencyHz: CENTRE_HZ });
  return Array.from({ length: 72 }, (_, step) => sum(link.pathPowers(toRadians(5 * step))));
}

/** What the default cutoff and the default tiles cost, in the worst direction of any preset. */
export function accuracyRows(): BenchRow[] {
  const usual = PRESET_NAMES.flatMap((preset) => scanPowers(preset));
  const ratiosTo = (settings: Partial<TraceOptions>): number[] =>
    PRESET_NAMES.flatMap((preset) => scanPowers(preset, settings)).map((power, i) => usual[i] / power);
  const lostDb = powerToDb(Math.max(...ratiosTo({ cutoffDb: Infinity }).map((ratio) => 1 - ratio)));
  const errorDb = Math.max(...ratiosTo({ tileAngleRad: 0.03 }).map((ratio) => Math.abs(powerToDb(ratio))));
  return [
    {
      work: 'fraction of a direction’s power that the cutoff drops, all presets',
      measured: `${rounded(lostDb)} dB at worst`,
      baseline: 'no cutoff',
      target: 'under −60 dB',
      met: lostDb < -60,
    },
    {
      work: 'error of a direction’s power from the tiles’ size, all presets',
      measured: `${rounded(errorDb, 2)} dB at worst`,
      baseline: 'tiles a quarter as wide',
      target: 'under 0.5 dB',
      met: errorDb < 0.5,
    },
  ];
}

import { bandSpanHz, formatFrequency, SPEED_OF_LIGHT_M_PER_S } from '@hornscan/core';
import { setBand, setIn } from '../edits/settings.js';
import { live, metres, ns, type Lesson } from './lesson.js';
import { ISOTROPIC, ONE_REFLECTION, QUIET, wall } from './scenes.js';

/** The side wall's echo is 0.6 m longer than the line of sight, and nearly in phase with it at 60 GHz. */
const SIDE_WALL_Y_M = -1.1375;

export const bandwidth: Lesson = {
  id: 'bandwidth',
  title: 'Bandwidth, resolution and aliasing',
  introduction:
    'Three paths join these antennas: the line of sight, an echo from the side wall 2 ns behind it, and one from the far wall at 80 ns. The sweep has 101 points over 250 MHz, and shows only two peaks.',
  scenario: {
    scene: {
      objects: [
        wall('side wall', [0.5, SIDE_WALL_Y_M], [3.5, SIDE_WALL_Y_M], 'metal'),
        wall('far wall', [14, -2.5], [14, 2.5], 'metal'),
      ],
    },
    tx: { position: [0, 0, 1.6], antenna: ISOTROPIC },
    rx: { position: [4, 0, 1.6], antenna: ISOTROPIC },
    propagation: ONE_REFLECTION,
    sweep: { start: 59.875e9, stop: 60.125e9, points: 101, power: 30 },
    scan: { step: 15 },
    impairments: QUIET,
  },
  views: { ray: true, sweep: true },
  axes: { delayNs: [0, 100], levelDb: [-150, -70] },
  question: 'You widen the sweep to 2 GHz, with the same 101 points. What do you see?',
  options: [
    'The same two peaks, sharper',
    'Three peaks, each at its true delay',
    'Three peaks, one at a false delay',
  ],
  answer: 2,
  task: 'Widen the sweep, and point at each peak to find its ray. Then add points.',
  controls: ['bandwidth', 'points'],
  experiments: [
    { label: 'Sweep 2 GHz', edit: setBand({ widthHz: 2e9 }) },
    { label: 'Take 401 points', edit: setIn('sweep', { points: 401 }) },
  ],
  explain({ room, analysis, rays }) {
    const { delayResolutionNs, delayRangeNs } = analysis.scan;
    const latest = rays.toSorted((a, b) => a.delayNs - b.delayNs).at(-1);
    const stepHz = bandSpanHz(room.scenario.sweep) / (room.scenario.sweep.points - 1);
    return [
      live`The bandwidth sets the resolution: 1 / ${formatFrequency(bandSpanHz(room.scenario.sweep))} is ${ns(delayResolutionNs, 2)}, or ${metres(1e-9 * delayResolutionNs * SPEED_OF_LIGHT_M_PER_S, 2)} of path. The taper widens each peak, so two paths must lie about twice that far apart to show as two.`,
      live`The step between points sets the range: 1 / ${formatFrequency(stepHz)} is ${ns(delayRangeNs)}. A longer delay turns the phase by more than a full cycle from point to point, so it looks like a shorter one.`,
      latest && latest.delayNs >= delayRangeNs
        ? live`The latest path takes ${ns(latest.delayNs)}, so it aliases: it shows at ${ns(latest.peakDelayNs)}.`
        : live`The latest path takes ${ns(latest?.delayNs)}, so nothing aliases now.`,
    ];
  },
};

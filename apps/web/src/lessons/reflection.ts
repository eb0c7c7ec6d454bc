import { distance, toDegrees } from '@hornscan/core';
import { moveThing } from '../edits/objects.js';
import { inTurn, setIn } from '../edits/settings.js';
import type { LabRay } from '../engine/results.js';
import { dB, degrees, directRay, gainDbOf, live, reflectedRays, type Lesson } from './lesson.js';
import { ISOTROPIC, ONE_REFLECTION, QUIET, wall } from './scenes.js';

/** Half the angle between a ray's two legs at its first bounce. */
function incidenceDeg({ pointsM: [from, bounce, to] }: LabRay): number {
  const [before, after, across] = [distance(from, bounce), distance(bounce, to), distance(from, to)];
  return toDegrees(Math.acos((before ** 2 + after ** 2 - across ** 2) / (2 * before * after))) / 2;
}

export const reflection: Lesson = {
  id: 'reflection',
  title: 'Reflection, polarisation and blockage',
  introduction:
    'A person stands in the line of sight, so the link lives on the echo from a concrete wall. Both antennas are vertically polarised, and the echo meets the wall at 66°.',
  scenario: {
    scene: {
      objects: [
        wall('wall', [-0.5, 0], [7.4, 0], 'concrete'),
        { name: 'person', person: { position: [3.4, 1.5] } },
      ],
    },
    tx: { position: [0, 1.5, 1.2], antenna: ISOTROPIC },
    rx: { position: [6.8, 1.5, 1.2], antenna: ISOTROPIC },
    propagation: ONE_REFLECTION,
    sweep: { start: 58e9, stop: 62e9, points: 201, power: 30 },
    scan: { step: 15 },
    impairments: QUIET,
  },
  views: { ray: true, sweep: true },
  axes: { delayNs: [0, 50], levelDb: [-150, -80] },
  question: 'You turn both antennas to horizontal polarisation. What does the echo do?',
  options: ['It nearly vanishes', 'It stays the same', 'It grows by 3 dB'],
  answer: 0,
  task: 'Change both polarisations, or only one. Drag the person out of the way, and drag the wall to change the angle.',
  controls: ['txPolarization', 'rxPolarization'],
  experiments: [
    {
      label: 'Make both horizontal',
      edit: inTurn(setIn('tx', { polarization: 'horizontal' }), setIn('rx', { polarization: 'horizontal' })),
    },
    {
      label: 'Step aside',
      edit: (scenario) =>
        moveThing(
          scenario.scene.objects.findIndex((object) => 'person' in object),
          [0, 0.6],
        )(scenario),
    },
  ],
  explain(reading) {
    const [direct, echo] = [directRay(reading), reflectedRays(reading).at(0)];
    return [
      echo
        ? live`The echo meets the wall at ${degrees(incidenceDeg(echo))} from its normal, and loses ${dB(-gainDbOf(echo, 'surface'))} there. It arrives at ${dB(echo.powerDb)}.`
        : live`No echo reaches Rx now.`,
      live`A vertical field lies along the wall, and reflects well. A horizontal one lies in the plane of incidence, and at Brewster's angle almost all of it enters the wall. For concrete that angle is arctan √5.24, or 66°.`,
      direct
        ? live`People cost the line of sight ${dB(-gainDbOf(direct, 'people'))} now. At 60 GHz a body is 80 wavelengths wide, so little bends around it, and one step clears its shadow.`
        : live`Nothing is left of the line of sight.`,
    ];
  },
};

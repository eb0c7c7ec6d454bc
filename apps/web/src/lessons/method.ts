import { countOf } from '@hornscan/core';
import { formatAngle, formatNumber, TYPE_NAMES } from '@hornscan/figures';
import { setIn } from '../edits/settings.js';
import { forwardAsrs, live, type Lesson } from './lesson.js';
import { EMPTY_ROOM } from './scenes.js';

const SCALINGS = {
  peak: 'scaled to its peak',
  energy: 'scaled to unit sum',
  none: 'left as measured',
} as const;

export const method: Lesson = {
  id: 'method',
  title: 'The A-APDP method, step by step',
  introduction:
    'How far can the horn turn before the channel changes? That angle is the angular stationarity region, or ASR. The method finds it by comparing averaged power delay profiles (APDPs), each first scaled to its own peak.',
  scenario: EMPTY_ROOM,
  views: { averaged: true, correlation: true, circle: ['paperAsr'] },
  axes: { delayNs: [0, 70] },
  question: 'You leave the scaling out, so that profiles are compared as measured. What is the ASR at 0°?',
  options: ['One step at most', 'About the same', 'The whole circle'],
  answer: 0,
  task: 'Slide Δφ under the two profiles, and watch c. Visit each type of direction. Then switch the scaling off.',
  controls: ['window', 'asl', 'normalize'],
  experiments: [
    { label: 'Turn to 120°', azimuthDeg: 120 },
    { label: 'Turn to 180°', azimuthDeg: 180 },
    { label: 'No scaling, at 0°', azimuthDeg: 0, edit: setIn('analysis', { normalize: 'none' }) },
  ],
  explain(reading) {
    const { analysis, at } = reading;
    const { paper, refined } = forwardAsrs(reading);
    const { settings, azimuthDeg, correlation, type } = analysis;
    const next = (at + 1) % azimuthDeg.length;
    const count = (wanted: number): string =>
      countOf(type.filter((each) => each === wanted).length, 'direction');
    const own = type[at];
    return [
      live`1. Each sweep becomes a profile, ${SCALINGS[settings.normalize]}. The profiles of ${countOf(settings.window, 'direction')} are averaged (Eq. 1).`,
      live`2. Two averages P and P′ score c = ΣPP′ / max(ΣP², ΣP′²) (Eq. 2). One step on from ${formatAngle(azimuthDeg[at])}, c is ${formatNumber(correlation[at][next], 2)}. Level counts too: equal shapes 1 dB apart score 0.79, so without scaling, the beam's own slope ends the run.`,
      live`3. The ASR is the unbroken run with c ≥ ${String(settings.asl)} (Eq. 3). Forward from here it is ${paper}. The refined estimator, which allows for the noise and finds the end between steps, gives ${refined}.`,
      live`4. The strongest peak gives the type. It is the line of sight in ${count(1)} (type 1), lost in noise in ${count(2)} (type 2), and an echo in ${count(3)} (type 3). This one is ${own ? `${own}, ${TYPE_NAMES[own]}` : 'without power'}.`,
    ];
  },
};

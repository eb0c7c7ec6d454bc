import { countOf, formatFrequency, median } from '@hornscan/core';
import { formatAngle } from '@hornscan/figures';
import { inTurn, setIn } from '../edits/settings.js';
import { dB, degrees, forwardAsrs, live, type Lesson } from './lesson.js';
import { EMPTY_ROOM } from './scenes.js';

export const noise: Lesson = {
  id: 'noise',
  title: 'How noise fools the estimator',
  introduction:
    'With a 10 Hz IF bandwidth the sweeps are quiet, and the estimate follows the truth. But the scan takes most of an hour. A wider IF filter is quicker, and lets in more noise.',
  scenario: { ...EMPTY_ROOM, sweep: { ifBandwidth: 10 } },
  views: { correlation: true, circle: ['paperAsr', 'refinedAsr'] },
  axes: { delayNs: [0, 100], levelDb: [-130, -20] },
  question:
    "You widen the IF bandwidth to 100 kHz. The room is the same. What does the paper's estimate of the ASR at 0° do?",
  options: ['It stays the same', 'It shrinks to less than half', 'It grows to the whole circle'],
  answer: 1,
  task: 'Widen the IF bandwidth. Then turn to where there is only noise, and average more directions.',
  controls: ['ifBandwidth', 'window'],
  experiments: [
    { label: 'Take 100 kHz', edit: setIn('sweep', { ifBandwidth: 1e5 }) },
    {
      label: 'Window of 9, at 90°',
      azimuthDeg: 90,
      edit: inTurn(setIn('sweep', { ifBandwidth: 1e5 }), setIn('analysis', { window: 9 })),
    },
  ],
  explain(reading) {
    const { room, analysis, truth, at } = reading;
    const { paper, refined } = forwardAsrs(reading);
    const { azimuthDeg, asrForwardDeg, type, settings } = analysis;
    const inOutageDeg = asrForwardDeg.filter((_, index) => type[index] === 2);
    const trueAsr = truth ? degrees(truth.asrForwardDeg[at]) : '…';
    return [
      live`Each tenfold IF bandwidth lifts the noise by 10 dB. At ${formatFrequency(room.scenario.sweep.ifBandwidth)} the floor is ${dB(median(analysis.noiseFloorDb))}. As the horn turns away, the path sinks toward that floor, and the profile changes although the channel does not.`,
      live`From ${formatAngle(azimuthDeg[at])}, the paper's estimator gives ${paper}, the refined one ${refined}, and the truth is ${trueAsr}. The refined estimator allows for the noise, but where nothing is heard it too must stop, and says “at least”.`,
      live`Noise also makes ASRs, since averaged noise is flat, and all flat profiles are alike. That is why a direction in outage is shown without an ASR, and a run that meets outage as a cross.`,
      inOutageDeg.length > 0
        ? live`With a window of ${String(settings.window)}, the paper's estimator would give the ${countOf(inOutageDeg.length, 'direction')} in outage a median ASR of ${degrees(median(inOutageDeg))}.`
        : live`No direction is in outage now.`,
    ];
  },
};

import { bandCentreHz, formatFrequency, SPEED_OF_LIGHT_M_PER_S } from '@hornscan/core';
import { formatNumber } from '@hornscan/figures';
import { inTurn, setAntenna, setBand } from '../edits/settings.js';
import { dB, directRay, gainDbOf, live, marginDb, metres, type Lesson } from './lesson.js';
import { ISOTROPIC, NOISE_ONLY, ONE_REFLECTION } from './scenes.js';

export const gain: Lesson = {
  id: 'gain',
  title: 'Why 60 GHz needs gain',
  introduction:
    'Two antennas without gain stand 15 m apart in empty space, at 6 GHz. The one peak in the impulse response is the line of sight. The grass below it is noise.',
  scenario: {
    tx: { position: [0, 0, 1.6], antenna: ISOTROPIC },
    rx: { position: [15, 0, 1.6], antenna: ISOTROPIC },
    propagation: ONE_REFLECTION,
    sweep: { start: 5e9, stop: 7e9 },
    impairments: NOISE_ONLY,
  },
  views: { ray: true, sweep: true },
  axes: { delayNs: [0, 100], levelDb: [-110, -30] },
  question: 'You raise the frequency tenfold, to 60 GHz. What does the peak do?',
  options: ['It stays the same', 'It falls by 10 dB', 'It falls by 20 dB'],
  answer: 2,
  task: 'Go to 60 GHz and look for the peak. Then win it back with horns.',
  controls: ['frequency', 'beamwidth', 'txAntenna', 'rxAntenna'],
  experiments: [
    { label: 'Go to 60 GHz', edit: setBand({ centreHz: 60e9 }) },
    { label: 'Fit two horns', edit: inTurn(setAntenna('tx', 'horn'), setAntenna('rx', 'horn')) },
  ],
  explain(reading) {
    const ray = directRay(reading);
    if (!ray) return [live`Something blocks the line of sight. Move it away.`];
    const frequencyHz = bandCentreHz(reading.room.scenario.sweep);
    const wavelength = `${formatNumber((1000 * SPEED_OF_LIGHT_M_PER_S) / frequencyHz)} mm`;
    return [
      live`An antenna without gain collects from an area of λ²/4π, so a tenth of the wavelength catches a hundredth of the power. At ${formatFrequency(frequencyHz)}, λ is ${wavelength}, and ${metres(ray.lengthM)} costs ${dB(-gainDbOf(ray, 'spreading'))}. The air takes only ${dB(-gainDbOf(ray, 'air'))}.`,
      live`A horn collects over its whole opening, which is many wavelengths wide. The two antennas now add ${dB(gainDbOf(ray, 'antenna'))}, and the highest peak is ${dB(marginDb(reading))} above the noise floor. Under ${dB(reading.analysis.settings.outageDb)}, it cannot be told from noise.`,
      live`The price is a narrow beam: to learn the whole channel, the horn must be turned.`,
    ];
  },
};

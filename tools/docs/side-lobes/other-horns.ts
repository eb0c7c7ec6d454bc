import { createLink, type Antenna } from '@hornscan/channel';
import { withAntennas, type TracedScenario } from '@hornscan/campaign';
import { bandCentreHz, clamp, dbToAmplitude } from '@hornscan/core';
import { buildTerminal, withSettings } from '@hornscan/scenario';

type Pattern = ReturnType<Antenna['pattern']>;

/** The other horns are the same up to the first of these angles off the boresight, in beamwidths, and fully changed from the second. */
export const CHANGE_FROM_BEAMWIDTHS = [2, 3] as const;

/** Each gives the same paths through another turning horn, with the same main lobe. */
export const OTHER_HORNS = {
  'Lobes 20 dB lower': (traced: TracedScenario) => withOtherLobes(traced, -20),
  'Lobes 10 dB higher': (traced: TracedScenario) => withOtherLobes(traced, 10),
  'A broad back lobe of −40 dB': (traced: TracedScenario) =>
    withAntennas(withSettings(traced.scenario, { 'tx.antenna.backLobe': -40 }), { ...traced, warnings: [] }),
};
export type OtherHorn = keyof typeof OTHER_HORNS;

function withOtherLobes(traced: TracedScenario, changeDb: number): TracedScenario {
  const { scenario, paths } = traced;
  const { rotate } = scenario.scan;
  const centreFrequencyHz = bandCentreHz(scenario.sweep);
  const ends = {
    tx: buildTerminal(scenario.tx, centreFrequencyHz),
    rx: buildTerminal(scenario.rx, centreFrequencyHz),
  };
  const antenna = reshaped(traced.turningAntenna, changeDb);
  const link = createLink(paths, {
    ...ends,
    [rotate]: { ...ends[rotate], antenna },
    rotate,
    centreFrequencyHz,
  });
  return { ...traced, link, turningAntenna: antenna };
}

function reshaped(horn: Antenna, changeDb: number): Antenna {
  const [fromRad, toRad] = CHANGE_FROM_BEAMWIDTHS.map((widths) => widths * horn.beamwidthRad);
  const scaled =
    (pattern: Pattern, frequencies: number): Pattern =>
    (directions, count, amplitudes, rearAmplitudes) => {
      pattern(directions, count, amplitudes, rearAmplitudes);
      for (let index = 0; index < count; index++) {
        const offBoresightRad = Math.acos(clamp(directions[3 * index], -1, 1));
        const factor = dbToAmplitude(changeDb * clamp((offBoresightRad - fromRad) / (toRad - fromRad), 0, 1));
        for (let at = 2 * index * frequencies; at < 2 * (index + 1) * frequencies; at++) {
          amplitudes[at] *= factor;
          if (rearAmplitudes) rearAmplitudes[at] *= factor;
        }
      }
    };
  return {
    ...horn,
    pattern: (frequencyHz) => scaled(horn.pattern(frequencyHz), frequencyHz.length),
    tabulatedPattern: (frequencyHz) =>
      scaled(horn.tabulatedPattern?.(frequencyHz) ?? horn.pattern(frequencyHz), frequencyHz.length),
  };
}

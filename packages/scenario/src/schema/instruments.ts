import { formatFrequency, SCAN_LIMITS } from '@hornscan/core';
import type { Unit } from '@hornscan/core/quantity';
import {
  DEFAULT_IMPAIRMENTS,
  DEFAULT_SWEEP,
  NO_IMPAIRMENTS,
  type Impairments,
  type SweepSettings,
} from '@hornscan/instruments';
import { z } from 'zod';
import { wordOr } from '../document/alternatives.js';
import { fault, integer, quantity, type Limits } from '../document/fields.js';

const frequency = () => quantity('Hz', { min: 1e6, max: 1e12 });

export const sweepSchema = z
  .strictObject({
    start: frequency().default(DEFAULT_SWEEP.start).describe('First frequency.'),
    stop: frequency().default(DEFAULT_SWEEP.stop).describe('Last frequency.'),
    points: integer(2, SCAN_LIMITS.points)
      .default(DEFAULT_SWEEP.points)
      .describe('Frequencies in a sweep. The delay range is (points − 1) / (stop − start).'),
    ifBandwidth: quantity('Hz', { min: 1, max: 15e6 })
      .default(DEFAULT_SWEEP.ifBandwidth)
      .describe('IF bandwidth. A tenth of it gives 10 dB less noise, and a sweep ten times as long.'),
    power: quantity('dBm', { min: -135, max: 60 })
      .default(DEFAULT_SWEEP.power)
      .describe('Transmit power, ahead of the cables.'),
    averages: integer(1, 65_536)
      .default(DEFAULT_SWEEP.averages)
      .describe('Sweeps averaged in each direction.'),
  })
  .transform((sweep, context): SweepSettings => {
    if (sweep.stop > sweep.start) return sweep;
    const problem = `The sweep stops at ${formatFrequency(sweep.stop)}, which is not above its start, ${formatFrequency(sweep.start)}.`;
    return fault(context, problem, 'Set both start and stop, with stop the higher.', ['stop']);
  });

type Level = 'noiseFloor' | 'leakage';

function setting(key: Exclude<keyof Impairments, Level>, unit: Unit, limits: Limits, description: string) {
  return quantity(unit, limits).default(DEFAULT_IMPAIRMENTS[key]).describe(description);
}

function level(key: Level, unit: Unit, description: string) {
  // The limit lies below 0, so that a 0 meant as "off" is refused.
  return wordOr('none', 'none', quantity(unit, { min: -300, max: -1 }))
    .default(DEFAULT_IMPAIRMENTS[key])
    .describe(description);
}

const upTo = (max: number): Limits => ({ min: 0, max });
const within = (max: number): Limits => ({ min: -max, max });

const impairmentSettings = z.strictObject({
  noiseFloor: level('noiseFloor', 'dBm', "The receiver's noise in a 10 Hz IF bandwidth, or none."),
  cableLoss: setting(
    'cableLoss',
    'dB',
    { min: -100, max: 200 },
    'Loss of both cables, less any amplifier. It shows as more noise.',
  ),
  traceNoise: setting('traceNoise', 'dB', upTo(1), 'Rms scatter of the magnitude, at a 1 kHz IF bandwidth.'),
  tracePhaseNoise: setting(
    'tracePhaseNoise',
    'deg',
    upTo(10),
    'Rms scatter of the phase, at a 1 kHz IF bandwidth.',
  ),
  gainDrift: setting('gainDrift', 'dB', upTo(10), 'Rms change of the gain after one hour.'),
  phaseDrift: setting('phaseDrift', 'deg', upTo(3600), 'Rms change of the phase after one hour.'),
  leakage: level('leakage', 'dB', 'Crosstalk at zero delay, re S21 = 1, or none.'),
  ripple: setting('ripple', 'dB', upTo(6), 'Peak ripple left by the calibration.'),
  rippleDelay: setting(
    'rippleDelay',
    's',
    { above: 0, max: 1e-5 },
    'Delay of the echo that makes the ripple.',
  ),
  cableDelay: setting('cableDelay', 's', within(1e-5), 'Delay left by the calibration.'),
  resolution: setting(
    'resolution',
    'deg',
    upTo(10),
    'The positioner stops only at multiples of this; 0 for anywhere.',
  ),
  pointingError: setting('pointingError', 'deg', upTo(30), 'Rms error of the angle that each move reaches.'),
  pointingOffset: setting('pointingOffset', 'deg', within(180), "Misalignment of the positioner's zero."),
  backlash: setting('backlash', 'deg', upTo(30), 'Play of the gears, from end to end.'),
  overshoot: setting('overshoot', 'deg', upTo(30), 'Swing after a move. It dies away within settleTime.'),
  phaseCentreOffset: setting(
    'phaseCentreOffset',
    'm',
    within(1),
    "How far the horn's phase centre lies ahead of the axis.",
  ),
  speed: setting('speed', 'deg/s', { min: 0.01, max: 3600 }, 'Speed of the positioner.'),
  settleTime: setting('settleTime', 's', upTo(600), 'Wait after each move.'),
  pointOverhead: setting('pointOverhead', 's', upTo(10), 'Time for each point, beyond 1 / ifBandwidth.'),
  sweepOverhead: setting('sweepOverhead', 's', upTo(600), "Time for each sweep's retrace and transfer."),
}) satisfies z.ZodType<Impairments>;

/** `none`, or a section in which each key that is left out has its default. */
export const impairmentsSchema = wordOr<Impairments, z.ZodType<Impairments>>(
  'none',
  NO_IMPAIRMENTS,
  impairmentSettings,
);

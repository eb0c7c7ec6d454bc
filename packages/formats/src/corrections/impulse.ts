import {
  complexRow,
  dft,
  InputError,
  linspace,
  rounded,
  stackComplexRows,
  type ComplexArray,
  type Scan,
} from '@hornscan/core';
import type { Reading, Spectrum } from '../input/input.js';
import type { Grid } from '../input/traces.js';
import { countedRange, isRange, rangeValues } from '../labels/ranges.js';

const DIRECTIONS_JUDGED = 6;

/** Takes complex impulse responses back to sweeps, by the DFT that undoes a plain inverse DFT. */
export function sweepsFromImpulses(
  { azimuthDeg, axis, values }: Grid,
  storedBandHz: Float64Array | undefined,
  reading: Reading,
): { scan: Scan; spectrum: Spectrum } {
  const taps = values.re.length / azimuthDeg.length;
  const frequencyHz = bandOf(axis, taps, storedBandHz, reading);
  const spectra = Array.from(azimuthDeg, (_, direction) => dft(complexRow(values, direction, taps)));
  const spectrum = reading.options.spectrum ?? likelierSpectrum(spectra, reading);
  const turnsPerBin = (axis.at(0) ?? 0) * (frequencyHz[1] - frequencyHz[0]);
  const sweeps = spectra.map((bins) => delayed(arranged(bins, spectrum, frequencyHz.length), turnsPerBin));
  return { scan: { azimuthDeg, frequencyHz, s21: stackComplexRows(sweeps) }, spectrum };
}

/** A band with fewer points than there are taps was padded with zeros. With delays alone, the band starts at 0 Hz. */
function bandOf(
  delayS: Float64Array,
  taps: number,
  storedHz: Float64Array | undefined,
  { options }: Reading,
): Float64Array {
  if (taps < 2)
    throw new InputError('An impulse response needs at least 2 taps.', 'Check --axes and --slice.');
  const text = options.frequencies;
  const givenHz = isRange(text)
    ? (countedRange(text, 'frequency') ?? rangeValues(text, 'frequency', taps))
    : storedHz;
  const stepHz = delayS.length > 0 ? 1 / (taps * evenStep(delayS, 'delays')) : undefined;
  if (!givenHz) {
    if (stepHz !== undefined) return linspace(0, stepHz * (taps - 1), taps);
    throw new InputError(
      'The impulse responses have no delays.',
      'Give --delays 0ns:0.5ns:200ns, or the band that they came from: --frequencies 59GHz:61GHz.',
    );
  }
  const givenStepHz = evenStep(givenHz, 'frequencies');
  // Many scripts space the taps by 1 / bandwidth, which is off by one part in their number.
  if (givenHz.length > taps || Math.abs(givenStepHz / (stepHz ?? givenStepHz) - 1) > 1.5 / givenHz.length) {
    throw new InputError(
      `${givenHz.length} frequencies ${rounded(givenStepHz / 1e6, 4)} MHz apart do not fit the ${taps} taps${stepHz ? `, whose delays imply ${rounded(stepHz / 1e6, 4)} MHz` : ''}.`,
      'Give the sweep that was transformed as first:step:last, or give --delays alone.',
    );
  }
  return givenHz;
}

export function evenStep(values: Float64Array, name: string): number {
  const step = (values[values.length - 1] - values[0]) / (values.length - 1);
  if (
    step > 0 &&
    Number.isFinite(1 / step) &&
    values.every((value, index) => Math.abs(value - values[0] - index * step) <= 0.05 * step)
  )
    return step;
  throw new InputError(
    `The ${name} do not rise in even steps, which a Fourier transform needs.`,
    `If they are only rounded, give them with --${name} first:last.`,
  );
}

function arranged({ re, im }: ComplexArray, spectrum: Spectrum, points = re.length): ComplexArray {
  const first = spectrum === 'plain' ? 0 : re.length - (points >> 1);
  const pick = (bins: Float64Array): Float64Array =>
    new Float64Array(points).map((_, k) => bins[(first + k) % bins.length]);
  return { re: pick(re), im: pick(im) };
}

function delayed({ re, im }: ComplexArray, turnsPerBin: number): ComplexArray {
  if (turnsPerBin === 0) return { re, im };
  const phaseRad = (k: number): number => -2 * Math.PI * k * turnsPerBin;
  return {
    re: re.map((value, k) => value * Math.cos(phaseRad(k)) - im[k] * Math.sin(phaseRad(k))),
    im: re.map((value, k) => value * Math.sin(phaseRad(k)) + im[k] * Math.cos(phaseRad(k))),
  };
}

/**
 * Both layouts agree at the taps, and differ between them: the wrong one puts a seam in the middle of the band,
 * which splits each pulse. So the right one has the greater Σ|h|⁴ half-way between the taps.
 */
function likelierSpectrum(spectra: readonly ComplexArray[], { warn }: Reading): Spectrum {
  const energyOf = ({ re, im }: ComplexArray, exponent: number): number =>
    re.reduce((sum, value, k) => sum + (value ** 2 + im[k] ** 2) ** exponent, 0);
  const strongest = spectra
    .map((bins) => ({ bins, energy: energyOf(bins, 1) }))
    .sort((a, b) => b.energy - a.energy)
    .slice(0, DIRECTIONS_JUDGED);
  const sharpness = (spectrum: Spectrum): number =>
    strongest.reduce(
      (sum, { bins }) =>
        sum + energyOf(dft(delayed(arranged(bins, spectrum), 0.5 / bins.re.length), 'inverse'), 2),
      0,
    );
  const isCentred = sharpness('centred') > 1.001 * sharpness('plain');
  warn(
    isCentred
      ? 'The impulse responses were read as baseband, centred on the carrier, which gives sharper pulses. Settle it with --spectrum centred or plain.'
      : 'The impulse responses were read as a plain inverse DFT of the sweep, since baseband gives no sharper pulses. Settle it with --spectrum plain or centred.',
  );
  return isCentred ? 'centred' : 'plain';
}

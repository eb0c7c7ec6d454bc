import { signedAngleDeg, toDegrees, type ComplexArray } from '@hornscan/core';
import { delayPhaseRad } from '../../model/phasors.js';

/** A PNA shows this level where it has no data. */
const FLOOR_DB = -200;

export function magnitudes({ re, im }: ComplexArray): Float64Array {
  return re.map((real, point) => Math.hypot(real, im[point]));
}

export function levelsDb(trace: ComplexArray): Float64Array {
  return magnitudes(trace).map((magnitude) => (magnitude > 0 ? 20 * Math.log10(magnitude) : FLOOR_DB));
}

export function phasesDeg({ re, im }: ComplexArray): Float64Array {
  return re.map((real, point) => toDegrees(Math.atan2(im[point], real)));
}

export function interleaved({ re, im }: ComplexArray): Float64Array {
  const pairs = new Float64Array(2 * re.length);
  re.forEach((real, point) => {
    pairs[2 * point] = real;
    pairs[2 * point + 1] = im[point];
  });
  return pairs;
}

function unwrappedPhasesDeg(trace: ComplexArray): Float64Array {
  const phases = phasesDeg(trace);
  for (let point = 1; point < phases.length; point++) {
    phases[point] = phases[point - 1] + signedAngleDeg(phases[point] - phases[point - 1]);
  }
  return phases;
}

/** −dφ/dω, between each point's neighbours. */
function groupDelaysS(trace: ComplexArray, frequencyHz: Float64Array): Float64Array {
  const phases = unwrappedPhasesDeg(trace);
  return phases.map((_, point) => {
    const [low, high] = [Math.max(0, point - 1), Math.min(phases.length - 1, point + 1)];
    const apertureHz = frequencyHz[high] - frequencyHz[low];
    return apertureHz > 0 ? (phases[low] - phases[high]) / (360 * apertureHz) : 0;
  });
}

/** (1 + |Γ|) / (1 − |Γ|). */
function standingWaveRatios(trace: ComplexArray): Float64Array {
  return magnitudes(trace).map((magnitude) => (1 + magnitude) / (1 - magnitude));
}

/** trace × e^(+j2πfτ). */
function withoutDelay({ re, im }: ComplexArray, frequencyHz: Float64Array, delayS: number): ComplexArray {
  const turnRad = frequencyHz.map((pointHz) => -delayPhaseRad(pointHz, delayS));
  return {
    re: turnRad.map((rad, point) => re[point] * Math.cos(rad) - im[point] * Math.sin(rad)),
    im: turnRad.map((rad, point) => re[point] * Math.sin(rad) + im[point] * Math.cos(rad)),
  };
}

const FORMATS = {
  MLOGarithmic: levelsDb,
  MLINear: magnitudes,
  PHASe: phasesDeg,
  UPHase: unwrappedPhasesDeg,
  REAL: ({ re }: ComplexArray) => re,
  IMAGinary: ({ im }: ComplexArray) => im,
  GDELay: groupDelaysS,
  SWR: standingWaveRatios,
  POLar: interleaved,
  SMITh: interleaved,
};

export type TraceFormat = keyof typeof FORMATS;
export const TRACE_FORMATS = Object.keys(FORMATS) as TraceFormat[];

/** The trace as the screen shows it, with `electricalDelayS` taken out of its phase. */
export function formatTrace(
  trace: ComplexArray,
  frequencyHz: Float64Array,
  format: TraceFormat,
  electricalDelayS: number,
): Float64Array {
  return FORMATS[format](withoutDelay(trace, frequencyHz, electricalDelayS), frequencyHz);
}

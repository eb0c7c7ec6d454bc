import {
  complexArray,
  fftPlan,
  InputError,
  isProfileScan,
  modulo,
  nextPowerOfTwo,
  rounded,
  taperWeights,
  type ProfileScan,
  type Scan,
} from '@hornscan/core';

import { parseValues } from '../labels/ranges.js';
import { evenStep } from './impulse.js';

type Gate = readonly [startS: number, stopS: number];

const FORM = 'Give the delays to keep as first:last, as in --gate 5ns:80ns.';
const nanoseconds = (delayS: number): string => `${rounded(delayS * 1e9, 2)} ns`;

export function parseGate(text: string): Gate {
  const ends = parseValues(text, ':', 'delay', '--gate', FORM);
  if (ends.length === 2 && ends[0] < ends[1]) return [ends[0], ends[1]];
  throw new InputError(`--gate ${text} is not a range of delays.`, FORM);
}

export function applyGate(scan: Scan | ProfileScan, gate: Gate): Scan | ProfileScan {
  return isProfileScan(scan) ? cropProfiles(scan, gate) : gateSweeps(scan, gate);
}

function cropProfiles(scan: ProfileScan, [startS, stopS]: Gate): ProfileScan {
  const { delayS } = scan;
  const isKept = (value: number): boolean => value >= startS - 1e-15 && value <= stopS + 1e-15;
  const kept = delayS.filter(isKept);
  if (kept.length < 2) {
    const range = `${nanoseconds(delayS[0])} to ${nanoseconds(delayS[delayS.length - 1])}`;
    throw new InputError(`The gate keeps next to nothing of the delays, which run from ${range}.`, FORM);
  }
  return {
    ...scan,
    delayS: kept,
    power: scan.power.filter((_, index) => isKept(delayS[index % delayS.length])),
  };
}

/**
 * As on a VNA: taper, transform, cut, transform back, and undo the taper. The taper keeps a strong path outside the
 * gate from leaking in through its side lobes. It is Hamming's, whose ends are not zero.
 */
function gateSweeps(scan: Scan, gate: Gate): Scan {
  const points = scan.frequencyHz.length;
  const size = nextPowerOfTwo(2 * points - 1);
  const isKept = keptBins(gate, 1 / evenStep(scan.frequencyHz, 'frequencies'), size, points);
  const taper = taperWeights(scan.notes?.fromImpulseResponse ? 'none' : 'hamming', points);
  const plan = fftPlan(size);
  const [sweep, response] = [new Float64Array(2 * size), new Float64Array(2 * size)];
  const s21 = complexArray(scan.s21.re.length);
  for (let start = 0; start < s21.re.length; start += points) {
    sweep.fill(0);
    for (let k = 0; k < points; k++) {
      sweep[2 * k] = scan.s21.re[start + k] * taper[k];
      sweep[2 * k + 1] = scan.s21.im[start + k] * taper[k];
    }
    plan.inverseTransform(response, sweep);
    for (let bin = 0; bin < size; bin++) if (!isKept[bin]) response[2 * bin] = response[2 * bin + 1] = 0;
    plan.transform(sweep, response);
    for (let k = 0; k < points; k++) {
      s21.re[start + k] = sweep[2 * k] / taper[k];
      s21.im[start + k] = sweep[2 * k + 1] / taper[k];
    }
  }
  return { ...scan, s21, notes: { ...scan.notes, delayGateS: gate } };
}

/** Delay is circular, so a gate may start below zero. */
function keptBins([startS, stopS]: Gate, rangeS: number, size: number, points: number): boolean[] {
  const widthS = stopS - startS;
  if (widthS > rangeS * (1 + 1e-9)) {
    throw new InputError(
      `The gate is ${nanoseconds(widthS)} wide, but the sweep tells apart only ${nanoseconds(rangeS)} of delay.`,
      'Give a narrower one.',
    );
  }
  const pulseS = (4 * rangeS) / points;
  if (widthS < pulseS) {
    throw new InputError(
      `The gate is ${nanoseconds(widthS)} wide, less than one path's pulse of ${nanoseconds(pulseS)}.`,
      'Give a wider one.',
    );
  }
  return Array.from({ length: size }, (_, bin) => modulo((bin * rangeS) / size - startS, rangeS) <= widthS);
}

import { complexRow, linspace, mean, sum, taperWeights, wavenumberAt, type Scan } from '@hornscan/core';
import type { DirectionGrid } from '../input/directions.js';
import { sinOffBoresight, type DelayFit, type Horn, type OffsetEstimate } from './delay-law.js';

/** The search reaches this many standard errors either side of the delay's offset, and is given up beyond this reach. */
const [REACH_ERRORS, LONGEST_REACH_M] = [3, 0.075];
/** The most that a wrong heading, a horn mounted to one side or drift adds to the rim's distance on one side. */
const SIDEWAYS_M = 0.004;
/** A little over 90°. Behind that, the horn's own walls lengthen the path. */
const WIDEST_TURN_RAD = 1.6;
const STEPS_PER_WAVELENGTH = 10;
/** The offset, and each side's phase and rim. */
const UNKNOWNS = 5;
/** 1 − coherence², below which the law itself does not hold. */
const LEAST_SCATTER = 0.05;
/** Phases that wander from sweep to sweep stay under one of these. The evidence is a log-likelihood. */
const [LEAST_COHERENCE, LEAST_EVIDENCE] = [0.8, 8];
/** The pattern's own phase mimics an offset of about this many wavelengths over ±90°, and of more over less. */
const LAW_ERROR_WAVELENGTHS = 0.2;

/** The path's phase in one direction, with the factors of the offset and of the rim in its length. */
interface Phase {
  readonly phaseRad: number;
  readonly forward: number;
  readonly sideways: number;
}

/**
 * Sharpens an offset by the path's carrier phase, k·(d·cos(elevation)·cos ψ + a·sin γ), between the main lobe and ±90°.
 * There the beat of the rim's two edges moves the delay by the horn's whole width, but the phase by a quarter of a
 * wavelength at most. It gives `null` unless the sweeps are coherent with each other.
 */
export function fitCarrier(
  scan: Scan,
  grid: DirectionGrid,
  delayFit: DelayFit,
  horn: Horn,
  referenceM: number,
): OffsetEstimate | null {
  const reachM = REACH_ERRORS * delayFit.standardErrorM;
  if (!(reachM <= LONGEST_REACH_M)) return null;
  const wavenumber = wavenumberAt(mean(scan.frequencyHz));
  const wavelengthM = (2 * Math.PI) / wavenumber;
  const sides = [1, -1].map((side) =>
    delayFit.followed
      .filter(({ turnRad }) => side * turnRad >= horn.beamwidthRad && side * turnRad <= WIDEST_TURN_RAD)
      .map(({ direction, turnRad, excessM }) => ({
        phaseRad: centrePhaseRad(scan, grid.rows[direction][0], referenceM + excessM),
        forward: Math.cos(horn.elevationRad) * Math.cos(turnRad),
        sideways: sinOffBoresight(turnRad, horn),
      })),
  );
  const count = sum(sides.map((side) => side.length));
  const across = (fromM: number, toM: number): number[] =>
    Array.from(linspace(fromM, toM, 2 + Math.ceil((STEPS_PER_WAVELENGTH * (toM - fromM)) / wavelengthM)));
  const offsetsM = across(delayFit.offsetM - reachM, delayFit.offsetM + reachM);
  const rimsM = across(-SIDEWAYS_M, horn.apertureM + SIDEWAYS_M);
  const sums = sides.map((side) => coherentSum(side, wavenumber, rimsM));
  const coherences = offsetsM.map((offsetM) => sum(sums.map((sumAt) => sumAt(offsetM))) / count);
  if (!(Math.max(...coherences) >= LEAST_COHERENCE)) return null;
  const evidence = offsetsM.map(
    (offsetM, at) =>
      (-(count - UNKNOWNS) * Math.log(Math.max(1 - coherences[at] ** 2, LEAST_SCATTER)) -
        ((offsetM - delayFit.offsetM) / delayFit.standardErrorM) ** 2) /
      2,
  );
  const most = Math.max(...evidence);
  if (!(most >= LEAST_EVIDENCE)) return null;
  const weights = evidence.map((value) => Math.exp(value - most));
  const expected = (values: number[]): number =>
    sum(values.map((value, at) => value * weights[at])) / sum(weights);
  const offsetM = expected(offsetsM);
  const spreadM = Math.sqrt(expected(offsetsM.map((otherM) => (otherM - offsetM) ** 2)));
  const leverage =
    Math.cos(horn.elevationRad) - Math.max(0, Math.min(...sides.flat().map(({ forward }) => forward)));
  const lawErrorM = (LAW_ERROR_WAVELENGTHS * wavelengthM) / leverage ** 2;
  return { offsetM, standardErrorM: Math.hypot(spreadM, lawErrorM) };
}

/** The phase, at the band's centre, of the pulse of a path of this length. */
function centrePhaseRad({ frequencyHz, s21 }: Scan, row: number, lengthM: number): number {
  const { re, im } = complexRow(s21, row, frequencyHz.length);
  const centreHz = mean(frequencyHz);
  let [x, y] = [0, 0];
  taperWeights('hann', frequencyHz.length).forEach((weight, point) => {
    const turnRad = wavenumberAt(frequencyHz[point] - centreHz) * lengthM;
    x += weight * (re[point] * Math.cos(turnRad) - im[point] * Math.sin(turnRad));
    y += weight * (re[point] * Math.sin(turnRad) + im[point] * Math.cos(turnRad));
  });
  return Math.atan2(y, x);
}

/** Gives |Σ e^(j·residual)| at an offset, for the rim that makes it largest. */
function coherentSum(
  phases: readonly Phase[],
  wavenumber: number,
  rimsM: readonly number[],
): (offsetM: number) => number {
  const phasors = (phaseOf: (phase: Phase) => number) => ({
    re: phases.map((phase) => Math.cos(phaseOf(phase))),
    im: phases.map((phase) => Math.sin(phaseOf(phase))),
  });
  const rims = rimsM.map((rimM) => phasors(({ sideways }) => -wavenumber * rimM * sideways));
  return (offsetM) => {
    const { re, im } = phasors(({ phaseRad, forward }) => phaseRad - wavenumber * offsetM * forward);
    let largest = 0;
    for (const rim of rims) {
      let [x, y] = [0, 0];
      for (let at = 0; at < re.length; at++) {
        x += re[at] * rim.re[at] - im[at] * rim.im[at];
        y += re[at] * rim.im[at] + im[at] * rim.re[at];
      }
      largest = Math.max(largest, x * x + y * y);
    }
    return Math.sqrt(largest);
  };
}

import { complexArray, dbToAmplitude, type ComplexArray } from '@hornscan/core';
import type { Impairments } from './impairments.js';
import { delayPhaseRad } from './phasors.js';

/**
 * What calibration leaves: the cable's delay, and one echo between mismatched connectors.
 * e^(−j2πf × cableDelay) × (1 + echo × e^(j(ripplePhase − 2πf × rippleDelay)))
 */
export function residualTracking(
  frequencyHz: Float64Array,
  { ripple, rippleDelay, cableDelay }: Impairments,
  ripplePhaseRad: number,
): ComplexArray {
  const echo = dbToAmplitude(ripple) - 1;
  const tracking = complexArray(frequencyHz.length);
  frequencyHz.forEach((pointHz, point) => {
    const directRad = delayPhaseRad(pointHz, cableDelay);
    const echoRad = directRad + ripplePhaseRad + delayPhaseRad(pointHz, rippleDelay);
    tracking.re[point] = Math.cos(directRad) + echo * Math.cos(echoRad);
    tracking.im[point] = Math.sin(directRad) + echo * Math.sin(echoRad);
  });
  return tracking;
}

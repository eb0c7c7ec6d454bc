import { SPEED_OF_LIGHT_M_PER_S } from '@hornscan/core';

/** Of a field: e^(−nepers) is 10^(−dB/20). */
export const NEPERS_PER_DB = Math.LN10 / 20;

/** λ = c/f, in metres. */
export const wavelengthAt = (frequencyHz: number): number => SPEED_OF_LIGHT_M_PER_S / frequencyHz;

/** k = 2π/λ, in radians a metre. */
export const wavenumberAt = (frequencyHz: number): number =>
  (2 * Math.PI * frequencyHz) / SPEED_OF_LIGHT_M_PER_S;

/** The same angle within half a period of 0. */
export const signedAngleRad = (angleRad: number, periodRad = 2 * Math.PI): number =>
  angleRad - periodRad * Math.round(angleRad / periodRad);

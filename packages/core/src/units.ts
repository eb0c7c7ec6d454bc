export const SPEED_OF_LIGHT_M_PER_S = 299_792_458;

/** λ = c/f, in metres. */
export const wavelengthAt = (frequencyHz: number): number => SPEED_OF_LIGHT_M_PER_S / frequencyHz;

/** k = 2π/λ, in radians a metre. */
export const wavenumberAt = (frequencyHz: number): number =>
  (2 * Math.PI * frequencyHz) / SPEED_OF_LIGHT_M_PER_S;

export const toRadians = (angleDeg: number): number => (angleDeg * Math.PI) / 180;
export const toDegrees = (angleRad: number): number => (angleRad * 180) / Math.PI;

export const powerToDb = (power: number): number => 10 * Math.log10(power);
export const dbToPower = (levelDb: number): number => 10 ** (levelDb / 10);
export const dbToAmplitude = (levelDb: number): number => 10 ** (levelDb / 20);

/** Of a field: e^(−nepers) is 10^(−dB/20). */
export const NEPERS_PER_DB = Math.LN10 / 20;

/** The remainder in [0, period), also of a negative value. */
export function modulo(value: number, period: number): number {
  const remainder = value % period;
  return remainder < 0 ? (remainder + period) % period : remainder + 0;
}

/** The same direction in (−180°, 180°]. */
export const signedAngleDeg = (angleDeg: number): number => 180 - modulo(180 - angleDeg, 360);

/** The same angle within half a period of 0. */
export const signedAngleRad = (angleRad: number, periodRad = 2 * Math.PI): number =>
  angleRad - periodRad * Math.round(angleRad / periodRad);

/** `count` evenly spaced values that include both ends. */
export function linspace(first: number, last: number, count: number): Float64Array {
  const step = count > 1 ? (last - first) / (count - 1) : 0;
  return Float64Array.from({ length: count }, (_, index) => first + index * step);
}

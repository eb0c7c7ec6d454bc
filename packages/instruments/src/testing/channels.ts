import { complexArray, mean, toDegrees, type ChannelResponse } from '@hornscan/core';

/** S21 is `amplitude` at every angle and frequency. */
export function flatChannel(amplitude: number): ChannelResponse {
  return (_, frequencyHz) => {
    const s21 = complexArray(frequencyHz.length);
    s21.re.fill(amplitude);
    return s21;
  };
}

/** Tells what it was asked: the real part is the horn's true angle in degrees, and the imaginary part is GHz. */
export const tellingChannel: ChannelResponse = ({ azimuthRad }, frequencyHz) => ({
  re: frequencyHz.map(() => toDegrees(azimuthRad)),
  im: frequencyHz.map((pointHz) => pointHz / 1e9),
});

export const rms = (values) => Math.sqrt(mean(Array.from(values, (value) => value * value)));

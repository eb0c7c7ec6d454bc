import { InputError, isProfileScan, type Scan } from '@hornscan/core';
import { expect } from 'vitest';
import { utf8 } from '../binary/bytes.js';
import { fileFromBytes, type ReadOptions } from '../input/input.js';
import { readRecording } from '../recording/read.js';

export type Files = Record<string, string | Uint8Array>;

export const ANGLES_DEG = [0, 7.5, 15];
export const FREQUENCIES_GHZ = [59, 59.5, 60, 60.5];

/** The value of the sample scan: no two are alike, and the phase wraps along frequency. */
export function sample(angleDeg: number, frequencyGhz: number) {
  const magnitude = 0.5 + angleDeg / 1000 + (frequencyGhz - 59) / 100;
  const deg = ((((angleDeg - 260 * (frequencyGhz - 59) - 100) % 360) + 540) % 360) - 180;
  const rad = (deg * Math.PI) / 180;
  return {
    re: magnitude * Math.cos(rad),
    im: magnitude * Math.sin(rad),
    magnitude,
    db: 20 * Math.log10(magnitude),
    deg,
    rad,
  };
}

export type Sample = ReturnType<typeof sample>;

export const longRows = (
  row: (angleDeg: number, ghz: number, value: Sample) => string,
  anglesDeg = ANGLES_DEG,
) =>
  anglesDeg
    .flatMap((angleDeg) => FREQUENCIES_GHZ.map((ghz) => row(angleDeg, ghz, sample(angleDeg, ghz))))
    .join('\n') + '\n';

export const sweepRows = (row: (ghz: number, value: Sample) => string, angleDeg = 0) =>
  longRows((_, ghz, value) => row(ghz, value), [angleDeg]);

export const s2p = (angleDeg: number) =>
  '# GHz S RI R 50\n' + sweepRows((ghz, { re, im }) => `${ghz} 1 2 ${re} ${im} 3 4 5 6`, angleDeg);

export const inputFiles = (files: Files) =>
  Object.entries(files).map(([path, content]) =>
    fileFromBytes(path, typeof content === 'string' ? utf8(content) : content),
  );

export async function read(files: Files, options?: ReadOptions) {
  const { recording, warnings } = await readRecording(inputFiles(files), options);
  if (isProfileScan(recording.scan)) throw new Error('Sweeps were expected.');
  return { ...recording.scan, warnings };
}

/** The message of the input error that reading must raise. */
export async function refusal(files: Files, options?: ReadOptions) {
  const error = await readRecording(inputFiles(files), options).then(
    () => 'It was read.',
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(InputError);
  return error.message;
}

export function expectSample(scan: Scan, anglesDeg = ANGLES_DEG) {
  expect([...scan.azimuthDeg]).toEqual(anglesDeg.map((angleDeg) => expect.closeTo(angleDeg, 9)));
  expect([...scan.frequencyHz]).toEqual(FREQUENCIES_GHZ.map((ghz) => ghz * 1e9));
  const values = anglesDeg.flatMap((angleDeg) => FREQUENCIES_GHZ.map((ghz) => sample(angleDeg, ghz)));
  expect([...scan.s21.re]).toEqual(values.map(({ re }) => expect.closeTo(re, 12)));
  expect([...scan.s21.im]).toEqual(values.map(({ im }) => expect.closeTo(im, 12)));
}

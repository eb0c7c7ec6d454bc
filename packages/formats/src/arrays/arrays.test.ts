import { expect, test } from 'vitest';
import { readRecording } from '../recording/read.js';
import { npy, npz, vector } from '../testing/npy.js';
import {
  ANGLES_DEG,
  expectSample,
  FREQUENCIES_GHZ,
  inputFiles,
  read,
  refusal,
  sample,
  type Sample,
} from '../testing/scans.js';
import { inMatlabNotation, parseSlice } from './slice.js';

const pair = ({ re, im }: Sample) => [re, im];
const byAngle = (part: (value: Sample) => number | number[]) =>
  ANGLES_DEG.flatMap((angle) => FREQUENCIES_GHZ.map((ghz) => part(sample(angle, ghz))));
const matrix = npy([3, 4], byAngle(pair));
const transposed = npy(
  [4, 3],
  FREQUENCIES_GHZ.flatMap((ghz) => ANGLES_DEG.map((angle) => pair(sample(angle, ghz)))),
);
const axes = { freq_ghz: vector(FREQUENCIES_GHZ), angles: vector(ANGLES_DEG) };
const given = { frequencies: '59:60.5GHz', angles: '0:7.5:15' };
const cube = npy([2, 3, 4], [...byAngle(() => [9, 9]), ...byAngle(pair)]);

test.each([
  ['named axes', npz({ H: matrix, ...axes }), {}],
  ['named axes, transposed', npz({ H: transposed, ...axes }), {}],
  [
    'S21 among other terms',
    npz({
      S11: npy(
        [3, 4],
        byAngle(() => [1, 1]),
      ),
      S21: matrix,
      ...axes,
    }),
    {},
  ],
  [
    'real and imaginary parts',
    npz({
      s21_re: npy(
        [3, 4],
        byAngle((v) => v.re),
      ),
      s21_im: npy(
        [3, 4],
        byAngle((v) => v.im),
      ),
      ...axes,
    }),
    {},
  ],
  [
    'two parts, by option',
    npz({
      a: npy(
        [3, 4],
        byAngle((v) => v.db),
      ),
      b: npy(
        [3, 4],
        byAngle((v) => v.rad),
      ),
      ...axes,
    }),
    { variable: 'a dB,b rad' },
  ],
  [
    'axes by name and unit',
    npz({ H: matrix, x: vector(FREQUENCIES_GHZ), y: vector(ANGLES_DEG) }),
    { frequencies: 'x GHz', angles: 'y' },
  ],
  ['axes by range', transposed, given],
  ['a slice', cube, { ...given, slice: '1,:,:' }],
  ['a slice, with the axes that are left', cube, { ...given, slice: '-1,:,:', axes: 'azimuth,frequency' }],
  ['an elevation', npz({ H: cube, el: vector([-10, 10]), ...axes }), { elevation: 10 }],
  [
    'a dimension for the two parts',
    npy([3, 4, 2], byAngle(pair).flat()),
    { ...given, axes: 'azimuth,frequency,complex' },
  ],
])('arrays with %s', async (_, bytes, options) => expectSample(await read({ 'a.npz': bytes }, options)));

test('a slice cuts the axes too', async () => {
  expectSample(await read({ 'a.npz': npz({ H: matrix, ...axes }) }, { slice: '::2,:' }), [0, 15]);
});

test('repeats keep their angles', async () => {
  const scan = await read({ 'a.npy': cube }, { ...given, axes: 'repeat,azimuth,frequency' });
  expect([...scan.azimuthDeg]).toEqual([...ANGLES_DEG, ...ANGLES_DEG]);
});

test('a folder may hold an array for each angle', async () => {
  const files = ANGLES_DEG.map((angle) => [
    `az${angle}.npy`,
    npy(
      [4],
      FREQUENCIES_GHZ.map((ghz) => pair(sample(angle, ghz))),
    ),
  ]);
  expectSample(await read(Object.fromEntries(files), { frequencies: '59GHz:0.5GHz:60.5GHz' }));
});

test('without options, the variables are listed, with a command that reads the file', async () => {
  const files = { 'a.npz': npz({ H: cube, noise: vector([1, 2]) }) };
  const message = await refusal(files);
  expect(message).toContain('H      2 × 3 × 4, complex\n  noise  2, real');
  const flags = [
    ...message
      .split('\n')
      .at(-1)
      .matchAll(/--(\w+) (\S+)/g),
  ].map((match) => match.slice(1));
  expect((await read(files, Object.fromEntries(flags))).s21.re).toHaveLength(12);
});

test.each([
  [
    'a square array',
    npz({ H: npy([3, 3], byAngle(pair).slice(3)), f_ghz: vector([1, 2, 3]), az: vector([0, 5, 10]) }),
    {},
    /does not say what the dimensions/,
  ],
  ['two complex arrays', npz({ A: matrix, B: matrix, ...axes }), {}, /not clear which variable/],
  [
    'magnitudes',
    npz({
      H: npy(
        [3, 4],
        byAngle((v) => v.magnitude),
      ),
      ...axes,
    }),
    {},
    /has no phase/,
  ],
  [
    'frequencies without a unit',
    npz({ H: matrix, f: vector(FREQUENCIES_GHZ), az: vector(ANGLES_DEG) }),
    {},
    /--frequencies "f GHz"/,
  ],
  ['an array named as impulse responses', npz({ cir: matrix, ...axes }), {}, /--domain/],
  [
    'a dimension left open',
    cube,
    { ...given, axes: '-,azimuth,frequency' },
    /--slice must pick one of its 2/,
  ],
  ['a slice past the end', matrix, { ...given, slice: '0:4,:' }, /does not fit a dimension of 3/],
  [
    'NaN',
    npy(
      [2],
      [
        [1, 1],
        [NaN, 0],
      ],
    ),
    { frequencies: '1GHz:2GHz' },
    /NaN at point 2/,
  ],
  ['a shape that the data does not fill', npy([100_000, 100_000], [[1, 1]]), {}, /cut short/],
  [
    'too many points',
    npy([100_002], new Array(100_002).fill(1)),
    { frequencies: '1GHz:2GHz' },
    /limit is 100,001/,
  ],
  [
    'a newer version',
    npz({ format_version: vector([2]), s21: matrix }),
    {},
    /format version 2.*\nUpdate hornscan/,
  ],
  ['an option for tables', matrix, { columns: 'a,b' }, /--columns does not apply/],
])('%s is refused', async (_, bytes, options, message) =>
  expect(await refusal({ 'a.npz': bytes }, options)).toMatch(message),
);

test('profiles in dB become linear power', async () => {
  const files = inputFiles({ 'a.npz': npz({ P: npy([2, 3], [0, -10, -20, 10, 20, 30]) }) });
  const options = { domain: 'pdp', delays: '0:2ns', angles: '0,5' } as const;
  await expect(readRecording(files, options)).rejects.toThrow('does not say dB');
  const { scan } = (await readRecording(files, { ...options, variable: 'P dB' })).recording;
  expect(scan).toMatchObject({
    delayS: Float64Array.of(0, 1e-9, 2e-9),
    power: Float64Array.of(1, 0.1, 0.01, 10, 100, 1000),
  });
});

test("a slice is shown in MATLAB's terms", () => {
  expect(inMatlabNotation(parseSlice(':,55:66,2,::2', [5, 99, 4, 6]), [5, 99, 4, 6])).toBe(
    '(:, 56:66, 3, 1:2:5)',
  );
});

test('a bare matrix in a text file is an array', async () => {
  const rows = ANGLES_DEG.map(
    (angle) => `${angle},${FREQUENCIES_GHZ.map((ghz) => `${pair(sample(angle, ghz)).join('+')}i`).join()}`,
  );
  expectSample(
    await read({ 'a.csv': rows.join('\n') }, { ...given, axes: 'azimuth,frequency', slice: ':,1:' }),
  );
});

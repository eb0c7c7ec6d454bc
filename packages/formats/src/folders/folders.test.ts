import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { utf8, viewOf } from '../binary/bytes.js';
import { readRecording } from '../recording/read.js';
import { ANGLES_DEG, expectSample, inputFiles, read, refusal, s2p, sweepRows } from '../testing/scans.js';

const folder = (name: (angle: number, index: number) => string, angles = ANGLES_DEG) =>
  Object.fromEntries(
    angles.map((angle, index) => [`data2024/${name(angle, index + 1)}`, s2p(angle)]).reverse(),
  );
const zipped = (files: Record<string, string>, level: 0 | 6 = 6) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, utf8(text)])), { level });
const SIGNED = [-7.5, 0, 7.5];
const signed = (minus: string, plus: string) => (angle: number) =>
  (angle < 0 ? minus : plus) + Math.abs(angle);

describe('angles in names', () => {
  test.each<[string, (angle: number, index: number) => string, number[]?]>([
    ['horn_45deg', (angle) => `horn_${angle}deg.s2p`],
    ['az-7.5', (angle) => `az${angle}.s2p`, SIGNED],
    ['az_-7.5', (angle) => `az_${angle}.S2P`, SIGNED],
    ['scan-15, where the hyphen only separates', (angle) => `scan-${angle}.s2p`],
    ['scan--7.5', (angle) => `scan-${angle}.s2p`, SIGNED],
    ['-7.5 alone', (angle) => `${angle}.s2p`, SIGNED],
    ['m7p5 and p7p5', (angle) => `az_${signed('m', 'p')(angle).replace('.', 'p')}.s2p`, SIGNED],
    ['neg7,5', (angle) => `horn_${signed('neg', '')(angle).replace('.', ',')}.s2p`, SIGNED],
    ['neg and pos', (angle) => `horn_${signed('neg', 'pos')(angle)}.s2p`, SIGNED],
    ['beside fixed numbers', (angle) => `60GHz_run_azimuth_${angle}deg_roll_0deg.s2p`],
    ['beside an index', (angle, index) => `E_ELV_12.41_AZI_${angle.toFixed(2)}_${index}.s2p`],
    ['in the folder', (angle) => `rx_${angle}/5.s2p`],
    ['in whole steps, with a label', (angle) => `angle${angle}.s2p`, [0, 1, 2]],
  ])('%s', async (_, name, angles = ANGLES_DEG) => expectSample(await read(folder(name, angles)), angles));

  test('a label that settles a choice is reported', async () => {
    const { warnings } = await read(folder((angle, index) => `AZI_${angle}_${index}.s2p`));
    expect(warnings[0]).toMatch(/after "azi" was read.*\n.*--angle-from 1.*\n.*--angle-from 2/);
  });

  test('two numbers that change need --angle-from', async () => {
    const files = folder((angle, index) => `rx_${angle}/${index}.s2p`);
    expect(await refusal(files)).toContain(
      '--angle-from 1   after "rx": 0, 7.5, 15\n  --angle-from 2   1, 2, 3',
    );
    expectSample(await read(files, { angleFrom: 'rx' }));
    expectSample(await read(files, { angleFrom: '1' }));
  });

  test('a count is no angle', async () => {
    const files = folder((_, index) => `meas${index + 8}.s2p`);
    expect(await refusal(files)).toMatch(/No number is clearly the angle/);
    expectSample(await read(files, { angles: '0:7.5:15' }));
    expect(await refusal(files, { angles: '0:5:15' })).toContain(
      'gives 4 values, but the data has 3 directions',
    );
  });

  test('a hyphen that may be a sign is reported', async () => {
    expect((await read(folder((angle) => `az-${angle}.s2p`, [5, 10]))).warnings[0]).toContain('minus sign');
  });

  test('elevations are picked, and rolls are not taken for repeats', async () => {
    const two = (label: string) => ({
      ...folder((angle) => `az${angle}_${label}0.s2p`),
      ...folder((angle) => `az${angle}_${label}-10.s2p`, [0, 90]),
    });
    expect(await refusal(two('el'))).toContain('elevations -10°, 0°');
    expectSample(await read(two('el'), { elevation: -10 }), [0, 90]);
    expect(await refusal(two('roll'))).toContain('may be different scans');
    expectSample(await read(two('roll'), { exclude: ['*roll-10*'] }));
  });

  test('runs are repeats, and positions are not', async () => {
    const two = (label: string) => ({
      ...folder((angle) => `${label}1/az${angle}.s2p`),
      ...folder((angle) => `${label}2/az${angle}.s2p`),
    });
    expectSample(await read(two('run')), [0, 0, 7.5, 7.5, 15, 15]);
    expect(await refusal(two('pos'))).toContain('may be different scans');
  });

  test('polarisations in the names are not taken for repeats', async () => {
    const files = { ...folder((angle) => `az${angle}_VV.s2p`), ...folder((angle) => `az${angle}_VH.s2p`) };
    expect(await refusal(files)).toContain('--exclude');
    expectSample(await read(files, { exclude: ['*_VH'] }));
  });
});

describe('other files in the folder', () => {
  const scan = folder((angle) => `az_${angle}.s2p`);

  test('notes and hidden files are passed over', async () => {
    const others = {
      'data2024/README.txt': 'Room 3',
      'data2024/._az_0.s2p': '\0',
      'data2024/photo.jpg': '\0',
    };
    const result = await read({ ...scan, ...others });
    expectSample(result);
    expect(result.warnings).toEqual([]);
  });

  test.each(['thru.s2p', 'cal_2.s2p'])('%s must be excluded', async (name) => {
    const files = { ...scan, [`data2024/${name}`]: s2p(1) };
    expect(await refusal(files)).toContain('--exclude');
    expectSample(await read(files, { exclude: [name] }));
  });

  test('a sweep of another length is named', async () => {
    expect(await refusal({ ...scan, 'data2024/az_45.s2p': s2p(45).replace(/.*\n$/, '') })).toBe(
      'data2024/az_45.s2p has 3 points, but the other 3 files have 4.\nMeasure it again, or leave it out with --exclude az_45.s2p.',
    );
  });

  test('tables that all say azimuth 0 are placed by their names', async () => {
    const table = (angle: number) =>
      `az,f_GHz,re,im\n${sweepRows((ghz, v) => `0,${ghz},${v.re},${v.im}`, angle)}`;
    expectSample(await read(Object.fromEntries(ANGLES_DEG.map((angle) => [`az${angle}.csv`, table(angle)]))));
  });

  test('progress counts the files', async () => {
    const calls: number[][] = [];
    await read(scan, { progress: (...call) => calls.push(call) });
    expect(calls).toEqual([
      [1, 3],
      [2, 3],
      [3, 3],
    ]);
  });
});

describe('manifests', () => {
  const files = folder((_, index) => `meas${index}.s2p`);

  test.each([
    ['list.csv', 'file,azimuth_deg\nmeas3.s2p,15\nmeas1.s2p,0\nmeas2.s2p,7.5\n'],
    ['log.txt', 'meas1 0\nmeas2 7.5\nmeas3 15\n'],
    ['m.csv', 'Nr;Angle;Path\n1;0;C:\\lab\\MEAS1.S2P\n2;7,5;C:\\lab\\MEAS2.S2P\n3;15;C:\\lab\\MEAS3.S2P\n'],
    ['m.json', '{ "meas1.s2p": 0, "meas2.s2p": 7.5, "meas3.s2p": "+15" }'],
    [
      'n.json',
      JSON.stringify(ANGLES_DEG.map((azimuth, index) => ({ name: `meas${index + 1}.s2p`, azimuth }))),
    ],
  ])('%s', async (name, text) => expectSample(await read({ ...files, [`data2024/${name}`]: text })));

  test('an unreadable last angle is an error', async () => {
    expect(
      await refusal({ ...files, 'data2024/m.csv': 'file,az\nmeas1.s2p,0\nmeas2.s2p,5\nmeas3.s2p,(15)\n' }),
    ).toContain('line 4');
  });

  test('among CSV sweeps', async () => {
    const sweeps = ANGLES_DEG.map((angle, index) => [
      `s${index}.csv`,
      `f_GHz,re,im\n${sweepRows((ghz, v) => `${ghz},${v.re},${v.im}`, angle)}`,
    ]);
    expectSample(
      await read({ ...Object.fromEntries(sweeps), 'angles.csv': 's0.csv,0\ns1.csv,7.5\ns2.csv,15\n' }),
    );
  });

  test('a missing file is an error, and an unlisted one a warning', async () => {
    const withManifest = {
      ...files,
      'data2024/m.csv': 'file,az\nmeas1.s2p,0\nmeas2.s2p,7.5\n../../elsewhere.s2p,20\n',
    };
    expect(await refusal(withManifest)).toContain('m.csv line 4: "../../elsewhere.s2p" is not in the folder');
    const result = await read(withManifest, { exclude: ['elsewhere.s2p'] });
    expectSample(result, [0, 7.5]);
    expect(result.warnings.join()).toContain('meas3.s2p');
  });
});

describe('zips', () => {
  const scan = folder((angle) => `az_${angle}.s2p`);

  test('read as their folder', async () =>
    expectSample(await read({ 'a.zip': zipped({ ...scan, '__MACOSX/data2024/az_9.s2p': 'x' }) })));

  test('a changed digit fails the checksum', async () => {
    const bytes = zipped(scan, 0);
    bytes[bytes.indexOf('9'.charCodeAt(0), 60)] = '8'.charCodeAt(0);
    expect(await refusal({ 'a.zip': bytes })).toContain('damaged');
  });

  test('a declared size past the limit is refused before unpacking', async () => {
    const bytes = zipped(scan);
    for (let at = 0; at < bytes.length - 4; at++) {
      if (viewOf(bytes).getUint32(at, true) === 0x02014b50) viewOf(bytes).setUint32(at + 24, 2 ** 31, true);
    }
    expect(await refusal({ 'a.zip': bytes })).toContain(
      'a.zip, once unpacked, takes 6,144 MiB, and the limit is 4,096 MiB',
    );
  });
});

test('files past the limits are refused unread', async () => {
  const unread = (path: string, size: number) => ({
    path,
    size,
    read: () => Promise.reject(new Error('It was read.')),
  });
  await expect(readRecording([unread('a.h5', 2 ** 31)])).rejects.toThrow('the limit is 1,024 MiB');
  await expect(
    readRecording(Array.from({ length: 9 }, (_, k) => unread(`az${k}.s2p`, 2 ** 29))),
  ).rejects.toThrow('4,096 MiB');
  await expect(
    readRecording(inputFiles({ 'az0.s2p': s2p(0), [`${'a/'.repeat(17)}az5.s2p`]: s2p(5) })),
  ).rejects.toThrow('16 levels');
});

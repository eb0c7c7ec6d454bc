import { expect, it } from 'vitest';
import { analyze } from '../index.js';
import { circleOf, spikes } from '../testing/planted-profiles.js';
import { profileScanOf } from '../testing/synthetic.js';

const [A, B, C] = [10, 20, 30].map((bin) => spikes({ [bin]: 1 }));
const SILENT = spikes({});
const regionsOf = (scan) =>
  analyze(scan, { window: 1 }).regions.map(({ heading, startDeg, endDeg, censored }) => [
    heading,
    startDeg,
    endDeg,
    censored,
  ]);

it('starts from the direction nearest 0° that has an ASR, though it lies below 360°', () => {
  expect(regionsOf(circleOf([SILENT, SILENT, A, A, B, B]))).toEqual([
    ['forward', 300, 300, true],
    ['backward', 240, 300, false],
    ['forward', 120, 180, false],
  ]);
});

it('covers a sector from 0° to its end, and then what is left from its start', () => {
  expect(regionsOf(profileScanOf([C, C, B, A, B, B], [-30, -20, -10, 0, 10, 20]))).toEqual([
    ['forward', 0, 0, false],
    ['backward', 0, 0, false],
    ['forward', 10, 20, true],
    ['forward', -30, -20, false],
    ['forward', -10, -10, false],
  ]);
});

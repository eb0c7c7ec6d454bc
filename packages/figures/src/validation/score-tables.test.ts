import { expect, it } from 'vitest';
import { directionTable } from './score-tables.js';

const refined = {
  medianDeg: [20.5, 65, 3, 8],
  lowDeg: [18, 62, 0, 1],
  highDeg: [23, null, 5, 9],
  open: [1, 3, 0, 0],
  missing: [0, 0, 1, 3],
};
const validation = {
  estimator: 'paper',
  trials: 1,
  azimuthDeg: [0, 90, 180, 270],
  forward: { truthDeg: [21, 140, 30, 7], truthCensored: [], idealDeg: [] },
  observable: {
    truth: { asrForwardDeg: [21, 66, null, 7], openForward: [false, true, false, false] },
    refined: { trials: 4, summary: { coverageFraction: 1 }, forward: refined },
  },
};

it('reads an open run as a bound, and shows no ASR in outage or where most trials gave none', () => {
  expect(directionTable(validation, 'forward', [0, 1, 2, 3])).toEqual({
    head: ['forward from', 'truth', 'observable', 'refined', '90% interval'],
    rows: [
      ['0°', '21°', '21°', '20.5°', '18° to 23°'],
      ['90°', '140°', 'at least 66°', 'at least 65°', '62° or more'],
      ['180°', '30°', 'outage', '', ''],
      ['270°', '7°', '7°', '–', '–'],
    ],
  });
});

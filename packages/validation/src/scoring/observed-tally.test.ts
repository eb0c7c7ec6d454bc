import { expect, it } from 'vitest';
import { ObservedTally } from './observed-tally.js';

const truth = {
  asrForwardDeg: [10, 20, 30, 40, 50, null, null],
  openForward: [false, false, false, false, true, false, false],
  asrBackwardDeg: [1, 1, 1, 1, 1, null, null],
  openBackward: Array(7).fill(false),
};
const asrForwardDeg = [15, 19, null, 28, 50, 5, null];

it('scores the runs that start in a heard direction, and takes a missing value as a miss', () => {
  expect(new ObservedTally(5).add({ asrForwardDeg }, truth).score).toEqual({
    runs: 5,
    withinFraction: 3 / 5,
    missingFraction: 1 / 5,
    rmseDeg: Math.sqrt((25 + 1 + 144) / 4),
    biasDeg: -2,
    medianErrorDeg: 1,
    spuriousFraction: 1 / 2,
    coverageFraction: null,
    medianWidthDeg: null,
  });
});

it('holds intervals against the closed runs only, and counts an unbounded one as infinitely wide', () => {
  const estimate = {
    asrForwardDeg,
    lowForwardDeg: [12, 14, null, 25, 49, 0, null],
    highForwardDeg: [16, 20, null, null, 50, 1, null],
  };
  const scoreOf = (changes) => new ObservedTally(5).add({ ...estimate, ...changes }, truth).score;
  expect(scoreOf({})).toMatchObject({ coverageFraction: 2 / 4, medianWidthDeg: 6 });
  expect(scoreOf({ highForwardDeg: [null, 19.5, null, null, 50, 1, null] })).toMatchObject({
    coverageFraction: 1 / 4,
    medianWidthDeg: null,
  });
});

it('pools both headings and several rooms, and has no fraction of no runs', () => {
  const tally = new ObservedTally(0);
  expect(tally.score).toMatchObject({ runs: 0, withinFraction: null, rmseDeg: null });
  tally.add(truth, truth).add({ asrBackwardDeg: Array(7).fill(2) }, truth);
  expect(tally.score).toMatchObject({ runs: 15, withinFraction: 10 / 15, biasDeg: 5 / 15 });
});

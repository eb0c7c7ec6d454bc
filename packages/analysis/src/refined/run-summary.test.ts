import { expect, test } from 'vitest';
import { summaryOf } from './run-summary.js';

const ends = (count, steps, open = false) => Array(count).fill({ steps, open });

test('gives the median, and the middle 90% with a quarter of a step to spare', () => {
  const even = Array.from({ length: 101 }, (_, index) => ({ steps: 10 + index / 50, open: false }));
  expect(summaryOf(even, 71, 5)).toEqual({
    steps: 11,
    open: false,
    lowSteps: expect.closeTo(9.85),
    highSteps: expect.closeTo(12.15),
  });
});

test('keeps to the likelier of two ends, unless they are far apart and nearly as likely', () => {
  expect(summaryOf([...ends(80, 2), ...ends(20, 42)], 71, 5)).toMatchObject({ steps: 2, highSteps: 42.25 });
  expect(summaryOf([...ends(60, 2), ...ends(40, 42)], 71, 5)).toMatchObject({ steps: 18, lowSteps: 1.75 });
});

test('has no upper bound for a closed run that may well be open', () => {
  const summary = summaryOf([...ends(90, 2), ...ends(10, 9, true)], 71, 5);
  expect(summary).toMatchObject({ steps: 2, open: false, highSteps: null });
});

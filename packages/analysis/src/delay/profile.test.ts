import { expect, it } from 'vitest';
import { zeroRows } from './profile.js';

it('gives rows of their own, also where they fill more than one buffer', () => {
  const length = 6e6;
  const rows = zeroRows(3, length);
  rows.forEach((row, index) => (row[0] = row[length - 1] = index + 1));
  expect(rows.map((row) => [row.length, row[0], row[1], row[length - 1]])).toEqual(
    [1, 2, 3].map((mark) => [length, mark, 0, mark]),
  );
});

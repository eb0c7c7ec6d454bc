import { expect, it } from 'vitest';
import { listOf } from './wording.js';

it('lists up to eight items, and counts the rest of a longer list', () => {
  expect(listOf([...'abcdefgh'])).toBe('a, b, c, d, e, f, g and h');
  expect(listOf([...'abcdefghi'])).toBe('a, b, c, d, e, f, g and 2 more');
});

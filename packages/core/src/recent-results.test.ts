import { expect, it } from 'vitest';
import { recentResults } from './recent-results.js';

it('forgets the result that was asked for longest ago', () => {
  const made = [];
  const recent = recentResults(2);
  for (const key of 'abacab') recent(key, () => made.push(key));
  expect(made.join('')).toBe('abcb');
});

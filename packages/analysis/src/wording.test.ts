import { expect, it } from 'vitest';
import { directionsInWords } from './wording.js';

const everyOther = (count) => directionsInWords([...Array(2 * count).keys()], (index) => index % 2 === 0);

it('lists up to eight directions, and counts the rest of a longer list', () => {
  expect(everyOther(8)).toBe('0°, 2°, 4°, 6°, 8°, 10°, 12° and 14°');
  expect(everyOther(9)).toBe('0°, 2°, 4°, 6°, 8°, 10°, 12° and 2 more');
});

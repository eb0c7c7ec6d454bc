import { expect, test } from 'vitest';
import { notesFrom } from './notes.js';

const slopeOf = (value) => notesFrom((name) => (name === 'slope_deg' ? value : undefined)).slopeDeg;

test('a slope is read with or without its unit, and an empty one is not taken for level', () => {
  expect([-28, '-28', '-28 deg', '-28°', 0].map(slopeOf)).toEqual([-28, -28, -28, -28, 0]);
  for (const none of ['', NaN, 'NaN', undefined]) expect(slopeOf(none)).toBeUndefined();
});

test.each([332, '-27,7', 'steep'])('a slope of %s is refused by name', (value) => {
  expect(() => slopeOf(value)).toThrow(`Its slope_deg cannot be "${value}".`);
});

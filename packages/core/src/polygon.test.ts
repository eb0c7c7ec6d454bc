import { expect, it } from 'vitest';
import { distanceToEdge, isInside } from './polygon.js';

// prettier-ignore
const L_SHAPE = [[0, 0], [4, 0], [4, 2], [2, 2], [2, 4], [0, 4]];

it.each([
  [[1, 3], true],
  [[1, 2], true],
  [[3, 3], false],
  [[-1, 2], false],
])('tells whether %j lies in an L, whichever way round its corners run', (point, inside) => {
  expect([isInside(point, L_SHAPE), isInside(point, L_SHAPE.toReversed())]).toEqual([inside, inside]);
});

it('measures to the side of an edge, to its end, and to an edge of no length', () => {
  const [origin, east] = L_SHAPE;
  expect(distanceToEdge([1, 3], [origin, east])).toBe(3);
  expect(distanceToEdge([7, 4], [origin, east])).toBe(5);
  expect(distanceToEdge([3, 4], [origin, origin])).toBe(5);
});

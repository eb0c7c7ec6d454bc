import { complex } from '@hornscan/core';
import { expect, test } from 'vitest';
import { IDENTITY, diagonal, jones, meanPower, plusScaled, product, turned } from './jones.js';

const A = [complex(1, 2), complex(-3, 5), complex(7, -1), complex(4, 6)];
const B = [complex(2, -9), complex(8, 3), complex(-5, -4), complex(1, 7)];

test('the flat product and sum are those of complex matrices', () => {
  const entry = (row, column) => A[2 * row].times(B[column]).plus(A[2 * row + 1].times(B[2 + column]));
  expect(product(jones(...A), jones(...B))).toEqual(
    jones(entry(0, 0), entry(0, 1), entry(1, 0), entry(1, 1)),
  );
  const factor = complex(3, -2);
  expect(plusScaled(jones(...A), factor, jones(...B))).toEqual(
    jones(...A.map((a, i) => a.plus(factor.times(B[i])))),
  );
});

test('a turn is the product with a rotation', () => {
  const rotation = jones(complex(0.6), complex(0.8), complex(-0.8), complex(0.6));
  expect(turned(jones(...A), 0.6, 0.8)).toEqual(product(rotation, jones(...A)));
});

test('Malus: two polarisers at an angle pass cos² of half the power', () => {
  const polarizer = diagonal(complex(1), complex(0), 1);
  expect(meanPower(IDENTITY)).toBe(1);
  expect(meanPower(product(polarizer, turned(polarizer, 0.6, 0.8)))).toBeCloseTo(0.18, 15);
});

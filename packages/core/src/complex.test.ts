import fc from 'fast-check';
import * as math from 'mathjs';
import { expect, test } from 'vitest';
import { J, ONE, complex, polar } from './complex.js';

const part = fc.integer({ min: -2000, max: 2000 }).map((hundredths) => hundredths / 100);
const number = fc.tuple(part, part).map(([re, im]) => complex(re, im));

function expectSame(found, expected) {
  expect(found.minus(expected).abs()).toBeLessThanOrEqual(1e-14 * Math.hypot(expected.re, expected.im));
}

test('complex arithmetic agrees with mathjs', () => {
  const property = fc.property(number, number, (a, b) => {
    const [x, y] = [a, b].map(({ re, im }) => math.complex(re, im));
    expectSame(a.plus(b), math.add(x, y));
    expectSame(a.minus(b), math.subtract(x, y));
    expectSame(a.times(b), math.multiply(x, y));
    if (b.abs() > 0) expectSame(a.over(b), math.divide(x, y));
    expectSame(a.scaled(b.re), math.multiply(x, b.re));
    expectSame(a.conjugate(), math.conj(x));
    expectSame(a.exp(), math.exp(x));
    expectSame(a.sqrt().times(a.sqrt()), a);
    expect(a.sqrt().re).toBeGreaterThanOrEqual(0);
  });
  fc.assert(property, { seed: 1 });
});

test('a root keeps a small imaginary part, and is right on the negative axis and at 0', () => {
  expect(complex(4, -1e-20).sqrt()).toEqual(complex(2, -2.5e-21));
  expect(complex(-1).sqrt()).toEqual(J);
  expect(complex(0).sqrt()).toEqual(complex(0));
});

test('e^(jπ) = −1', () => {
  expect(polar(1, Math.PI).plus(ONE).abs()).toBeLessThan(1e-15);
});

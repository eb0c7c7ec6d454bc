import { complex } from '@hornscan/core';
import { expect, test } from 'vitest';
import { fresnelReflection, normalIndex } from './fresnel.js';

const reflection = (permittivity, cos) =>
  fresnelReflection(permittivity, cos, normalIndex(permittivity, cos));

test('Snell: glass of index 1.5 bends 30° to asin(1/3), and a lossy wave decays inward', () => {
  expect(normalIndex(complex(2.25), Math.sqrt(0.75)).re).toBeCloseTo(1.5 * Math.cos(Math.asin(1 / 3)), 14);
  expect(normalIndex(complex(3, -4), 1)).toEqual(complex(2, -1));
});

test('that glass reflects 4% head on, no TM at Brewster’s angle, and all at grazing incidence', () => {
  const glass = complex(2.25);
  expect(reflection(glass, 1).te.re).toBeCloseTo(-0.2, 14);
  expect(reflection(glass, 1).tm.re).toBeCloseTo(0.2, 14);
  expect(reflection(glass, Math.cos(Math.atan(1.5))).tm.abs()).toBeLessThan(1e-15);
  for (const r of Object.values(reflection(glass, 0))) expect(r.re).toBe(-1);
});

test('Abelès: at 45° r_TM = r_TE², also with loss', () => {
  const { te, tm } = reflection(complex(5.24, -2), Math.SQRT1_2);
  expect(tm.minus(te.times(te)).abs()).toBeLessThan(1e-15);
});

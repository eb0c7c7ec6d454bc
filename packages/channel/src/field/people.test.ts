import { expect, test } from 'vitest';
import { blockage, knifeEdge } from './people.js';

test('a knife edge has F = 0 on the ray, ±¼ at a detour of 4λ/π³, and ±½ far from it', () => {
  expect(knifeEdge(0, 0.005)).toBe(0);
  for (const sign of [1, -1]) {
    expect(knifeEdge((sign * 4 * 0.005) / Math.PI ** 3, 0.005)).toBeCloseTo(sign / 4, 14);
    expect(knifeEdge(sign * Infinity, 0.005)).toBe(sign / 2);
  }
});

test('a half-plane that touches the ray leaves ½ of the field, and a quarter-plane ¾', () => {
  expect(blockage([0, Infinity, Infinity], 0.005)).toBe(0.5);
  expect(blockage([0, Infinity, 0], 0.005)).toBe(0.75);
});

import { DEFAULT_IMPAIRMENTS, DEFAULT_SWEEP, NO_IMPAIRMENTS } from '@hornscan/instruments';
import { expect, it } from 'vitest';
import { impairmentsSchema, sweepSchema } from './instruments.js';

it('fills in the defaults, and reads units', () => {
  expect(sweepSchema.parse({ ifBandwidth: '0.1 kHz' })).toEqual({ ...DEFAULT_SWEEP, ifBandwidth: 100 });
  expect(impairmentsSchema.parse({ cableDelay: '3 ns', leakage: 'None' })).toEqual({
    ...DEFAULT_IMPAIRMENTS,
    cableDelay: 3e-9,
    leakage: 'none',
  });
});

it.each([
  ['none', NO_IMPAIRMENTS],
  [{}, DEFAULT_IMPAIRMENTS],
])('reads %o, and then its own JSON, alike', (section, expected) => {
  expect(impairmentsSchema.parse(section)).toEqual(expected);
  expect(impairmentsSchema.parse(JSON.parse(JSON.stringify(expected)))).toEqual(expected);
});

it.each([{ noiseFloor: null }, { leakage: 0 }, { cableDelay: 3 }, { speed: 0 }])('refuses %o', (section) => {
  expect(impairmentsSchema.safeParse(section).error.issues[0].path).toEqual(Object.keys(section));
});

it('refuses a band that ends below its start', () => {
  expect(sweepSchema.safeParse({ start: '70 GHz' }).error.issues[0].message).toMatch(/61 GHz.*70 GHz/);
});

import { expect, it } from 'vitest';
import { DEFAULT_ANALYSIS_SETTINGS, resolveSettings, SETTING_RANGES } from './settings.js';

it.each(Object.entries(SETTING_RANGES))('takes %s to the ends of its range only', (key, { min, max }) => {
  for (const value of [min, max]) expect(resolveSettings({ [key]: value })[key]).toBe(value);
  for (const value of [min - 1, max + 1]) {
    expect(() => resolveSettings({ [key]: value })).toThrow(`${key} cannot be ${value}.`);
  }
});

it('gives an undefined setting its default, and takes the defaults when they are stated', () => {
  expect(resolveSettings({ asl: undefined })).toEqual(DEFAULT_ANALYSIS_SETTINGS);
  expect(resolveSettings(DEFAULT_ANALYSIS_SETTINGS)).toEqual(DEFAULT_ANALYSIS_SETTINGS);
});

it.each([
  [{ taper: 'kaiser' }, 'taper cannot be "kaiser".', 'Give "hann" or "hamming" or "blackman" or "none".'],
  [{ normalize: 1 }, 'normalize cannot be 1.', 'Give "peak" or "energy" or "none".'],
  [{ asl: '0.8' }, 'asl cannot be "0.8".', 'Give a number from 0 to 1.'],
])('refuses %j, and says what it takes', (given, problem, cure) => {
  expect(() => resolveSettings(given)).toThrow(problem);
  expect(() => resolveSettings(given)).toThrow(expect.objectContaining({ cure }));
});

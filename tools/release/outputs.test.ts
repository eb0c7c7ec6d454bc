import { beforeAll, describe, expect, test } from 'vitest';
import { CURRENT } from './built-package.js';
import { missingFrom } from './offer.js';
import { RELEASES } from './releases.js';
import { lostKeys } from './survey/json-keys.js';
import { surveyOutputs } from './survey/outputs.js';

let current;
beforeAll(async () => {
  current = await surveyOutputs(CURRENT);
});

describe.each(RELEASES)('the output of $version', ({ read }) => {
  const { json, names } = read('outputs.json');

  test.each(Object.keys(json))('keeps its JSON keys: %s', (name) => {
    expect(lostKeys(current.json[name] ?? {}, json[name])).toEqual([]);
  });

  test('keeps its files, columns and variables', () => {
    expect(missingFrom(current.names, names)).toEqual([]);
  });
});

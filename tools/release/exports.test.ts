import { expect, test } from 'vitest';
import { CURRENT } from './built-package.js';
import { missingFrom } from './offer.js';
import { RELEASES } from './releases.js';
import { surveyExports } from './survey/exports.js';

test.each(RELEASES)('the entry points of $version export all that they did', async ({ read }) => {
  expect(missingFrom(await surveyExports(CURRENT), read('exports.json'))).toEqual([]);
});

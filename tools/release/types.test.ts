import { expect, test } from 'vitest';
import { CURRENT } from './built-package.js';
import { RELEASES } from './releases.js';
import { brokenTypes } from './types/broken-types.js';
import { compile } from './types/program.js';

const compiled = compile(
  CURRENT,
  RELEASES.map(({ path }) => path('declarations.d.ts')),
);

test.each(RELEASES)('a program typed against $version still compiles', ({ path }) => {
  expect(brokenTypes(compiled, path('declarations.d.ts'))).toEqual([]);
});

import { builtinModules } from 'node:module';
import js from '@eslint/js';
import nx from '@nx/eslint-plugin';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

const TESTS = ['**/*.test.ts', '**/testing/**'];

/** Data flows one way, and each step may import those before it. */
const MODELS = ['core', 'channel', 'instruments', 'analysis'];
const PIPELINE = [...MODELS, 'scenario', 'campaign', 'validation', 'dataset'];
const before = (/** @type {string} */ step) => PIPELINE.slice(0, PIPELINE.indexOf(step));
const BROWSER_SAFE = [...PIPELINE, 'formats', 'figures'];

const MAY_IMPORT = {
  core: [],
  channel: ['core'],
  instruments: ['core'],
  analysis: ['core'],
  scenario: before('scenario'),
  campaign: before('campaign'),
  validation: before('validation'),
  dataset: before('dataset'),
  formats: ['core'],
  figures: PIPELINE,
  remote: ['core', 'instruments'],
  library: BROWSER_SAFE,
  web: BROWSER_SAFE,
  cli: [...BROWSER_SAFE, 'remote'],
  tools: [...BROWSER_SAFE, 'remote'],
};

const NODE_MODULES = {
  regex: `^(node:.*|${builtinModules.join('|')})$`,
  message: 'This project also runs in a browser.',
};

const RESULT_TYPES_ONLY = {
  regex: '^@hornscan/(?!core)',
  allowTypeImports: true,
  message: 'Figures draw results, and compute none: import only types.',
};

export default defineConfig(
  { ignores: ['**/dist/**', '**/fixtures/**'] },
  js.configs.recommended,
  tseslint.configs.strictTypeChecked,
  {
    files: ['**/*.{ts,tsx,mts,mjs}'],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: process.cwd() } },
    plugins: { '@nx': /** @type {import('eslint').ESLint.Plugin} */ (/** @type {unknown} */ (nx)) },
    rules: {
      eqeqeq: 'error',
      'no-undef': 'off',
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@nx/enforce-module-boundaries': [
        'error',
        {
          allow: ['../../../package.json'],
          checkDynamicDependenciesExceptions: ['@hornscan/.*'],
          depConstraints: Object.entries(MAY_IMPORT).map(([project, allowed]) => ({
            sourceTag: `scope:${project}`,
            onlyDependOnLibsWithTags: allowed.map((name) => `scope:${name}`),
          })),
        },
      ],
    },
  },
  {
    files: [...[...BROWSER_SAFE, 'library'].map((name) => `packages/${name}/src/**`), 'apps/web/src/**'],
    ignores: TESTS,
    rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns: [NODE_MODULES] }] },
  },
  {
    files: ['packages/figures/src/**'],
    ignores: TESTS,
    rules: {
      '@typescript-eslint/no-restricted-imports': ['error', { patterns: [NODE_MODULES, RESULT_TYPES_ONLY] }],
    },
  },
  // The examples import the installed package, and the install check type-checks them against it.
  { files: [...TESTS, 'apps/cli/examples/**'], extends: [tseslint.configs.disableTypeChecked] },
);

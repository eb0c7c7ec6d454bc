// ESLint's rule against cycles passes over imports of types, and knows nothing of folders.

/** @type {import('dependency-cruiser').IConfiguration} */
export default {
  forbidden: [
    {
      name: 'no-cycle-between-files',
      comment: 'Move what both need into a file of its own.',
      severity: 'error',
      from: {},
      to: { circular: true },
    },
    {
      name: 'no-cycle-between-folders',
      comment: 'Put what they share below both, or what assembles them above.',
      severity: 'error',
      scope: 'folder',
      from: { path: '^(packages|apps)/[^/]+/src/[^/]+$' },
      to: { circular: true },
    },
    {
      name: 'unresolved',
      comment: 'An import that cannot be followed could hide a cycle.',
      severity: 'error',
      from: {},
      to: { couldNotResolve: true, path: '^([.]|@hornscan/)' },
    },
  ],
  options: {
    tsPreCompilationDeps: true,
    exclude: 'node_modules|/fixtures/|/testing/|[.]test[.]ts$',
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'default'] },
  },
};

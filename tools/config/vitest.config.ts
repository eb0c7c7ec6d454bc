import { defineConfig } from 'vitest/config';

// Files share their workers' modules: importing mathjs anew for each would take longer than the tests.
const shared = { isolate: false, testTimeout: 120_000, hookTimeout: 120_000 };

export default defineConfig({
  test: {
    // Vitest would leave one core idle, which on a small machine is half of them.
    maxWorkers: '100%',
    projects: [
      {
        test: {
          ...shared,
          name: 'unit',
          include: ['{packages,apps}/*/src/**/*.test.ts', 'tools/release/*.test.ts'],
        },
      },
      { test: { ...shared, name: 'outside', include: ['tools/checks/**/*.test.ts'] } },
    ],
  },
});

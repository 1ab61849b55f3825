import { defineConfig } from 'vitest/config';

// The tests that Stryker runs, once for each of thousands of mutants. None may take more than a moment.
export default defineConfig({
  test: {
    include: ['test/app/{engine,gate,inspection,power,tuning}/**/*.test.ts', 'test/app/verdict.test.ts'],
    pool: 'threads',
    maxWorkers: 1,
    isolate: false,
    testTimeout: 5000,
  },
});

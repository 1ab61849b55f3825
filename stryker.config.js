/** @type {import('@stryker-mutator/api/core').PartialStrykerOptions} */
export default {
  // The code that decides.
  mutate: [
    'app/gate/**/*.ts',
    'app/power/**/*.ts',
    'app/vcom/**/*.ts',
    'app/steps/vcom.ts',
    'app/engine/*.ts',
    'app/inspection/{grading,places}.ts',
    'app/visual-check/{defect-log,matching}.ts',
    'app/runs/verdict.ts',
    'app/limits/measurement.ts',
  ],
  testRunner: 'vitest',
  // Coverage already picks the tests for each mutant, so the search for related files would only cost time.
  vitest: { configFile: 'test/mutation.config.js', related: false },
  coverageAnalysis: 'perTest',
  disableTypeChecks: false,
  ignorePatterns: ['/.stryker', '/dist', '/docs', '/release', '/test-results'],
  // Generous, so that a busy machine cannot pass a survivor off as a timeout. Endless loops meet the tests' own bounds.
  timeoutMS: 15_000,
  thresholds: { high: 95, low: 90, break: 90 },
  incremental: true,
  incrementalFile: '.stryker/incremental.json',
  tempDirName: '.stryker/sandboxes',
  reporters: ['clear-text', 'progress', 'html'],
  clearTextReporter: { reportTests: false, logTests: false },
  htmlReporter: { fileName: '.stryker/report.html' },
};

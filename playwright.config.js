import { defineConfig } from '@playwright/test';
import { LONG } from './test/support/length.js';

const QUICK = '{bring-up,operator}.spec.ts';

export default defineConfig({
  testDir: 'test/e2e',
  ...(LONG ? { testMatch: '*.spec.ts', testIgnore: QUICK } : { testMatch: QUICK }),
  globalSetup: './test/support/build-first.js',
  timeout: 120_000,
  expect: { timeout: 20_000 },
  // The long ones keep real datasheet intervals, and share a display.
  workers: LONG ? 1 : 2,
  forbidOnly: true,
  reporter: 'list',
  use: {
    viewport: { width: 1366, height: 768 },
    launchOptions: { executablePath: process.env.CHROMIUM_PATH || undefined },
  },
});

import { defineConfig } from 'vitest/config';
import { LONG } from './test/support/length.js';

// The limits only catch a hang: no test measures speed.
const limits = { testTimeout: 1_800_000, hookTimeout: 300_000 };

const virtual = LONG
  ? ['test/{campaign,model,install}/**/*.test.ts']
  : ['test/{app,native,main,campaign,model}/**/*.test.ts'];

export default defineConfig({
  test: {
    globalSetup: 'test/support/build-first.js',
    projects: [
      { test: { ...limits, name: 'virtual', include: virtual, maxWorkers: 2 } },
      // These keep real datasheet intervals across processes, so they get the machine to themselves.
      {
        test: {
          ...limits,
          name: 'realtime',
          include: LONG ? ['test/realtime/**/*.test.ts'] : ['test/realtime/{kill,i2c-dev,supplies}.test.ts'],
          maxWorkers: 1,
          sequence: { groupOrder: 1 },
        },
      },
    ],
  },
});

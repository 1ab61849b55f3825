import { defineConfig } from 'vitest/config';
import { LONG } from './test/support/length.js';

// The limits only catch a hang: no test measures speed.
const limits = { testTimeout: 1_800_000, hookTimeout: 300_000 };

const ONLY_LONG = [
  'test/install/*.test.ts',
  'test/main/{broken-chain,plant-http,plant-postgres,report-languages,reports,reports-in-readers,restore}.test.ts',
];
const SAMPLED = ['test/{campaign,model}/*.test.ts'];

const virtual = LONG
  ? { include: [...SAMPLED, ...ONLY_LONG] }
  : { include: [...SAMPLED, 'test/{app,native,main}/**/*.test.ts'], exclude: ONLY_LONG };
const realtime = LONG
  ? { include: ['test/realtime/{kill,kill-slots,export-during-run,launcher}.test.ts'] }
  : { include: ['test/realtime/*.test.ts'], exclude: ['**/{export-during-run,launcher}.test.ts'] };

export default defineConfig({
  test: {
    globalSetup: 'test/support/build-first.js',
    projects: [
      { test: { ...limits, ...virtual, name: 'virtual', maxWorkers: 2 } },
      // These keep real datasheet intervals across processes, so they get the machine to themselves.
      { test: { ...limits, ...realtime, name: 'realtime', maxWorkers: 1, sequence: { groupOrder: 1 } } },
    ],
  },
});

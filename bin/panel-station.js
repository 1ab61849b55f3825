#!/usr/bin/env node
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { nodeIsUsable, relaunch } from './runtime.js';

if (nodeIsUsable()) createRequire(import.meta.url)('../dist/main/cli.cjs');
else relaunch([fileURLToPath(new URL('relaunched.js', import.meta.url)), ...process.argv.slice(2)]);

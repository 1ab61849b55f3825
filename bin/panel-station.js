#!/usr/bin/env node
import { fileURLToPath } from 'node:url';
import { loadCli } from './load-cli.js';
import { nodeIsUsable, relaunch } from './runtime.js';

if (nodeIsUsable()) loadCli();
else relaunch([fileURLToPath(new URL('relaunched.js', import.meta.url)), ...process.argv.slice(2)]);

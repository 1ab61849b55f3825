import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { usableNode } from '../bin/runtime.js';
import { root } from './ensure.js';

const stryker = path.join(root, 'node_modules', '@stryker-mutator', 'core', 'bin', 'stryker.js');
const args = [stryker, 'run', ...process.argv.slice(2)];
process.exit(spawnSync(usableNode(), args, { cwd: root, stdio: 'inherit' }).status ?? 1);

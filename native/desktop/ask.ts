import { execFile } from 'node:child_process';
import { StationFault } from '../../app/text/errors.ts';

const TIMEOUT_MS = 4000;

/** What one of the desktop's tools prints. Undefined if it is missing or has no answer. One that hangs vouches for nothing. */
export const outputOf = (tool: string, ...args: string[]) =>
  new Promise<string | undefined>((resolve, reject) => {
    const options = { timeout: TIMEOUT_MS, windowsHide: true, env: { ...process.env, LC_ALL: 'C' } };
    execFile(tool, args, options, (error, stdout) => {
      if (error?.killed) reject(new StationFault('fault.timeout', { device: tool, ms: TIMEOUT_MS }));
      else resolve(error ? undefined : stdout);
    });
  });

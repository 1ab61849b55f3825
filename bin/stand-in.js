import { spawn } from 'node:child_process';
import { isatty } from 'node:tty';

const onWindows = process.platform === 'win32';

/**
 * Starts a program that stands in for this launcher: it gets our signals, and we exit with its status.
 * If we are killed its IPC channel closes, which the station takes as its cue to power down.
 * @param {string} program
 * @param {string[]} args
 */
export function standIn(program, args) {
  // Windows kills a Node's children with it, unless they are detached. Those have no console, so we relay ours.
  const streams = [0, 1, 2].map((descriptor) => (onWindows && isatty(descriptor) ? 'pipe' : 'inherit'));
  const child = spawn(program, args, {
    detached: onWindows,
    // Chromium takes descriptor 3 for itself.
    stdio: [...streams, 'ignore', 'ipc'],
    env: { ...process.env, PANEL_STATION_RELAYED_CONSOLE: streams[1] === 'pipe' ? '1' : undefined },
  });
  if (child.stdin) process.stdin.pipe(child.stdin).on('error', () => undefined);
  child.stdout?.pipe(process.stdout);
  child.stderr?.pipe(process.stderr);

  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGBREAK'])) {
    // On Windows kill() is instant death, with no power-down.
    process.on(signal, () => (onWindows ? child.send('SIGINT', () => undefined) : child.kill(signal)));
  }
  child.on('exit', (status) => {
    // Not exit(), as relayed output may still be on its way.
    process.exitCode = status ?? 3;
    if (child.stdin) process.stdin.destroy();
  });
}

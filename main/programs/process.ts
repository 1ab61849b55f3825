import { spawn, type ChildProcess } from 'node:child_process';
import { ignore } from '../../app/time/concurrency.ts';

const MOST_OUTPUT_BYTES = 1e6;
const QUOTED_CHARACTERS = 300;
/** For what it had printed to arrive. A process that has left its group may hold the pipes for ever. */
const DRAIN_MS = 500;

export interface Launch {
  command: string;
  args: string[];
  cwd: string;
  input: string;
  timeoutMs: number;
}

const isWindows = process.platform === 'win32';

/** With whatever it has started. */
function endTree(child: ChildProcess): void {
  if (child.pid === undefined) return;
  if (isWindows) {
    if (child.exitCode !== null) return;
    const alone = () => child.kill();
    spawn('taskkill', ['/pid', String(child.pid), '/T', '/F'], { stdio: 'ignore', windowsHide: true })
      .on('error', alone)
      .on('exit', alone);
    return;
  }
  try {
    process.kill(-child.pid, 'SIGKILL');
  } catch {
    // Nothing is left of it.
  }
}

/** The station's secrets stay its own, and a program that is an Electron app must not start as Node. */
const environment = () =>
  Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(PANEL_STATION_|ELECTRON_RUN_AS)/i.test(name)));

function cannotStart(command: string, error: NodeJS.ErrnoException): string {
  if (error.code === 'EACCES') return `${command} may not be run. Make it executable, or name its interpreter`;
  if (error.code !== 'ENOENT') return `${command} did not start (${error.message})`;
  return `${command} was not found. ${/\s/.test(command) ? 'There is no shell: give its arguments as args' : 'Install it, or give its path'}`;
}

/** Resolves with its standard output, if it ends in time with status 0. It has no shell, and never outlives this. */
export function runProcess({ command, args, cwd, input, timeoutMs }: Launch, signal: AbortSignal): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const child = spawn(command, args, { cwd, env: environment(), detached: !isWindows, windowsHide: true });
    const output: Buffer[] = [];
    let [bytes, lastWords] = [0, ''];
    let failure: string | undefined;
    let draining: NodeJS.Timeout | undefined;

    const stop = (why: string) => {
      failure ??= why;
      endTree(child);
    };
    const onAbort = () => stop('It was stopped');
    const deadline = setTimeout(() => stop(`It did not end within its timeoutMs of ${timeoutMs / 1000} s`), timeoutMs);
    const finish = () => {
      clearTimeout(deadline);
      clearTimeout(draining);
      signal.removeEventListener('abort', onAbort);
      child.stdout?.destroy();
      child.stderr?.destroy();
      const said = lastWords.replace(/[\s\p{Cc}]+/gu, ' ').trim();
      if (failure === undefined) resolve(Buffer.concat(output));
      else reject(new Error(said ? `${failure}: ${said}` : failure));
    };
    const count = ({ length }: Buffer) => {
      if ((bytes += length) > MOST_OUTPUT_BYTES) stop(`It printed more than ${MOST_OUTPUT_BYTES / 1e6} MB`);
      return bytes <= MOST_OUTPUT_BYTES;
    };

    signal.addEventListener('abort', onAbort);
    child.on('error', (error) => {
      failure ??= cannotStart(command, error);
      finish();
    });
    child.on('exit', (status, bySignal) => {
      if (status !== 0) failure ??= bySignal ? `It was ended by ${bySignal}` : `It ended with status ${status}`;
      endTree(child);
      draining = setTimeout(finish, DRAIN_MS);
    });
    child.on('close', finish);
    child.stdout.on('data', (chunk: Buffer) => count(chunk) && output.push(chunk));
    child.stderr.on(
      'data',
      (chunk: Buffer) => count(chunk) && (lastWords = (lastWords + chunk.toString()).slice(-QUOTED_CHARACTERS)),
    );
    // It need not read its input.
    child.stdin.on('error', ignore).end(input);
  });
}

import type { TaskControls } from '../tasks/run-task.ts';

export const PROGRESS_HELP = 'print each percent on a line of stderr (a terminal shows progress anyway)';

/** Ctrl+C cancels the task, which then removes its unfinished file. Progress goes to stderr, as stdout may be that file. */
export async function longTask<Result>(
  { progress }: { progress?: boolean },
  run: (controls: TaskControls) => Promise<Result>,
): Promise<Result> {
  const { stderr } = process;
  const interrupted = new AbortController();
  process.once('SIGINT', () => interrupted.abort());
  const inPlace = stderr.isTTY && !progress;
  function onProgress(percent: number): void {
    if (progress || inPlace) stderr.write(inPlace ? `\r${percent} %` : `${percent} %\n`);
  }
  try {
    return await run({ signal: interrupted.signal, onProgress });
  } finally {
    if (inPlace) stderr.write(`\r${' '.repeat('100 %^C'.length)}\r`);
  }
}

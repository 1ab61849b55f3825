import { setImmediate as nextTurn } from 'node:timers/promises';
import type { TextKey } from '../../app/text/message.ts';
import { logCrash } from '../log/log.ts';

const PARENT_POLL_MS = 200;
const parent = process.ppid;

function parentIsGone(): boolean {
  try {
    process.kill(parent, 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
}

/** A launcher that is killed sends no signal. It may have gone already, while the station was opening. */
function whenLauncherEnds(stop: () => void): void {
  if (process.send) {
    // On Windows, bin/stand-in.js passes Ctrl+C on as a message.
    process.on('message', (message) => message === 'SIGINT' && stop());
    process.on('disconnect', stop).channel?.unref();
    if (!process.connected) stop();
  } else if (process.env.PANEL_STATION_WATCH_PARENT) {
    // panel-station.cmd can open no channel.
    const check = () => {
      if (!parentIsGone()) return;
      clearInterval(poll);
      stop();
    };
    const poll = setInterval(check, PARENT_POLL_MS).unref();
    check();
  }
}

/** Turns every way that this process can be told to end, short of SIGKILL, into a call of `stop`. It may come twice. */
export function guardProcess(stop: (why: TextKey, crashed: boolean) => void): void {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGBREAK'])
    process.on(signal, () => stop('abort.shutdown', false));
  for (const event of ['uncaughtException', 'unhandledRejection']) {
    process.on(event, (error: unknown) => {
      console.error(error);
      logCrash(error);
      stop('abort.internal-error', true);
    });
  }
  // A closed terminal must not turn every message into a new crash.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
  whenLauncherEnds(() => stop('abort.shutdown', false));
}

/** Opening a station may never yield, so a Ctrl+C or a launcher's end during it is still unread. */
export async function hearPendingStop(): Promise<void> {
  // Only between two turns is the event loop sure to have polled.
  await nextTurn();
  await nextTurn();
}

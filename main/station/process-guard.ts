import type { TextKey } from '../../app/text/message.ts';
import { logCrash } from '../log/log.ts';

/** Turns every way that this process can be told to end, short of SIGKILL, into a call of `stop`. It may come twice. */
export function guardProcess(stop: (why: TextKey, crashed: boolean) => void): void {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGBREAK'])
    process.on(signal, () => stop('abort.shutdown', false));
  // The launcher that switched to a newer Node was killed.
  if (process.channel) process.on('disconnect', () => stop('abort.shutdown', false)).channel?.unref();
  for (const event of ['uncaughtException', 'unhandledRejection']) {
    process.on(event, (error: unknown) => {
      console.error(error);
      logCrash(error);
      stop('abort.internal-error', true);
    });
  }
  // A closed terminal must not turn every message into a new crash.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
}

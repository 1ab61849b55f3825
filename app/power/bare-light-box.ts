import { Abort, Refusal } from '../text/errors.ts';
import { sleep, type Clock } from '../time/clock.ts';
import type { Fixture } from './fixture.ts';
import { Heartbeat } from './heartbeat.ts';

const PERIOD_MS = 50;
const TIME_LIMIT_MS = 600_000;

/** Lights the box with no panel on it, for as long as the work takes. The caller switches it off. */
export async function lightBareBox<T>(
  fixture: Fixture,
  clock: Clock,
  access: AbortController,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const heartbeat = new Heartbeat(fixture, clock);
  const endAt = clock.now() + TIME_LIMIT_MS;
  const check = async () => {
    const { seated, emergencyStop } = await fixture.io.inputs();
    if (emergencyStop) throw new Abort('abort.emergency-stop');
    if (seated) throw new Refusal('station.seated');
    if (clock.now() > endAt) throw new Abort('abort.console-idle');
  };
  const watch = async () => {
    for (;;) {
      await sleep(clock, PERIOD_MS, access.signal);
      await heartbeat.beatIfDue();
      await check();
    }
  };

  await check();
  await heartbeat.arm();
  await fixture.io.set({ lightBox: true });
  const watching = watch().catch((error: unknown) => access.abort(error));
  try {
    return await work(access.signal);
  } finally {
    access.abort();
    await watching;
  }
}

import type { DisplayHost } from '../../app/display/pattern-link.ts';
import { Refusal } from '../../app/text/errors.ts';
import type { TextKey } from '../../app/text/message.ts';
import { ignore } from '../../app/time/concurrency.ts';
import { RealClock } from '../../native/time/real-clock.ts';
import { VirtualClock } from '../../native/time/virtual-clock.ts';
import { DataFolder, defaultDataPath } from '../data/folder.ts';
import { Station } from './station.ts';
import { keepMemorySteady } from './steady-memory.ts';

export interface LaunchFlags {
  data?: string;
  sim?: boolean;
  /** Skip the simulated bench's waits. */
  fast?: boolean;
}

export const dataPathFor = ({ data, sim }: LaunchFlags): string => data ?? defaultDataPath(sim ?? false);

/** Opens a station that has a screen, for Electron or the web host. */
export async function launchStation(flags: LaunchFlags, displayHost: DisplayHost): Promise<Station> {
  if (flags.fast && !flags.sim) throw new Refusal('sim.flag', { flag: '--fast' });
  const clock = flags.fast ? new VirtualClock() : new RealClock();
  const station = await Station.open({
    folder: new DataFolder(dataPathFor(flags)),
    simulated: flags.sim,
    clock,
    displayHost,
  });
  keepMemorySteady();
  if (clock instanceof VirtualClock) clock.paced = () => station.waitingForOutside;
  return station;
}

/** Opening powers down whatever a crash left on, so a stop that comes meanwhile waits for it. */
export const closeOnceOpen = (opening: Promise<Station>, why: TextKey): Promise<void> =>
  opening.then((station) => station.close(why), ignore);

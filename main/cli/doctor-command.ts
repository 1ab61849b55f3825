import type { Command } from 'commander';
import type { Check } from '../../app/bring-up/check.ts';
import { Refusal } from '../../app/text/errors.ts';
import { RealClock } from '../../native/time/real-clock.ts';
import { loadSettings } from '../settings/load-settings.ts';
import { slotsIn } from '../settings/slot-settings.ts';
import { examineStation } from '../station/examine.ts';
import { lendersFor, wireHardware, type Wired } from '../station/wire-hardware.ts';
import { lockFolder } from '../storage/folder-lock.ts';
import { act, EXIT, table, withRecords } from './command.ts';
import { warningLines } from './warnings.ts';

export function addDoctor(program: Command): void {
  act(program.command('doctor').description('check each configured device, by reading only'), (flags) =>
    withRecords(flags, async ({ state }, folder) => {
      const settings = loadSettings(folder);
      const simulated = flags.sim ?? state.simulated ?? false;
      if (!simulated && !settings.config.fixture) throw new Refusal('station.no-fixture');
      const unlock = lockFolder(folder);
      const [slots, clock] = [slotsIn(settings, simulated), new RealClock()];
      const wired: Wired[] = [];
      try {
        const checks: (Check & { slot: number })[] = [];
        for (const one of slots) {
          const { hardware, simulation } = wireHardware(
            () => one.settings,
            simulated,
            clock,
            state,
            lendersFor(one, wired),
          );
          const slot = wired.push({ hardware, simulation });
          const found = await examineStation(folder, one.settings, hardware, simulated);
          checks.push(...found.map((check) => ({ ...check, slot })));
        }
        const ok = checks.every((check) => check.ok);
        const text = table(
          checks.map((check) => [
            check.ok ? 'ok' : 'FIX',
            ...(slots.length > 1 ? [`Slot ${check.slot}`] : []),
            check.device,
            check.detail,
          ]),
        );
        return {
          json: { ok, simulated, checks, warnings: settings.warnings },
          text: [text, ...warningLines(settings.warnings), ...(simulated ? ['(simulated)'] : [])].join('\n'),
          exit: ok ? EXIT.done : EXIT.error,
        };
      } finally {
        await Promise.all(wired.map(({ hardware }) => hardware.close()));
        unlock();
      }
    }),
  );
}

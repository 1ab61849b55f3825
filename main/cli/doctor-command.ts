import type { Command } from 'commander';
import { Refusal } from '../../app/text/errors.ts';
import { RealClock } from '../../native/time/real-clock.ts';
import { loadSettings } from '../settings/load-settings.ts';
import { examineStation } from '../station/examine.ts';
import { wireHardware } from '../station/wire-hardware.ts';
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
      const { hardware } = wireHardware(() => settings, simulated, new RealClock(), state);
      try {
        const checks = await examineStation(folder, settings, hardware, simulated);
        const ok = checks.every((check) => check.ok);
        const text = table(checks.map((check) => [check.ok ? 'ok' : 'FIX', check.device, check.detail]));
        return {
          json: { ok, simulated, checks, warnings: settings.warnings },
          text: [text, ...warningLines(settings.warnings), ...(simulated ? ['(simulated)'] : [])].join('\n'),
          exit: ok ? EXIT.done : EXIT.error,
        };
      } finally {
        await hardware.close();
        unlock();
      }
    }),
  );
}

import type { Command } from 'commander';
import { closeOnceOpen, launchStation } from '../station/launch.ts';
import { guardProcess } from '../station/process-guard.ts';
import { WebHost } from '../web/web-host.ts';
import { act, EXIT, print, wholeNumber } from './command.ts';

export function addServe(program: Command): void {
  const command = program
    .command('serve')
    .description('run the station for a browser on this PC')
    .option('--port <port>', 'the port on 127.0.0.1 (default: any free one)', wholeNumber(65_535))
    .option('--fast', 'skip the simulated bench’s waits');
  act<{ port?: number; fast?: boolean }>(command, async (flags) => {
    const host = new WebHost();
    const opening = launchStation(flags, host);
    const stopped = new Promise<boolean>((resolve) =>
      guardProcess((why, crashed) => void closeOnceOpen(opening, why).finally(() => resolve(crashed))),
    );
    const station = await opening;
    try {
      await host.listen(station, flags.port ?? 0);
      const displays = [...new Set(station.slots.all.map(({ owners }) => owners.display))];
      const json = {
        url: host.address(),
        patternUrl: host.patternAddress(),
        patternUrls: Object.fromEntries(displays.map((slot) => [slot, host.patternAddress(slot)])),
        data: station.options.folder.root,
        simulated: station.data.simulated,
      };
      const patternLines = (station.data.simulated ? [] : displays).map((slot) => {
        const whose = displays.length > 1 ? `slot ${slot}’s` : 'the panel’s';
        return `Open this full screen on ${whose} display: ${host.patternAddress(slot)}`;
      });
      print({ json, text: [`Panel Station is at ${json.url}`, ...patternLines].join('\n') }, flags);
      if (await stopped) process.exitCode = EXIT.error;
    } finally {
      await station.close();
      host.close();
    }
    return undefined;
  });
}

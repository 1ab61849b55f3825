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
      const json = {
        url: host.address(),
        patternUrl: host.address('pattern.html'),
        data: station.options.folder.root,
        simulated: station.data.simulated,
      };
      const patternLine = station.data.simulated
        ? ''
        : `\nOpen this full screen on the panel’s display: ${json.patternUrl}`;
      print({ json, text: `Panel Station is at ${json.url}${patternLine}` }, flags);
      if (await stopped) process.exitCode = EXIT.error;
    } finally {
      await station.close();
      host.close();
    }
    return undefined;
  });
}

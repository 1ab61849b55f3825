import type { Command } from 'commander';
import { Refusal } from '../../app/text/errors.ts';
import { loadSettings } from '../settings/load-settings.ts';
import { drain } from '../plant/drain.ts';
import { Outbox } from '../plant/outbox.ts';
import { destinationsIn } from '../plant/receiver.ts';
import { act, EXIT, withRecords } from './command.ts';

export function addSync(program: Command): void {
  const command = program
    .command('sync')
    .description('send the plant’s receivers what they lack, once')
    .option('--retry-parked', 'also send rejected runs again')
    .option('--resend', 'send the whole history again, to a receiver that has lost some');
  act<{ retryParked?: boolean; resend?: boolean }>(command, (flags) =>
    withRecords(flags, async (records, folder) => {
      const { plant } = loadSettings(folder).config;
      const receivers = await Promise.all(
        destinationsIn(plant).map(async (destination) => {
          const outbox = new Outbox(records, destination);
          if (flags.retryParked) outbox.retryParked();
          if (flags.resend) outbox.rewind();
          const drained = await drain(folder, records, { plant, destination });
          return { ...outbox.status(), ...drained, parkedRuns: outbox.parked() };
        }),
      );
      if (receivers.length === 0) throw new Refusal('plant.no-receiver');
      const lines = receivers.flatMap(({ kind, address, sending, delivered, backlog, parked, error, parkedRuns }) => [
        sending
          ? `${address}: ${delivered} delivered, ${backlog} waiting, ${parked} parked`
          : `${address}: nothing sent, as these runs are simulated. To send them, set plant.${kind}.acceptSimulated.`,
        ...(error === null ? [] : [`  Stopped: ${error}`]),
        ...parkedRuns.map(({ serial, attempt, reason }) => `  Parked: ${serial}, attempt ${attempt}: ${reason}`),
      ]);
      const stopped = receivers.some(({ error }) => error !== null);
      const exit = stopped ? EXIT.error : receivers.some(({ parked }) => parked > 0) ? EXIT.fail : EXIT.done;
      return { json: { receivers }, text: lines.join('\n'), exit };
    }),
  );
}

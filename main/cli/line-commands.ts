import { Option, type Command } from 'commander';
import fs from 'node:fs';
import { z } from 'zod';
import { COMMAND_LINE } from '../../app/audit/audit.ts';
import { personShape } from '../../app/people/people.ts';
import { ROLES, type Role } from '../../app/people/person.ts';
import { Refusal } from '../../app/text/errors.ts';
import { releaseHold } from '../lists/holds.ts';
import { act, table, wholeNumber, withRecords } from './command.ts';
import { idIn } from './typed-labels.ts';

export function addRelease(program: Command): void {
  const release = program
    .command('release <serial>')
    .description('take a serial off hold')
    .requiredOption('--reason <text>', 'why')
    .option('--list <name>', 'lift only this list’s hold (default: every hold on it)');
  act<{ reason: string; list?: string }>(release, (flags, label = '') =>
    withRecords(flags, (records, folder) => {
      const serial = idIn(folder, label);
      const from = releaseHold(records, serial, { who: COMMAND_LINE, reason: flags.reason }, flags.list);
      const hold = records.line.holdOf(serial) ?? null;
      const text = `Released from ${from}.${hold === null ? '' : ` It is still on hold (${hold}).`}`;
      return { json: { released: serial, from, hold }, text };
    }),
  );
}

export function addPerson(program: Command): void {
  const command = program
    .command('person <name>')
    .description('add or change a person, such as an engineer who has lost their PIN')
    .addOption(new Option('--role <role>').choices(ROLES).makeOptionMandatory())
    .option('--badge <text>', 'their badge’s barcode (default: a new one, or as it is)')
    .option('--pin-stdin', 'read a new PIN from standard input');
  act<{ role: Role; badge?: string; pinStdin?: boolean }>(command, (flags, name = '') =>
    withRecords(flags, async ({ people }) => {
      const find = () => people.all.find((person) => person.name.toLowerCase() === name.trim().toLowerCase());
      const pin = flags.pinStdin ? fs.readFileSync(0, 'utf8').trim() : '';
      const change = z
        .object(personShape)
        .safeParse({ ...find(), name, role: flags.role, badge: flags.badge, active: true, pin });
      if (!change.success) throw new Refusal('input.invalid', { detail: z.prettifyError(change.error) });
      await people.save(change.data, COMMAND_LINE);
      return { json: find(), text: `Saved. Their badge is ${find()?.badge}.` };
    }),
  );
}

export function addAudit(program: Command): void {
  const command = program
    .command('audit')
    .description('the audit trail, newest first')
    .option('--limit <n>', 'how many entries', wholeNumber(100_000), 100);
  act<{ limit: number }>(command, (flags) =>
    withRecords(flags, ({ audit }) => {
      const json = audit.latest(flags.limit);
      return { json, text: table(json.map(({ at, who, action, subject }) => [at, who ?? '-', action, subject])) };
    }),
  );
}

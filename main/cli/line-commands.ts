import { Option, type Command } from 'commander';
import fs from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { COMMAND_LINE } from '../../app/audit/audit.ts';
import { labelContext } from '../../app/config/settings.ts';
import { LIST_KINDS, MAX_LIST_BYTES, type ListKind } from '../../app/lists/list.ts';
import { personShape } from '../../app/people/people.ts';
import { ROLES, type Role } from '../../app/people/person.ts';
import { Refusal } from '../../app/text/errors.ts';
import { english } from '../../app/text/message.ts';
import { readUserFile } from '../data/files.ts';
import { loadSettings } from '../settings/load-settings.ts';
import { importList, readList, releaseHold } from '../lists/lists.ts';
import { act, EXIT, table, wholeNumber, withRecords } from './command.ts';
import { idIn } from './typed-labels.ts';

const PREVIEW_ROWS = 20;

export function addImport(program: Command): void {
  const command = program
    .command('import <file>')
    .description('take a packing list or a hold list: CSV, TSV or xlsx')
    .addOption(new Option('--kind <kind>', 'what the list is').choices(LIST_KINDS).default('packing'))
    .addOption(new Option('--hold', 'the same as --kind hold').implies({ kind: 'hold' }))
    .option('--dry-run', 'show what would be imported');
  act<{ kind: ListKind; dryRun?: boolean }>(command, (flags, file = '') =>
    withRecords(flags, async (records, folder) => {
      const { kind, dryRun } = flags;
      const settings = loadSettings(folder);
      const list = await readList(readUserFile(file, MAX_LIST_BYTES), file, kind, labelContext(settings, Date.now()));
      if (!dryRun) {
        importList(records, list, kind, path.basename(file), COMMAND_LINE);
        const warnings = kind === 'hold' ? records.panels.blindSpots(settings.profiles).map(english) : [];
        const done = `Imported a ${kind} list. Serials: ${list.rows.length}.`;
        return {
          json: { imported: list.rows.length, kind, warnings },
          text: [done, ...warnings.map((warning) => `Warning: ${warning}`)].join('\n'),
        };
      }
      const preview = table(
        list.rows.slice(0, PREVIEW_ROWS).map(({ serial, carton, model }) => [serial, carton, model]),
      );
      const text = [
        preview,
        `${list.rows.length} rows can be read.`,
        ...list.problems.map(({ message }) => message),
      ].join('\n');
      return { json: list, text, exit: list.problems.length > 0 ? EXIT.refused : EXIT.done };
    }),
  );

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

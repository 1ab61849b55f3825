import { Option, type Command } from 'commander';
import path from 'node:path';
import { COMMAND_LINE } from '../../app/audit/audit.ts';
import { labelContext } from '../../app/config/settings.ts';
import { placeOf } from '../../app/lists/account.ts';
import { LIST_KINDS, type ListAccount, type ListKind, type ListNote, type ListPreview } from '../../app/lists/list.ts';
import { isoInstant } from '../../app/shifts/schedule.ts';
import { english } from '../../app/text/message.ts';
import { loadSettings } from '../settings/load-settings.ts';
import { runListTask } from '../tasks/list-task.ts';
import { act, EXIT, table, toStdout, withRecords, type Result } from './command.ts';

const PREVIEW_ROWS = 20;

const messagesOf = (notes: ListNote[]) => notes.map(({ message }) => message);

function accountLines({ read, guesses, skipped }: ListAccount, warnings: string[]): string[] {
  const sources = read.map(({ as, count, heading, ...place }) => [
    `  ${as}`,
    placeOf({ ...place, row: null })
      .map(english)
      .join(', ') + (heading ? ` (${heading})` : ''),
    count,
  ]);
  return [
    ...(read.length > 0 ? ['Read:', table(sources)] : []),
    ...messagesOf(guesses).map((text) => `Guessed: ${text}`),
    ...messagesOf(skipped).map((text) => `Skipped: ${text}`),
    ...warnings.map((text) => `Warning: ${text}`),
  ];
}

function presentPreview(list: ListPreview): Result {
  const rows = table(list.rows.slice(0, PREVIEW_ROWS).map(({ serial, carton, model }) => [serial, carton, model]));
  const lines = [
    rows,
    `${list.total} rows can be read.`,
    ...accountLines(list, messagesOf(list.warnings)),
    ...messagesOf(list.problems),
  ];
  return {
    json: null,
    text: lines.filter(Boolean).join('\n'),
    exit: list.problems.length > 0 ? EXIT.refused : EXIT.done,
  };
}

export function addImport(program: Command): void {
  const command = program
    .command('import <file>')
    .description('take a packing list or a hold list: text, or any Excel or OpenDocument workbook')
    .addOption(new Option('--kind <kind>', 'what the list is').choices(LIST_KINDS).default('packing'))
    .addOption(new Option('--hold', 'the same as --kind hold').implies({ kind: 'hold' }))
    .option('--dry-run', 'show what would be imported');
  act<{ kind: ListKind; dryRun?: boolean }>(command, (flags, file = '') =>
    withRecords(flags, async ({ panels }, folder) => {
      const { kind, dryRun, json } = flags;
      const settings = loadSettings(folder);
      const order = { source: file, name: path.basename(file), kind, context: labelContext(settings, Date.now()) };
      if (dryRun && !json) return presentPreview(await runListTask(folder, order));
      if (dryRun)
        return toStdout('rows.json', async (rowsFile) => {
          const { read, guesses, skipped, warnings, problems } = await runListTask(folder, { ...order, rowsFile });
          process.exitCode = problems.length > 0 ? EXIT.refused : EXIT.done;
          const rest = JSON.stringify({ problems, read, guesses, skipped, warnings: messagesOf(warnings) });
          return { before: '{"rows":', after: `,${rest.slice(1)}\n` };
        });

      const list = await runListTask(folder, { ...order, importAs: { who: COMMAND_LINE, at: isoInstant(Date.now()) } });
      const { total, read, guesses, skipped } = list;
      const warnings = [
        ...messagesOf(list.warnings),
        ...(kind === 'hold' ? panels.blindSpots(settings.profiles).map(english) : []),
      ];
      return {
        json: { imported: total, kind, warnings, read, guesses, skipped },
        text: [`Imported a ${kind} list. Serials: ${total}.`, ...accountLines(list, warnings)].join('\n'),
      };
    }),
  );
}

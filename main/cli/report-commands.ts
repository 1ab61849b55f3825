import { Option, type Command } from 'commander';
import path from 'node:path';
import { findLanguage, reportLanguage } from '../../app/config/settings.ts';
import { REPORT_FORMATS } from '../../app/config/station-config.ts';
import { forPlant, headingFor } from '../../app/reports/heading.ts';
import { CSV_TABLES, type CsvTable } from '../../app/reports/run-tables.ts';
import type { ReportFormat, Scope } from '../../app/reports/scope.ts';
import { runJson } from '../../app/runs/kept.ts';
import { checkDate, shiftAt, type Schedule } from '../../app/shifts/schedule.ts';
import { orRefusal, Refusal } from '../../app/text/errors.ts';
import { english } from '../../app/text/message.ts';
import { safeFileName } from '../data/files.ts';
import { loadLanguages } from '../settings/load-languages.ts';
import { loadSettings } from '../settings/load-settings.ts';
import { reportFileName } from '../reports/names.ts';
import type { Written } from '../reports/write-report.ts';
import { lockFolder } from '../storage/folder-lock.ts';
import { runTask } from '../tasks/run-task.ts';
import { act, toStdout, withRecords, type Result } from './command.ts';
import { longTask, PROGRESS_HELP } from './long-task.ts';
import { runHeadline } from './present-run.ts';
import { idIn } from './typed-labels.ts';

type ScopeFlags = Scope & { date?: string; out?: string; progress?: boolean };

const withScopeOptions = (command: Command) =>
  command
    .addOption(new Option('--date <date>', 'the shift’s date, YYYY-MM-DD').conflicts(['from', 'to']))
    .option('--shift <name>', 'only this shift')
    .option('--from <date>', 'the first day of a range')
    .option('--to <date>', 'its last day')
    .option('--job <work order>', 'only this job')
    .option('--carton <id>', 'only this carton')
    .option('--progress', PROGRESS_HELP);

function scopeFrom({ date, from = date, to = date, shift, job, carton }: ScopeFlags): Scope {
  return {
    from: from === undefined ? from : checkDate(from),
    to: to === undefined ? to : checkDate(to),
    shift,
    job,
    carton,
  };
}

/** With no day, job or carton, a report is of the shift in progress, or of today's shift of that name. */
function orPresentShift(scope: Scope, schedule: Schedule): Scope {
  if (scope.from ?? scope.to ?? scope.job ?? scope.carton) return scope;
  const { date, name } = shiftAt(schedule, Date.now());
  return { from: date, to: date, shift: scope.shift ?? name };
}

const written = (file: string, more = {}): Result => ({ json: { file, ...more }, text: `Wrote ${file}` });

/** On stderr, as stdout may be the file itself. */
function warned(made: Written) {
  const warnings = made.warnings.map(english);
  for (const warning of warnings) process.stderr.write(`Warning: ${warning}\n`);
  return { warnings };
}

const LANGUAGE_HELP = 'of a PDF, HTML or xlsx file, such as en, zh or zh-TW (default: the station’s)';

export function addHistory(program: Command): void {
  act(program.command('history <serial>').description('a panel’s runs, oldest first'), (flags, serial = '') =>
    withRecords(flags, ({ archive }, folder) => {
      const runs = archive.history(idIn(folder, serial));
      return { json: runs.map(runJson), text: runs.map(runHeadline).join('\n') || 'This serial has no runs.' };
    }),
  );

  const certificate = program
    .command('certificate <serial>')
    .description('a PDF of a panel’s latest run')
    .option('--out <file>', 'default: SERIAL.pdf')
    .option('--language <code>', LANGUAGE_HELP);
  act<{ out?: string; language?: string }>(certificate, (flags, serial = '') =>
    withRecords(flags, async ({ archive }, folder) => {
      const run = archive.attempts(idIn(folder, serial)).at(-1);
      if (!run) throw new Refusal('run.unknown', { text: serial });
      const file = path.resolve(flags.out ?? `${safeFileName(run.serial)}.pdf`);
      // A mistake in the settings must not stand in the way of a certificate.
      const settings = orRefusal(() => loadSettings(folder));
      const language =
        settings instanceof Refusal
          ? findLanguage(loadLanguages(folder), flags.language ?? 'en')
          : reportLanguage(settings, flags.language);
      return written(file, warned(await runTask(folder, 'certificate', { runId: run.id, language, file })));
    }),
  );
}

export function addReport(program: Command): void {
  const command = withScopeOptions(
    program.command('report').description('the report of a shift, a range of days, a job or a carton'),
  )
    .addOption(new Option('--format <format>', 'default: by --out’s ending, or json').choices(REPORT_FORMATS))
    .addOption(new Option('--table <table>', 'what a CSV holds').choices(CSV_TABLES).default('runs'))
    .option('--language <code>', LANGUAGE_HELP)
    .option('--plant', 'all stations, from the plant database')
    .option('--out <file>', 'write to a file');
  act<ScopeFlags & { format?: ReportFormat; table: CsvTable; plant?: boolean; language?: string }>(command, (flags) =>
    withRecords(flags, async ({ archive, state }, folder) => {
      const settings = loadSettings(folder);
      const format =
        flags.format ?? REPORT_FORMATS.find((ending) => flags.out?.toLowerCase().endsWith(`.${ending}`)) ?? 'json';
      const heading = headingFor(
        orPresentShift(scopeFrom(flags), settings.config),
        settings,
        archive,
        state.simulated ?? flags.sim ?? false,
      );
      const whole = flags.plant ? forPlant(heading, settings) : undefined;
      const language = reportLanguage(settings, flags.language);
      const order = { heading, format, language, table: flags.table, separator: settings.config.reports.separator };
      const write = (file: string) =>
        longTask(flags, (controls) =>
          whole
            ? runTask(folder, 'plantReport', { ...order, ...whole, file }, controls)
            : runTask(folder, 'report', { ...order, file }, controls),
        );
      const suitsStdout = flags.json ? format === 'json' : !(process.stdout.isTTY && ['pdf', 'xlsx'].includes(format));
      if (flags.out === undefined && suitsStdout)
        return toStdout('report', (file) => write(file).then((made) => (warned(made), {})));
      const file = path.resolve(flags.out ?? reportFileName(whole?.heading ?? heading, format));
      return written(file, { format, ...warned(await write(file)) });
    }),
  );
}

export function addExport(program: Command): void {
  const command = withScopeOptions(
    program.command('export').description('runs for other tools; by default, all of them'),
  )
    .addOption(new Option('--format <format>').choices(['openhtf']).default('openhtf'))
    .option('--out <path>', 'a folder, a .jsonl file or a .json file (default: an array on stdout)');
  act<ScopeFlags>(command, (flags) =>
    withRecords(flags, async ({ archive }, folder) => {
      const { scope } = headingFor(scopeFrom(flags), loadSettings(folder), archive, false);
      const write = (target: string) =>
        longTask(flags, (controls) => runTask(folder, 'openhtf', { scope, target }, controls));
      return flags.out === undefined
        ? toStdout('runs.json', (file) => write(file).then(() => ({})))
        : written(path.resolve(flags.out), { runs: await write(path.resolve(flags.out)) });
    }),
  );
}

export function addDemo(program: Command): void {
  act(program.command('demo').description('fill a simulated data folder with a believable week'), (flags) =>
    withRecords({ ...flags, sim: true }, async ({ state }, folder) => {
      const unlock = lockFolder(folder);
      try {
        state.claim(true, folder.root);
        const runs = await longTask({}, (controls) => runTask(folder, 'demo', Date.now(), controls));
        return {
          json: { runs, data: folder.root },
          text: `Added ${runs} simulated runs to ${folder.root}. Look for a bad lot, and a drift.`,
        };
      } finally {
        unlock();
      }
    }),
  );
}

import { Command, CommanderError } from 'commander';
import { Refusal, reportOf } from '../../app/text/errors.ts';
import { giveEachAdapterAThread } from '../../native/transports/thread-pool.ts';
import manifest from '../../package.json' with { type: 'json' };
import { EXIT } from './command.ts';
import { addDecode, addProfile } from './label-commands.ts';
import { addLanguage } from './language-commands.ts';
import { addDemo, addExport, addHistory, addReport } from './report-commands.ts';
import { addKeeping } from './records-commands.ts';
import { addPanel } from './panel-commands.ts';
import { addSync } from './sync-command.ts';
import { addRun } from './run-command.ts';
import { addServe } from './serve-command.ts';
import { addSettings } from './settings-commands.ts';
import { addDoctor } from './doctor-command.ts';
import { addFiles } from './files-command.ts';
import { addImport } from './import-command.ts';
import { addInspect } from './inspect-command.ts';
import { addAudit, addPerson, addRelease } from './line-commands.ts';

giveEachAdapterAThread();

const args = process.argv.slice(2);

const program = new Command('panel-station')
  .description(
    'Test station for TFT-LCD panels. Exit status: 0 done or pass, 1 fail, 2 refused input, 3 error or aborted.',
  )
  .version(manifest.version)
  .option('--data <dir>', 'the data folder: station.yaml, the database and the plant’s profiles')
  .option('--sim', 'use the simulated bench')
  .option('--json', 'print one JSON value')
  .configureHelp({ showGlobalOptions: true })
  .configureOutput({ outputError: () => undefined })
  .exitOverride();

for (const add of [
  addDecode,
  addProfile,
  addLanguage,
  addRun,
  addHistory,
  addFiles,
  addInspect,
  addReport,
  addExport,
  addDemo,
  addServe,
  addDoctor,
  addImport,
  addRelease,
  addPanel,
  addPerson,
  addAudit,
  addKeeping,
  addSync,
  addSettings,
])
  add(program);

function explain(thrown: unknown): void {
  if (thrown instanceof CommanderError && thrown.exitCode === 0) return;
  const usage =
    thrown instanceof CommanderError && (thrown.code === 'commander.help' ? 'Name a command' : thrown.message);
  const error = usage ? new Refusal('input.usage', { detail: usage.replace(/^error: |\.$/g, '') }) : thrown;
  const { code, message, problems } = reportOf(error);
  if (args.includes('--json')) process.stdout.write(`${JSON.stringify({ error: { code, message, problems } })}\n`);
  else console.error(message);
  process.exitCode = error instanceof Refusal ? EXIT.refused : EXIT.error;
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', () => undefined);
program.parseAsync(args, { from: 'user' }).catch(explain);

import { Option, type Command } from 'commander';
import { COMMAND_LINE } from '../../app/audit/audit.ts';
import { DISPOSITIONS, type Disposition } from '../../app/inspection/disposition.ts';
import { cleanLabel } from '../../app/labels/clean.ts';
import type { Corrections, Decision } from '../../app/line/corrections.ts';
import { findProfile } from '../../app/profiles/catalogue.ts';
import { Refusal } from '../../app/text/errors.ts';
import type { DataFolder } from '../data/folder.ts';
import { loadSettings } from '../settings/load-settings.ts';
import { act, table, withRecords, type Result } from './command.ts';
import { idIn } from './typed-labels.ts';

function present(corrections: Corrections, label: string): Result {
  const view = corrections.view(label);
  if (!view) throw new Refusal('panel.unknown', { label: cleanLabel(label) });
  const { serial, model, hold, disposition, links, openFailures, attempts } = view;
  const rows = [
    ['Serial', serial],
    ['Model', model],
    ['Runs', attempts.length],
    ...(hold === null ? [] : [['On hold', hold]]),
    ...(disposition === null ? [] : [['Disposition', disposition]]),
    ...links.map((link) => ['Linked', `${link.label} (${link.kind})`]),
    ...openFailures.map(({ recipe, step, measurement }) => ['Open failure', `${recipe}, ${step}: ${measurement}`]),
  ];
  return { json: view, text: table(rows) };
}

type Change = (corrections: Corrections, label: string, decision: Decision, model: string, folder: DataFolder) => void;

function addCorrection(command: Command, change: Change): void {
  act<{ reason: string; model?: string }>(command.requiredOption('--reason <text>', 'why'), (flags, text = '') =>
    withRecords(flags, ({ corrections }, folder) => {
      const label = idIn(folder, text);
      // After an unlinking, the label no longer leads to the panel.
      const serial = corrections.view(label)?.serial ?? label;
      change(corrections, label, { who: COMMAND_LINE, reason: flags.reason }, flags.model ?? '', folder);
      return present(corrections, serial);
    }),
  );
}

export function addPanel(program: Command): void {
  const panel = program.command('panel').description('show or correct what is on record about a panel');
  act(
    panel.command('show <label>').description('its model, linked labels, hold and open failures'),
    (flags, label = '') => withRecords(flags, ({ corrections }, folder) => present(corrections, idIn(folder, label))),
  );
  act<{ as: Disposition; reason: string }>(
    panel
      .command('dispose <label>')
      .description('say what becomes of a failed panel')
      .addOption(new Option('--as <disposition>').choices(DISPOSITIONS).makeOptionMandatory())
      .option('--reason <text>', 'why', ''),
    (flags, text = '') =>
      withRecords(flags, ({ corrections, dispositions }, folder) => {
        const label = idIn(folder, text);
        dispositions.give(label, flags.as, { who: COMMAND_LINE, reason: flags.reason });
        return present(corrections, label);
      }),
  );
  addCorrection(
    panel
      .command('correct <label>')
      .description('put its model right')
      .requiredOption('--model <model>', 'the model that it really is'),
    (corrections, label, decision, model, folder) =>
      corrections.correctModel(label, findProfile(loadSettings(folder).profiles, model).model, decision),
  );
  addCorrection(
    panel.command('unlink <label>').description('part a panel ID or a second label from its serial'),
    (corrections, label, decision) => corrections.unlink(label, decision),
  );
  addCorrection(
    panel.command('clear <label>').description('clear its open failures, so that any recipe may pass it'),
    (corrections, label, decision) => corrections.clearFailures(label, decision),
  );
}

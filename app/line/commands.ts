import { DEFECTS } from '../inspection/defects.ts';
import type { Answer } from '../runs/prompt.ts';
import { localTime, isoInstant } from '../shifts/schedule.ts';
import { Refusal } from '../text/errors.ts';
import { DIGIT_KEYS, isOneOf, REASONS, type Command } from './barcodes.ts';
import type { Desk } from './desk.ts';

function answer({ parts: { prompts, attendance, powered } }: Desk, given: Answer): void {
  attendance.require('operator');
  // Someone has seen a defect. They must not be left to think that it was recorded.
  if (!prompts.open && given.kind !== 'pass') throw new Refusal(powered() ? 'prompt.early-fail' : 'prompt.late-fail');
  prompts.answer(prompts.open?.id ?? 0, given);
}

/** Confirms a scanned carton label. Open cells' cartons have none, so theirs is named for the time. */
function newCarton(desk: Desk): void {
  const { attendance, clock, settings } = desk.parts;
  attendance.require('operator');
  desk.requireIdle();
  desk.admission.jobs.requireReady();
  const now = localTime(isoInstant(clock.wallMs()), settings().config.timeZone);
  desk.openCarton(desk.admission.cartons.unconfirmed ?? `BOX${now.replace(/\D/g, '')}`);
}

/** What each command barcode does. The screen's buttons for the same things come here too. */
export async function obey(desk: Desk, command: Command): Promise<void> {
  const { challenge, attendance, tester, reprint } = desk.parts;
  if (isOneOf(DEFECTS, command)) return answer(desk, { kind: 'defect', defect: command });
  if (isOneOf(REASONS, command)) return challenge.giveReason(command);
  if (isOneOf(DIGIT_KEYS, command)) return challenge.addDigit(command);
  switch (command) {
    case 'pass':
    case 'fail':
      return answer(desk, { kind: command });
    case 'abort':
      return tester().abort('abort.operator');
    case 'enter':
      return challenge.submit();
    case 'cancel':
      return desk.cancel();
    case 'new-carton':
      return newCarton(desk);
    case 'sign-out':
      desk.requireIdle();
      attendance.signOut();
      return desk.cancel();
    case 'end-job':
      attendance.require('operator');
      return desk.endJob();
    case 'reprint':
      attendance.require('operator');
      return reprint();
  }
}

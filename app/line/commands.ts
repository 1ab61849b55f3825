import { BUILT_IN_DEFECTS } from '../inspection/defects.ts';
import { DISPOSITIONS, type Disposition } from '../inspection/disposition.ts';
import { isFirstSquare, type Aim } from '../inspection/places.ts';
import type { Prompts } from '../prompts/prompts.ts';
import { DIGIT_KEYS, isOneOf, REASONS, type Command } from '../scanning/barcodes.ts';
import { isoInstant, localTime } from '../shifts/schedule.ts';
import { Refusal } from '../text/errors.ts';
import { answer } from './answers.ts';
import type { Dispositions } from './dispositions.ts';
import type { Intake, IntakeParts } from './intake.ts';

/** As much of the scan router as a command may use. */
interface Commanded {
  parts: IntakeParts & { dispositions: Dispositions; reprint(): void };
  intake: Intake;
  verdictStands: boolean;
  disposition: Disposition | null;
  requireIdle(): void;
  openCarton(id: string): void;
  endJob(): void;
  cancel(): void;
}

/** A scanner's second square is as near as it gets, so that takes the place too. */
export function aimAt(prompts: Prompts, id: number, aim: Aim): void {
  const { open } = prompts;
  const isLast = 'square' in aim && open?.kind === 'place' && isFirstSquare(open.cursor);
  prompts.aim(id, aim);
  if (isLast) prompts.answer(id, { kind: 'pass' });
}

function dispose(router: Commanded, disposition: Disposition): void {
  const { attendance, slots, dispositions } = router.parts;
  const who = attendance.require('operator').name;
  const { result, busy } = slots.current;
  if (busy || !router.verdictStands || result?.outcome !== 'fail' || result.purpose === 'golden')
    throw new Refusal('disposition.no-verdict');
  if (router.disposition !== disposition) dispositions.give(result.serial, disposition, { who, reason: '' });
  router.disposition = disposition;
}

/** Confirms a scanned carton label. Open cells' cartons have none, so theirs is named for the time. */
function newCarton(router: Commanded): void {
  const { attendance, clock, settings } = router.parts;
  attendance.require('operator');
  router.requireIdle();
  router.intake.jobs.requireReady();
  const now = localTime(isoInstant(clock.wallMs()), settings().config.timeZone);
  router.openCarton(router.intake.cartons.unconfirmed ?? `BOX${now.replace(/\D/g, '')}`);
}

/** What each command barcode does. The screen's buttons for the same things come here too. */
export async function obey(router: Commanded, command: Command): Promise<void> {
  const { approval, attendance, slots, reprint } = router.parts;
  if (isOneOf(BUILT_IN_DEFECTS, command)) return answer(router.parts, { kind: 'defect', defect: command });
  if (isOneOf(DISPOSITIONS, command)) return dispose(router, command);
  if (isOneOf(REASONS, command)) return approval.giveReason(command);
  if (isOneOf(DIGIT_KEYS, command)) return approval.addDigit(command);
  switch (command) {
    case 'pass':
    case 'fail':
    case 'undo':
      return answer(router.parts, { kind: command });
    case 'abort':
      return slots.abort('abort.operator');
    case 'enter':
      return approval.submit();
    case 'cancel':
      return router.cancel();
    case 'new-carton':
      return newCarton(router);
    case 'sign-out':
      router.requireIdle();
      attendance.signOut();
      return router.cancel();
    case 'end-job':
      attendance.require('operator');
      return router.endJob();
    case 'reprint':
      attendance.require('operator');
      return reprint();
  }
}

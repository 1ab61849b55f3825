import { DEFECTS } from '../inspection/defects.ts';
import type { Answer } from '../prompts/prompt.ts';
import { DIGIT_KEYS, isOneOf, REASONS, type Command } from '../scanning/barcodes.ts';
import { isoInstant, localTime } from '../shifts/schedule.ts';
import { Refusal } from '../text/errors.ts';
import type { Intake, IntakeParts } from './intake.ts';

/** As much of the scan router as a command may use. */
interface Commanded {
  parts: IntakeParts & { reprint(): void };
  intake: Intake;
  requireIdle(): void;
  openCarton(id: string): void;
  endJob(): void;
  cancel(): void;
}

function answer({ parts: { slots, attendance } }: Commanded, given: Answer): void {
  const { prompts, powered } = slots.current;
  attendance.require('operator');
  // Someone has seen a defect. They must not be left to think that it was recorded.
  if (!prompts.open && given.kind !== 'pass') throw new Refusal(powered ? 'prompt.early-fail' : 'prompt.late-fail');
  prompts.answer(prompts.open?.id ?? 0, given);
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
  if (isOneOf(DEFECTS, command)) return answer(router, { kind: 'defect', defect: command });
  if (isOneOf(REASONS, command)) return approval.giveReason(command);
  if (isOneOf(DIGIT_KEYS, command)) return approval.addDigit(command);
  switch (command) {
    case 'pass':
    case 'fail':
      return answer(router, { kind: command });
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

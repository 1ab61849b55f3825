import { BUILT_IN_DEFECTS } from '../inspection/defects.ts';
import { DISPOSITIONS, type Disposition } from '../inspection/disposition.ts';
import { isFirstSquare, type Aim } from '../inspection/places.ts';
import type { Prompts } from '../prompts/prompts.ts';
import type { RunSummary } from '../runs/record.ts';
import { DIGIT_KEYS, isOneOf, REASONS, type Command } from '../scanning/barcodes.ts';
import { isoInstant, localTime } from '../shifts/schedule.ts';
import type { Slot } from '../slots/slot.ts';
import { Abort, Refusal } from '../text/errors.ts';
import { message } from '../text/message.ts';
import { answer } from './answers.ts';
import type { Dispositions } from './dispositions.ts';
import type { Intake, IntakeParts } from './intake.ts';
import type { SlotChoice } from './slot-choice.ts';

/** As much of the scan router as a command may use. */
interface Commanded {
  parts: IntakeParts & { dispositions: Dispositions; reprint(run?: RunSummary): void };
  intake: Intake;
  choice: SlotChoice;
  requireIdle(): void;
  requireHarness(): void;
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

function dispose({ parts, choice }: Commanded, disposition: Disposition, slot = choice.chosen): void {
  const { attendance, slots, dispositions, notes } = parts;
  const who = attendance.require('operator').name;
  const showsFail = (one: Slot) =>
    !one.busy && notes.of(one).verdictStands && one.result?.outcome === 'fail' && one.result.purpose !== 'golden';
  const [failed, another] = (slot ? [slot] : slots.all).filter(showsFail);
  if (!failed?.result) throw new Refusal('disposition.no-verdict');
  if (another) throw new Refusal('slots.which-failed');
  const note = notes.of(failed);
  if (note.disposition !== disposition) dispositions.give(failed.result.serial, disposition, { who, reason: '' });
  note.disposition = disposition;
  choice.drop();
}

/**
 * The slot whose question is showing. With none, or just after the screen has turned, it cannot be told which was meant.
 * A rack is never stopped so, as one press too many would end every ageing.
 */
function abort({ slots, notices }: Commanded['parts'], slot: Slot | undefined): void {
  const { attended, attention, areSeveral } = slots;
  const isUnattended = (one: Slot) => areSeveral && one.isAgeing && one !== attended;
  const mayBeMeant = (one: Slot) => !attended || one === attended || one.prompts === attention.justLeft;
  const stopped = slot ? [slot] : slots.all.filter((one) => mayBeMeant(one) && !isUnattended(one));
  if (!slot && !stopped.some(({ busy, powered }) => busy || powered) && slots.all.some(isUnattended))
    throw new Refusal('slots.which-ageing');
  for (const one of stopped) one.interrupt(new Abort('abort.operator'));
  // The screen may be showing another, and a second try would stop that.
  if (slot?.busy && attended && slot !== attended) notices.tell(message('slots.stopped', { slot: slot.number }));
}

/** Confirms a scanned carton label. Open cells' cartons have none, so theirs is named for the time. */
function newCarton(router: Commanded): void {
  const { attendance, clock, settings, slots } = router.parts;
  attendance.require('operator');
  if (!slots.areSeveral) router.requireIdle();
  router.requireHarness();
  const now = localTime(isoInstant(clock.wallMs()), settings().config.timeZone);
  router.openCarton(router.intake.cartons.unconfirmed ?? `BOX${now.replace(/\D/g, '')}`);
}

/** These need no question. */
export const isAgainstPanel = (command: Command): boolean =>
  isOneOf(BUILT_IN_DEFECTS, command) || isOneOf(['fail', 'abort'], command);

export const isAboutRun = (command: Command): boolean => isAgainstPanel(command) || isOneOf(['pass', 'undo'], command);

/** What each command barcode does. The screen's buttons for the same things come here too. */
export async function obey(router: Commanded, command: Command, slot?: Slot): Promise<void> {
  const { approval, attendance, reprint } = router.parts;
  if (isOneOf(BUILT_IN_DEFECTS, command)) return answer(router.parts, { kind: 'defect', defect: command }, slot);
  if (isOneOf(DISPOSITIONS, command)) return dispose(router, command, slot);
  if (isOneOf(REASONS, command)) return approval.giveReason(command);
  if (isOneOf(DIGIT_KEYS, command)) return approval.addDigit(command);
  switch (command) {
    case 'pass':
    case 'fail':
    case 'undo':
      return answer(router.parts, { kind: command }, slot);
    case 'abort':
      return abort(router.parts, slot);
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
      return reprint((slot ?? router.choice.chosen)?.result);
  }
}

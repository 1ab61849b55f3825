// What an operator says without naming the slot: by a scanner, or by a key.
import { ages } from '../ageing/progress.ts';
import type { Answer } from '../prompts/prompt.ts';
import type { OpenPrompt } from '../prompts/prompts.ts';
import { fits, isPatient } from '../prompts/fitting.ts';
import type { Slot } from '../slots/slot.ts';
import { Refusal } from '../text/errors.ts';
import { message } from '../text/message.ts';
import type { IntakeParts } from './intake.ts';

type Parts = Pick<IntakeParts, 'slots' | 'attendance' | 'notices'>;

const isReport = ({ kind }: Answer) => kind === 'fail' || kind === 'defect';

/** A fail at an open question is that question's business, and so is the name of the defect that it is about. */
function missesQuestion(prompt: OpenPrompt | undefined, given: Answer): boolean {
  if (!prompt || isPatient(prompt)) return isReport(given);
  return given.kind === 'defect' && !fits(prompt, given) && !('code' in prompt && prompt.code === given.defect);
}

/** False if the slot is not looking at pictures, nor has just done so. */
function keepReport({ notices, slots }: Parts, { engine, number }: Slot, given: Answer): boolean {
  const waiting = engine?.parts.tools.inspection?.waiting;
  if (!waiting || waiting.stage === 'shut') return false;
  waiting.add(given);
  if (waiting.stage === 'looking')
    notices.tell(slots.areSeveral ? message('slots.kept', { slot: number }) : message('prompt.kept'));
  else if (engine?.parts.recipe.some(ages)) notices.tell(message('ageing.noted', { slot: number }));
  else if (slots.areSeveral) notices.tell(message('slots.after-pictures', { slot: number }), 'refusal');
  else notices.tell(message('prompt.after-pictures'), 'refusal');
  return true;
}

/**
 * A hand that is in its rhythm goes on when the screen turns to another slot. Its pass counts for nothing, and its
 * fail goes to the panel that the operator was looking at. True if that is what has become of the answer.
 */
export function wasForLastSlot(parts: Parts, given: Answer): boolean {
  const { slots } = parts;
  const last = slots.all.find(({ prompts }) => prompts === slots.attention.justLeft);
  if (!last || !slots.attended?.prompts.showing) return false;
  if (isReport(given) && last.prompts.hasJustFailed) return true;
  if (isReport(given) && keepReport(parts, last, given)) return true;
  throw new Refusal('slots.turned', { slot: slots.attended.number });
}

/** Without a `slot`, it is for the one that asked last. */
export function answer(parts: Parts, given: Answer, slot?: Slot): void {
  const { slots, attendance } = parts;
  attendance.require('operator');
  if (!slot && wasForLastSlot(parts, given)) return;
  const about = slot ?? slots.lastAsked;
  const { prompts, powered } = about;
  // An ageing panel is lit with no question, so anyone may see a defect on it at any time.
  const couldBeAnother = !slot && !slots.attended && slots.all.some((one) => one !== about && one.isAgeing);
  if (!prompts.showing && given.kind === 'fail' && prompts.hasJustFailed) return;
  if (couldBeAnother && isReport(given)) throw new Refusal('slots.which-defect');
  if (missesQuestion(prompts.showing, given) && keepReport(parts, about, given)) return;
  // Someone has seen a defect. They must not be left to think that it was recorded.
  if (!prompts.showing && given.kind !== 'pass') throw new Refusal(powered ? 'prompt.early-fail' : 'prompt.late-fail');
  prompts.answer(prompts.showing?.id ?? 0, given);
}

// What an operator says without naming the question: by a scanner, or by a key between two questions.
import type { Answer } from '../prompts/prompt.ts';
import type { OpenPrompt } from '../prompts/prompts.ts';
import { fits } from '../prompts/fitting.ts';
import { Refusal } from '../text/errors.ts';
import { message } from '../text/message.ts';
import type { IntakeParts } from './intake.ts';

/** A fail at an open question is that question's business, and so is the name of the defect that it is about. */
function missesQuestion(prompt: OpenPrompt | undefined, given: Answer): boolean {
  if (!prompt) return given.kind === 'fail' || given.kind === 'defect';
  return given.kind === 'defect' && !fits(prompt, given) && !('code' in prompt && prompt.code === given.defect);
}

export function answer(
  { slots, attendance, notices }: Pick<IntakeParts, 'slots' | 'attendance' | 'notices'>,
  given: Answer,
): void {
  const { prompts, powered, engine } = slots.current;
  attendance.require('operator');
  if (!prompts.showing && given.kind === 'fail' && prompts.hasJustFailed) return;
  const waiting = engine?.parts.tools.inspection?.waiting;
  if (waiting && waiting.stage !== 'shut' && missesQuestion(prompts.showing, given)) {
    waiting.add(given);
    const isLate = waiting.stage === 'looked';
    return notices.tell(message(isLate ? 'prompt.after-pictures' : 'prompt.kept'), isLate ? 'refusal' : 'quiet');
  }
  // Someone has seen a defect. They must not be left to think that it was recorded.
  if (!prompts.showing && given.kind !== 'pass') throw new Refusal(powered ? 'prompt.early-fail' : 'prompt.late-fail');
  prompts.answer(prompts.showing?.id ?? 0, given);
}

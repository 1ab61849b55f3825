// Apart from the schemas, as the screens use this and must not load those.
import type { Answer, Prompt } from './prompt.ts';
import type { VisualPrompt } from './visual-prompts.ts';

const FITTING: Record<Prompt['kind'], Answer['kind'][]> = {
  visual: ['pass', 'fail', 'defect', 'undo'],
  defect: ['pass', 'defect', 'undo'],
  place: ['pass', 'fail', 'undo'],
  'another-defect': ['pass', 'fail'],
  finding: ['pass', 'fail', 'defect'],
  'bad-picture': ['fail', 'pass'],
  'local-dimming': ['pass', 'fail'],
  'is-lit': ['pass', 'fail'],
  'is-box-lit': ['pass', 'fail'],
  steady: ['pass', 'fail'],
  'is-picture-right': ['pass', 'fail'],
  'is-light-steady': ['pass', 'fail'],
  'set-mode': ['pass', 'fail'],
  'set-mode-back': ['pass'],
  reseat: ['pass'],
  'change-panel': ['pass'],
  'place-probe': ['pass'],
  'bring-probe': ['pass'],
  'bring-camera': ['pass'],
  'ageing-done': ['pass'],
  number: ['number'],
  tune: ['pass', 'fail', 'nudge'],
  'switch-on': ['pass', 'fail'],
  'select-pattern': ['pass'],
  'switch-off': ['pass'],
  'check-cable': ['pass'],
  'cycle-patterns': ['pass'],
  'bare-box': ['pass'],
  'is-locked': ['pass', 'fail'],
  'is-lamp-lit': ['pass', 'fail'],
  'is-lead-on': ['pass', 'fail'],
  'has-cut-out': ['pass', 'fail'],
  'set-option': ['pass'],
  'set-duty': ['pass'],
};

/** It asks only that something be done. */
export const isInstruction = ({ kind }: Prompt): boolean => FITTING[kind].join() === 'pass';
export const asksYesOrNo = ({ kind }: Prompt): boolean => FITTING[kind].join() === 'pass,fail';

/** The panel is off, and may wait for days. */
export const isPatient = (prompt: Prompt): boolean =>
  prompt.kind === 'ageing-done' || (prompt.kind === 'number' && prompt.ofChamber !== undefined);

const ABOUT_PICTURE = ['visual', 'defect', 'place', 'another-defect', 'finding', 'bad-picture'];

export const isVisual = <One extends Prompt>(prompt: One): prompt is Extract<One, VisualPrompt> =>
  ABOUT_PICTURE.includes(prompt.kind);

/** It has a cursor, which the operator moves. */
export const takesAim = <One extends Prompt>(prompt: One): prompt is Extract<One, { kind: 'defect' | 'place' }> =>
  prompt.kind === 'defect' || prompt.kind === 'place';

/** The defects that it offers. */
export const codesIn = (prompt: Prompt): string[] => ('codes' in prompt && prompt.codes) || [];

export const fits = (prompt: Prompt, answer: Answer): boolean => FITTING[prompt.kind].includes(answer.kind);

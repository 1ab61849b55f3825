import { z } from 'zod';
import type { DisplayMode } from '../display/display.ts';
import type { Point } from '../patterns/pattern.ts';
import type { VisualPrompt } from './visual-prompts.ts';

export type Prompt =
  | VisualPrompt
  /** Questions whose pass is a yes. */
  | { kind: 'local-dimming' | 'is-lit' | 'is-box-lit' | 'steady' | 'is-picture-right' | 'is-light-steady' }
  /** With the power off. */
  | { kind: 'reseat' | 'change-panel' }
  /** With the power off too. `found` is the mode after the last try. A fail says that the display has no such mode. */
  | { kind: 'set-mode' | 'set-mode-back'; mode: DisplayMode; found?: DisplayMode }
  /** From another slot. With `again`, the probe has not seen this panel. */
  | { kind: 'bring-probe' | 'bring-camera'; slot: number; again?: boolean }
  /** The panel is off, and its check comes next. */
  | { kind: 'ageing-done' }
  | { kind: 'place-probe'; point: Point; index: number; count: number }
  /** `quantity` is set when the number stands in for a probe's reading. */
  | {
      kind: 'number';
      name: string;
      unit: string;
      quantity?: 'lv' | 'x' | 'y';
      pattern?: string;
      onTester?: OnTester;
      plausible?: Plausible;
      /** The temperature that the step waits for, in °C. The answer may be zero or less. */
      ofChamber?: number;
    }
  | { kind: 'tune'; code: number; from: number; to: number }
  | TesterPrompt;

/** A number outside these bounds is no reading, but a slip of the unit. */
interface Plausible {
  least: number;
  most: number;
}

/** A number that is read off the tester's display. */
export interface OnTester extends Plausible {
  rail: string;
}

/** A control of the plant's tester. With `lit`, the panel is on. */
export type TesterSetting =
  { kind: 'set-option'; pin: string; high: boolean; lit: boolean } | { kind: 'set-duty'; percent: number };

/** What the operator does, and sees, at the plant's own tester. */
export type TesterPrompt =
  /** Its pass says that there is a picture. `levels` are the option pins that the tester must hold. */
  | { kind: 'switch-on'; select: boolean; levels: { pin: string; high: boolean }[]; again: boolean }
  | { kind: 'select-pattern'; pattern: string; again: boolean }
  /** With `goesOn` the run is not over, so the next panel must not take this one's place. */
  | { kind: 'switch-off'; goesOn?: boolean }
  | { kind: 'check-cable' | 'cycle-patterns' | 'bare-box' }
  | { kind: 'is-locked' | 'is-lamp-lit' | 'is-lead-on' | 'has-cut-out' }
  | TesterSetting;

const fraction = z.number().min(0).max(1);
export const placeSchema = z.strictObject({
  x: fraction,
  y: fraction,
  span: z.number().positive().max(0.1).optional(),
});
/** Where the defect is. Left out, the cursor says. */
const at = placeSchema.optional();

export const answerSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('pass'), at }),
  z.strictObject({ kind: z.literal('fail'), at }),
  z.strictObject({ kind: z.literal('defect'), defect: z.string().max(40), at }),
  z.strictObject({ kind: z.literal('undo') }),
  z.strictObject({ kind: z.literal('number'), text: z.string().max(40) }),
  z.strictObject({ kind: z.literal('nudge'), by: z.int().min(-16_384).max(16_384) }),
]);
export type Answer = z.infer<typeof answerSchema>;

export interface Operator {
  /** Rejects when the signal aborts. */
  ask(prompt: Prompt, signal: AbortSignal): Promise<Answer>;
  /** No question follows for now, so they are free for another slot. */
  letGo?(): void;
}

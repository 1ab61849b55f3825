import { z } from 'zod';
import { DEFECTS } from '../inspection/defects.ts';
import type { Point } from '../patterns/pattern.ts';

export type Prompt =
  /** With `select`, the operator first selects the pattern on the plant's tester. */
  | { kind: 'visual'; pattern: string; index: number; count: number; select?: boolean }
  /** Pass goes back to the picture. */
  | { kind: 'defect'; pattern: string }
  /** Questions whose pass is a yes. */
  | { kind: 'local-dimming' | 'is-lit' | 'is-box-lit' | 'steady' }
  /** With the power off. */
  | { kind: 'reseat' | 'change-panel' }
  | { kind: 'place-probe'; point: Point; index: number; count: number }
  /** `quantity` is set when the number stands in for a probe's reading. */
  | { kind: 'number'; name: string; unit: string; quantity?: 'lv' | 'x' | 'y'; pattern?: string; onTester?: OnTester }
  | { kind: 'tune'; code: number; from: number; to: number }
  | TesterPrompt;

/** A number that is read off the tester's display. One outside these bounds is no panel's, but a slip of the unit. */
export interface OnTester {
  rail: string;
  least: number;
  most: number;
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

export const answerSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('pass') }),
  z.strictObject({ kind: z.literal('fail') }),
  z.strictObject({ kind: z.literal('defect'), defect: z.enum(DEFECTS) }),
  z.strictObject({ kind: z.literal('number'), text: z.string().max(40) }),
  z.strictObject({ kind: z.literal('nudge'), by: z.int().min(-16_384).max(16_384) }),
]);
export type Answer = z.infer<typeof answerSchema>;

export interface Operator {
  /** Rejects when the signal aborts. */
  ask(prompt: Prompt, signal: AbortSignal): Promise<Answer>;
}

import { z } from 'zod';
import { DEFECTS } from '../inspection/defects.ts';
import type { Point } from '../patterns/pattern.ts';

export type Prompt =
  | { kind: 'visual'; pattern: string; index: number; count: number }
  /** Pass goes back to the picture. */
  | { kind: 'defect'; pattern: string }
  /** Questions whose pass is a yes. */
  | { kind: 'local-dimming' | 'is-lit' | 'is-box-lit' | 'steady' }
  /** With the power off. */
  | { kind: 'reseat' | 'change-panel' }
  | { kind: 'place-probe'; point: Point; index: number; count: number }
  /** `quantity` is set when the number stands in for a probe's reading. */
  | { kind: 'number'; name: string; unit: string; quantity?: 'lv' | 'x' | 'y'; pattern?: string }
  | { kind: 'tune'; code: number; from: number; to: number };

export const answerSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('pass') }),
  z.strictObject({ kind: z.literal('fail') }),
  z.strictObject({ kind: z.literal('defect'), defect: z.enum(DEFECTS) }),
  z.strictObject({ kind: z.literal('number'), text: z.string().max(40) }),
  z.strictObject({ kind: z.literal('nudge'), by: z.int().min(-16_384).max(16_384) }),
]);
export type Answer = z.infer<typeof answerSchema>;

const FITTING: Record<Prompt['kind'], Answer['kind'][]> = {
  visual: ['pass', 'fail', 'defect'],
  defect: ['pass', 'defect'],
  'local-dimming': ['pass', 'fail'],
  'is-lit': ['pass', 'fail'],
  'is-box-lit': ['pass', 'fail'],
  steady: ['pass', 'fail'],
  reseat: ['pass'],
  'change-panel': ['pass'],
  'place-probe': ['pass'],
  number: ['number'],
  tune: ['pass', 'fail', 'nudge'],
};

export const fits = (prompt: Prompt, answer: Answer): boolean => FITTING[prompt.kind].includes(answer.kind);

export interface Operator {
  /** Rejects when the signal aborts. */
  ask(prompt: Prompt, signal: AbortSignal): Promise<Answer>;
}

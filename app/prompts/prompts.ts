import { fits } from './fitting.ts';
import { DRUMMING_MS, soonestYesMs } from './haste.ts';
import type { Answer, Operator, Prompt } from './prompt.ts';
import { Refusal } from '../text/errors.ts';
import type { Clock } from '../time/clock.ts';
import { untilAborted } from '../time/concurrency.ts';
import { parseTypedNumber } from './typed-number.ts';

export type OpenPrompt = Prompt & { id: number };

function requirePlausible({ unit, onTester }: Extract<Prompt, { kind: 'number' }>, text: string): void {
  const value = parseTypedNumber(text);
  if (onTester && (value < onTester.least || value > onTester.most))
    throw new Refusal('input.implausible', { text, unit, least: onTester.least, most: onTester.most });
}

/** Holds the one question that the screen is asking. */
export class Prompts implements Operator {
  open: OpenPrompt | undefined;
  private resolve: ((answer: Answer) => void) | undefined;
  private asked = 0;
  private takesYesAt = -Infinity;

  constructor(
    private readonly onChange: () => void,
    private readonly clock: Clock,
  ) {}

  async ask(prompt: Prompt, signal: AbortSignal): Promise<Answer> {
    signal.throwIfAborted();
    const id = ++this.asked;
    this.open = { ...prompt, id };
    this.takesYesAt = this.clock.now() + soonestYesMs(prompt);
    const answered = new Promise<Answer>((resolve) => (this.resolve = resolve));
    this.onChange();
    try {
      return await untilAborted(answered, signal);
    } finally {
      if (this.open?.id === id) this.open = undefined;
      this.onChange();
    }
  }

  /** The id keeps a double click from answering a question that nobody has seen. */
  answer(id: number, answer: Answer): void {
    if (this.open?.id !== id) throw new Refusal('prompt.gone');
    if (!fits(this.open, answer)) throw new Refusal('prompt.unfit');
    // A slip of the finger is refused here, while the question still stands.
    if (answer.kind === 'number' && this.open.kind === 'number') requirePlausible(this.open, answer.text);
    if (answer.kind === 'pass') this.refuseHaste();
    this.open = undefined;
    this.resolve?.(answer);
  }

  refuseHaste(): void {
    const now = this.clock.now();
    if (!this.open || now >= this.takesYesAt) return;
    this.takesYesAt = Math.max(this.takesYesAt, now + DRUMMING_MS);
    throw new Refusal('prompt.too-soon');
  }
}

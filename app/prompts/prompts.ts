import { isBuiltIn } from '../inspection/defects.ts';
import { aimed, type Aim } from '../inspection/places.ts';
import { Refusal } from '../text/errors.ts';
import type { Clock } from '../time/clock.ts';
import { ignore, untilAborted } from '../time/concurrency.ts';
import { Attention, type Asker } from './attention.ts';
import { codesIn, fits, isPatient, isVisual, takesAim } from './fitting.ts';
import { DOUBLE_PRESS_MS, DRUMMING_MS, soonestYesMs } from './haste.ts';
import type { Answer, Operator, Prompt } from './prompt.ts';
import { parseTypedCelsius, parseTypedNumber } from './typed-number.ts';

export type OpenPrompt = Prompt & { id: number };

function requirePlausible(prompt: Extract<Prompt, { kind: 'number' }>, text: string): void {
  const { unit, onTester, plausible, ofChamber } = prompt;
  const value = ofChamber === undefined ? parseTypedNumber(text) : parseTypedCelsius(text);
  if (onTester && (value < onTester.least || value > onTester.most))
    throw new Refusal('input.implausible', { text, unit, least: onTester.least, most: onTester.most });
  if (plausible && (value < plausible.least || value > plausible.most))
    throw new Refusal(ofChamber === undefined ? 'input.out-of-range' : 'ageing.not-yet', { text, unit, ...plausible });
}

/** A slip of the finger is refused here, while the question still stands. */
function complete(prompt: Prompt, answer: Answer): Answer {
  if (!fits(prompt, answer)) throw new Refusal('prompt.unfit');
  if (answer.kind === 'number' && prompt.kind === 'number') requirePlausible(prompt, answer.text);
  if (answer.kind === 'pass' && prompt.kind === 'defect' && prompt.isNamed) throw new Refusal('prompt.choose-code');
  const codes = codesIn(prompt);
  if (answer.kind === 'defect' && !isBuiltIn(answer.defect) && !codes.includes(answer.defect))
    throw new Refusal('prompt.unknown-defect', { code: answer.defect, allowed: codes.join(', ') });
  if (!takesAim(prompt) || (answer.kind !== 'pass' && answer.kind !== 'fail' && answer.kind !== 'defect'))
    return answer;
  const at = answer.at ?? prompt.cursor;
  if (!at && prompt.kind === 'place' && prompt.needsPlace) throw new Refusal('prompt.no-place');
  return at ? { ...answer, at } : answer;
}

/** Holds one slot's question, which is open once that slot has the operator's attention. */
export class Prompts implements Operator, Asker {
  open: OpenPrompt | undefined;
  /** A picture that has had its pass, which waits for the rest of the viewing time. A fail still overrules it. */
  held: OpenPrompt | undefined;
  private asking: { prompt: Prompt; resolve(answer: Answer): void } | undefined;
  private takesYesAt = -Infinity;
  private takesUndoAt = -Infinity;
  private failedAt = -Infinity;
  private viewedAt = -Infinity;
  private cancelHold = ignore;

  constructor(
    private readonly onChange: () => void,
    private readonly clock: Clock,
    private readonly attention = new Attention<Prompts>(clock),
  ) {}

  get showing(): OpenPrompt | undefined {
    return this.open ?? this.held;
  }

  /** Another fail now is the second half of a double press. */
  get hasJustFailed(): boolean {
    return this.clock.now() < this.failedAt + DOUBLE_PRESS_MS;
  }

  get isPatient(): boolean {
    return this.asking !== undefined && isPatient(this.asking.prompt);
  }

  /** It has a question, and the operator is elsewhere. */
  get isWaiting(): boolean {
    return this.attention.isWaiting(this);
  }

  async ask(prompt: Prompt, signal: AbortSignal): Promise<Answer> {
    signal.throwIfAborted();
    const answered = new Promise<Answer>((resolve) => (this.asking = { prompt, resolve }));
    const mine = this.asking;
    this.attention.request(this);
    this.onChange();
    try {
      return await untilAborted(answered, signal);
    } finally {
      if (this.asking === mine) this.end();
      this.onChange();
    }
  }

  letGo(): void {
    this.attention.letGo(this);
  }

  /** Its times count from here, as nobody was looking before. */
  present(): void {
    if (!this.asking) return;
    const { prompt } = this.asking;
    this.show({ ...prompt, id: this.attention.nextId() });
    this.takesYesAt = this.clock.now() + soonestYesMs(prompt);
    this.viewedAt = this.clock.now() + ((prompt.kind === 'visual' && prompt.viewMs) || 0);
    this.onChange();
  }

  withdraw(): void {
    this.show(undefined);
    this.onChange();
  }

  /** The id keeps a double click from answering a question that nobody has seen. */
  answer(id: number, given: Answer): void {
    const prompt = this.require(id);
    const answer = complete(prompt, given);
    if (answer.kind === 'pass' && this.held) {
      // A second pass in so short a time is a held key, so the first does not count either.
      this.show(prompt);
      this.takesYesAt = Math.max(this.viewedAt, this.clock.now() + DRUMMING_MS);
    }
    // There it is the fail that speaks for the panel, and it may be the second of a double press.
    if (answer.kind === (prompt.kind === 'another-defect' ? 'fail' : 'pass')) this.refuseHaste();
    // A doubled press must not leave out the next mode too.
    if (answer.kind === 'fail' && prompt.kind === 'set-mode') this.refuseHaste();
    if (answer.kind === 'undo') this.refuseDoubleUndo();
    if (answer.kind === 'pass' && this.clock.now() < this.viewedAt) return this.hold(prompt, answer);
    this.failedAt = answer.kind === 'fail' || answer.kind === 'defect' ? this.clock.now() : -Infinity;
    this.settle(answer);
  }

  /** Moves the cursor. The question stays the same one. */
  aim(id: number, aim: Aim): void {
    const prompt = this.require(id);
    if (prompt.kind === 'visual' && prompt.undoable) throw new Refusal('prompt.placed', { number: prompt.undoable });
    if (!takesAim(prompt)) throw new Refusal('prompt.name-first');
    this.show({ ...prompt, cursor: aimed(prompt.cursor, aim) });
    this.onChange();
  }

  refuseHaste(): void {
    const now = this.clock.now();
    if (!this.open || now >= this.takesYesAt) return;
    this.takesYesAt = Math.max(this.takesYesAt, now + DRUMMING_MS);
    throw new Refusal(isVisual(this.open) && !('select' in this.open) ? 'prompt.look-first' : 'prompt.too-soon');
  }

  /** The second would take back a real defect. */
  private refuseDoubleUndo(): void {
    const now = this.clock.now();
    const isDouble = now < this.takesUndoAt;
    this.takesUndoAt = now + DOUBLE_PRESS_MS;
    if (isDouble) throw new Refusal('prompt.undone-once');
  }

  private require(id: number): OpenPrompt {
    const { showing } = this;
    if (showing?.id !== id) throw new Refusal('prompt.gone');
    return showing;
  }

  private settle(answer: Answer): void {
    const { asking } = this;
    this.end();
    asking?.resolve(answer);
  }

  private end(): void {
    this.asking = undefined;
    this.show(undefined);
    this.attention.finished(this);
  }

  private show(prompt: OpenPrompt | undefined): void {
    this.cancelHold();
    [this.open, this.held, this.cancelHold] = [prompt, undefined, ignore];
  }

  private hold(prompt: OpenPrompt, answer: Answer): void {
    this.show(undefined);
    this.held = prompt;
    this.cancelHold = this.clock.at(this.viewedAt, () => this.settle(answer), 'loose');
    this.onChange();
  }
}

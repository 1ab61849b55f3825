import { findPattern, type PatternSource, type Selection, type Shown } from '../display/painter.ts';
import { patternsOf, type Profile } from '../profiles/profile.ts';
import type { Operator } from '../prompts/prompt.ts';
import { sleep, type Clock } from '../time/clock.ts';

/** The tester's own patterns, which the operator selects. */
export class TesterPatterns implements PatternSource {
  readonly byHand = true;
  shown: Shown | undefined;

  constructor(
    private readonly operator: Operator,
    private readonly profile: Profile,
    private readonly clock: Clock,
  ) {}

  async show(name: string, signal: AbortSignal, selection?: Selection): Promise<void> {
    const isSelected = this.shown?.name === name && selection !== 'again';
    this.shown = { name, pattern: findPattern(patternsOf(this.profile), name) };
    if (isSelected || selection === 'unasked') return;
    try {
      await this.operator.ask({ kind: 'select-pattern', pattern: name, again: selection === 'again' }, signal);
    } catch (error) {
      // A retry must ask again.
      this.shown = undefined;
      throw error;
    }
    await sleep(this.clock, this.profile.video.settleMs.value, signal);
  }

  /** Only the operator can see what the tester shows. */
  async confirm(): Promise<void> {}
}

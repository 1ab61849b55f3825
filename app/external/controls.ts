import { entryOf } from '../files/schema-parts.ts';
import type { Memory } from '../memory/memory.ts';
import type { TesterSetting } from '../prompts/prompt.ts';

const TO_PUT_BACK = 'tester-controls';

const controlOf = (setting: TesterSetting) => (setting.kind === 'set-option' ? `pin ${setting.pin}` : 'duty');
const valueOf = (setting: TesterSetting) => (setting.kind === 'set-option' ? setting.high : setting.percent);

/** The tester's controls that steps have had moved. They stay so after the run, and must not reach the next panel. */
export class Controls {
  /** Undefined for one that was asked for and never confirmed. */
  private readonly moved = new Map<string, boolean | number | undefined>();

  constructor(private readonly memory: Memory) {}

  /** Before power, asks for each that an earlier run left moved. */
  async putBack(ask: (setting: TesterSetting) => Promise<unknown>): Promise<void> {
    for (const [control, usual] of Object.entries(this.toPutBack())) {
      await ask(usual);
      this.note(control, undefined);
    }
  }

  /** `usual` is how the tester stands for this model, where that is known. */
  async set(wanted: TesterSetting, usual: TesterSetting | undefined, ask: () => Promise<unknown>): Promise<void> {
    const control = controlOf(wanted);
    const present = this.moved.has(control) ? this.moved.get(control) : usual && valueOf(usual);
    if (present === valueOf(wanted)) return;
    // Before it is asked for, as it may be moved and never confirmed.
    if (usual) this.note(control, usual);
    this.moved.set(control, undefined);
    await ask();
    this.moved.set(control, valueOf(wanted));
    if (usual && valueOf(usual) === valueOf(wanted)) this.note(control, undefined);
  }

  private toPutBack(): Record<string, TesterSetting> {
    return this.memory.get(TO_PUT_BACK) ?? {};
  }

  private note(control: string, usual: TesterSetting | undefined): void {
    const before = this.toPutBack();
    if (Boolean(entryOf(before, control)) === Boolean(usual)) return;
    const others = Object.entries(before).filter(([name]) => name !== control);
    this.memory.set(TO_PUT_BACK, Object.fromEntries(usual ? [...others, [control, usual]] : others));
  }
}
